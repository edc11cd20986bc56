using System.Reflection;
using System.Runtime.Intrinsics;

namespace FoodWebVerify.Oracle.Integration.Lanes;

/// <summary>
/// A vector of doubles that code can be compiled for. Only operations that IEEE 754 fixes to the last bit are used,
/// so every kind gives the same numbers, in hardware or emulated.
/// </summary>
internal sealed record VectorKind(int Width, Type Type, Type Functions)
{
    public static VectorKind Bits128 { get; } = new(2, typeof(Vector128<double>), typeof(Vector128));

    public static VectorKind Bits256 { get; } = new(4, typeof(Vector256<double>), typeof(Vector256));

    public static VectorKind Bits512 { get; } = new(8, typeof(Vector512<double>), typeof(Vector512));

    /// <summary>The widest that the processor has: AVX-512, AVX2, else NEON, SSE or emulation.</summary>
    public static VectorKind Native { get; } = Widest();

    /// <summary>An operator of the vector type or one of its functions, for doubles.</summary>
    public MethodInfo Method(string name, params Type[] operands)
    {
        var isOperator = name.StartsWith("op_", StringComparison.Ordinal);
        var plain = (isOperator ? Type : Functions).GetMethod(name, genericParameterCount: 0, operands);
        if (plain is not null)
        {
            return plain;
        }

        var openVector = Type.GetGenericTypeDefinition().MakeGenericType(Type.MakeGenericMethodParameter(0));
        var openOperands = Array.ConvertAll(operands, _ => openVector);
        var generic = Functions.GetMethod(name, genericParameterCount: 1, openOperands)!;
        return generic.MakeGenericMethod(typeof(double));
    }

    private static VectorKind Widest()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return Bits512;
        }

        return Vector256.IsHardwareAccelerated ? Bits256 : Bits128;
    }
}

using System.Reflection;
using System.Reflection.Emit;

namespace FoodWebVerify.Oracle.Integration.Lanes;

/// <summary>Writes one <see cref="Kernel"/> in the runtime's intermediate language. Offsets count doubles.</summary>
internal sealed class LaneAssembler
{
    private readonly DynamicMethod method;
    private readonly ILGenerator il;
    private readonly Dictionary<string, MethodInfo> operations = [];

    public LaneAssembler(VectorKind kind)
    {
        Kind = kind;

        // A delegate bound to a first argument is quicker to call than one to a static method.
        method = new(
            "Kernel",
            null,
            [typeof(object), typeof(nint), typeof(int)],
            typeof(LaneAssembler).Module,
            skipVisibility: true
        )
        {
            InitLocals = false,
        };
        il = method.GetILGenerator();
        Memory = il.DeclareLocal(typeof(nint));
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Stloc, Memory);
    }

    public VectorKind Kind { get; }

    /// <summary>The pointer that the kernel is given.</summary>
    public LocalBuilder Memory { get; }

    public Lane Constant(double value) => new(this, () =>
        {
            il.Emit(OpCodes.Ldc_R8, value);
            il.Emit(OpCodes.Call, Operation("Create", typeof(double)));
        });

    public Lane Variable()
    {
        var local = il.DeclareLocal(Kind.Type);
        return new(
            this,
            () => il.Emit(OpCodes.Ldloc, local),
            value =>
            {
                value.Push();
                il.Emit(OpCodes.Stloc, local);
            }
        );
    }

    public Lane At(LocalBuilder pointer, int offset)
    {
        void Load()
        {
            PushAddress(pointer, offset);
            il.Emit(OpCodes.Ldobj, Kind.Type);
        }

        return new(this, Load, value =>
        {
            PushAddress(pointer, offset);
            value.Push();
            il.Emit(OpCodes.Stobj, Kind.Type);
        });
    }

    public Lane Call(string name, params Lane[] operands) => new(this, () =>
        {
            foreach (var operand in operands)
            {
                operand.Push();
            }

            il.Emit(OpCodes.Call, Operation(name, Array.ConvertAll(operands, _ => Kind.Type)));
        });

    public Lane Shift(string name, Lane value, int count) => new(this, () =>
        {
            value.Push();
            il.Emit(OpCodes.Ldc_I4, count);
            il.Emit(OpCodes.Call, Operation(name, Kind.Type, typeof(int)));
        });

    /// <summary>Applies a function of <see cref="Math"/> to each double in turn.</summary>
    public Lane EachLane(string name, Lane value)
    {
        var local = il.DeclareLocal(Kind.Type);
        value.Push();
        il.Emit(OpCodes.Stloc, local);
        for (var lane = 0; lane < Kind.Width; lane++)
        {
            il.Emit(OpCodes.Ldloca, local);
            AddOffset(lane);
            il.Emit(OpCodes.Dup);
            il.Emit(OpCodes.Ldind_R8);
            il.Emit(OpCodes.Call, typeof(Math).GetMethod(name, [typeof(double)])!);
            il.Emit(OpCodes.Stind_R8);
        }

        return new Lane(this, () => il.Emit(OpCodes.Ldloc, local)).Keep();
    }

    /// <summary>A new pointer, at an offset from another.</summary>
    public LocalBuilder Pointer(LocalBuilder from, int offset)
    {
        var pointer = il.DeclareLocal(typeof(nint));
        PushAddress(from, offset);
        il.Emit(OpCodes.Stloc, pointer);
        return pointer;
    }

    /// <summary>
    /// A new pointer, a stride further than another for each unit of the kernel's integer divided by 2^halvings.
    /// </summary>
    public LocalBuilder PointerByArgument(LocalBuilder from, int stride, int halvings = 0)
    {
        var pointer = il.DeclareLocal(typeof(nint));
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Ldc_I4, halvings);
        il.Emit(OpCodes.Shr);
        il.Emit(OpCodes.Ldc_I4, stride * sizeof(double));
        il.Emit(OpCodes.Mul);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Ldloc, from);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Stloc, pointer);
        return pointer;
    }

    public void Move(LocalBuilder pointer, int offset)
    {
        PushAddress(pointer, offset);
        il.Emit(OpCodes.Stloc, pointer);
    }

    public void WhileBelow(LocalBuilder pointer, LocalBuilder limit, Action body) => IfBelow(pointer, limit, () =>
        {
            var again = il.DefineLabel();
            il.MarkLabel(again);
            body();
            Branch(OpCodes.Blt_Un, pointer, limit, again);
        });

    public void IfBelow(LocalBuilder pointer, LocalBuilder limit, Action body)
    {
        var after = il.DefineLabel();
        Branch(OpCodes.Bge_Un, pointer, limit, after);
        body();
        il.MarkLabel(after);
    }

    public Kernel Finish()
    {
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Kernel>(Kind);
    }

    private void Branch(OpCode comparison, LocalBuilder left, LocalBuilder right, Label target)
    {
        il.Emit(OpCodes.Ldloc, left);
        il.Emit(OpCodes.Ldloc, right);
        il.Emit(comparison, target);
    }

    private MethodInfo Operation(string name, params Type[] operands)
    {
        if (!operations.TryGetValue(name, out var operation))
        {
            operation = Kind.Method(name, operands);
            operations[name] = operation;
        }

        return operation;
    }

    private void PushAddress(LocalBuilder pointer, int offset)
    {
        il.Emit(OpCodes.Ldloc, pointer);
        AddOffset(offset);
    }

    private void AddOffset(int offset)
    {
        if (offset != 0)
        {
            il.Emit(OpCodes.Ldc_I4, offset * sizeof(double));
            il.Emit(OpCodes.Add);
        }
    }
}

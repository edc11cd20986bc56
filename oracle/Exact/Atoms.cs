using FoodWebVerify.Oracle.Algebraic;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// The generators for roots and transcendental values. Related points share them, so that equal atoms cancel.
/// </summary>
internal sealed class Atoms
{
    // These bound the degrees of the polynomials. A power beyond them is treated as transcendental.
    private const int MaxRootDegree = 12;
    private const int MaxPower = 64;

    private readonly List<(Op Op, int Degree, Factored Argument, Factored Value)> known = [];

    /// <summary>Whether a power with this exponent is worth treating as algebraic.</summary>
    public static bool IsSmall(Rational exponent) =>
        exponent.Denominator <= MaxRootDegree && exponent.Abs() <= MaxPower;

    /// <summary>A small rational power of a positive number.</summary>
    public Factored Power(Factored radix, Rational exponent)
    {
        var degree = (int)exponent.Denominator;
        var root = degree == 1 ? radix : Shared(Op.Sqrt, degree, radix, () => PositiveRoot(radix, degree));
        return root.Pow((int)exponent.Numerator);
    }

    /// <summary>The transcendental function of the node, at a number in its domain.</summary>
    public Factored Function(Expr node, Factored argument)
    {
        // ln 1 = sin 0 = tanh 0 = 0, and exp 0 = cos 0 = 1.
        var offset = node.Op == Op.Ln ? argument - Rational.One : argument;
        if (offset.Sign() == 0)
        {
            return node.Op is Op.Exp or Op.Cos ? Rational.One : Rational.Zero;
        }

        return Shared(node.Op, 0, argument, () => Enclosed(node, argument));
    }

    // The positive solution of d x^degree - n = 0, where the radix is n/d.
    private static Factored PositiveRoot(Factored radix, int degree)
    {
        var unknown = new Indeterminate();
        var equation = radix.Denominator * ((IntPolynomial)unknown).Pow(degree) - radix.Numerator;
        return RealRoots.Of(equation, unknown, Domain.Positive).Single();
    }

    private static Factored Enclosed(Expr node, Factored argument) =>
        Factored.Of(new EnclosedGenerator(bits => Operations.Apply(node, argument.Enclose(bits), default)));

    private Factored Shared(Op op, int degree, Factored argument, Func<Factored> create)
    {
        lock (known)
        {
            foreach (var atom in known)
            {
                if (atom.Op == op && atom.Degree == degree && (atom.Argument - argument).Scale.IsZero)
                {
                    return atom.Value;
                }
            }

            var value = create();
            known.Add((op, degree, argument, value));
            return value;
        }
    }
}

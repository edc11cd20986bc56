using FoodWebVerify.Oracle.Algebraic;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// The generators for roots and transcendental values. Related points share them, so that equal atoms cancel.
/// </summary>
internal sealed class Atoms
{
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
        var root = degree == 1 ? radix : Shared(Op.Sqrt, degree, radix, () =>
                {
                    var unknown = new Indeterminate();
                    return RealRoots
                        .Of(
                            radix.Denominator * ((IntPolynomial)unknown).Pow(degree) - radix.Numerator,
                            unknown,
                            Domain.Positive
                        )
                        .Single();
                });
        return root.Pow((int)exponent.Numerator);
    }

    /// <summary>The transcendental function of the node, at a number in its domain.</summary>
    public Factored Function(Expr node, Factored argument)
    {
        if ((node.Op == Op.Ln ? argument - Rational.One : argument).Sign() == 0)
        {
            return node.Op is Op.Exp or Op.Cos ? Rational.One : Rational.Zero;
        }

        return Shared(node.Op, 0, argument, () =>
            Factored.Of(new EnclosedGenerator(bits => Operations.Apply(node, argument.Enclose(bits), default)))
        );
    }

    private Factored Shared(Op op, int degree, Factored argument, Func<Factored> create)
    {
        lock (known)
        {
            var value = known
                .Find(atom => atom.Op == op && atom.Degree == degree && (atom.Argument - argument).Scale.IsZero)
                .Value;
            if (value is null)
            {
                value = create();
                known.Add((op, degree, argument, value));
            }

            return value;
        }
    }
}

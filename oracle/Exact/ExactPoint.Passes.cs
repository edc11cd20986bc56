using FoodWebVerify.Oracle.Algebraic;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

// Three evaluations of rising cost: in fractions, which also settles what is defined; in intervals; and in generators.
internal sealed partial class ExactPoint
{
    // A longer fraction is carried by intervals like an irrational number.
    private const long MaxFractionBits = 1 << 17;

    private readonly Dictionary<Expr, Value> values = [];
    private readonly Dictionary<int, Dictionary<Expr, Interval>> enclosures = [];
    private readonly Dictionary<Expr, Factored> numbers = [];

    /// <summary>Whether the expression has a value here.</summary>
    public Definedness DefinednessOf(Expr expr) => Classified(expr).Definedness;

    /// <summary>The value of a defined expression, written in generators. Spends work.</summary>
    public Factored NumberOf(Expr expr)
    {
        lock (gate)
        {
            return DefinednessOf(expr) == Definedness.Defined
                ? numbers.Fill(expr, node => values[node].Fraction ?? NumberOfNode(node), IsFraction)
                : throw new ArgumentException($"'{expr}' is not known to be defined.", nameof(expr));
        }
    }

    private static Rational? FractionOf(Expr node, Rational? left, Rational? right) =>
        node.Op switch
        {
            Op.Multiply or Op.Divide when left is { IsZero: true } || right is { IsZero: true } => Rational.Zero,
            Op.Add => left + right,
            Op.Subtract => left - right,
            Op.Multiply => left * right,
            Op.Divide => left / right,
            _ when left is not { } => null,
            Op.Negate => -left,
            Op.Power when left.Value.BitLength * node.Exponent <= MaxFractionBits => left.Value.Pow(node.Exponent),
            Op.Sqrt => IntegerRoot.Exact(left.Value),
            Op.Exp or Op.Cos when left.Value.IsZero => Rational.One,
            Op.Sin or Op.Tanh when left.Value.IsZero => Rational.Zero,
            Op.Ln when left.Value.IsOne => Rational.Zero,
            Op.Abs => left.Value.Abs(),
            Op.Min when right is { } other => Rational.Min(left.Value, other),
            Op.Max when right is { } other => Rational.Max(left.Value, other),
            _ => null,
        };

    private bool IsFraction(Expr node) => values[node].Fraction is not null;

    private Binding BindingOf(Expr symbol) =>
        bindings.TryGetValue(symbol.Name, out var binding)
            ? binding
            : throw new KeyNotFoundException($"'{symbol.Name}' has no value at this point.");

    private Value Classified(Expr expr)
    {
        lock (gate)
        {
            return values.Fill(expr, Classify);
        }
    }

    private Value Classify(Expr node)
    {
        if (node.Left is null)
        {
            return node.IsConstant
                ? node.Value
                : BindingOf(node) switch
                {
                    { Source: { } source, Formula: { } formula } => source.Classified(formula),
                    var binding => new Value(binding.Number!.AsRational, Definedness.Defined),
                };
        }

        if (vanishing.Length > 0 && vanishing.Contains(node))
        {
            return Rational.Zero;
        }

        var own = DefinednessOfOperation(node);
        var (left, right) = (values[node.Left], node.Right is null ? default : values[node.Right]);
        var definedness = (Definedness)Math.Max((int)own, Math.Max((int)left.Definedness, (int)right.Definedness));
        var fraction = definedness == Definedness.Defined ? FractionOf(node, left.Fraction, right.Fraction) : null;
        return new Value(fraction?.BitLength <= MaxFractionBits ? fraction : null, definedness);
    }

    private Definedness DefinednessOfOperation(Expr node)
    {
        if (node.Op is not (Op.Divide or Op.Sqrt or Op.Ln))
        {
            return Definedness.Defined;
        }

        return (node.Op, SignOf(node.Right ?? node.Left!)) switch
        {
            (_, ExactSign.Unknown) => Definedness.PossiblyUndefined,
            (_, ExactSign.Positive) or (Op.Divide, ExactSign.Negative) or (Op.Sqrt, ExactSign.Zero) =>
                Definedness.Defined,
            _ => Definedness.Undefined,
        };
    }

    // The expression must have been classified as defined.
    private Interval EncloseAt(Expr expr, int bits)
    {
        lock (gate)
        {
            var memo = enclosures.TryGetValue(bits, out var found) ? found : enclosures[bits] = [];
            return IsFraction(expr)
                ? EncloseNode(expr, memo, bits)
                : memo.Fill(expr, node => EncloseNode(node, memo, bits), IsFraction);
        }
    }

    private Interval EncloseNode(Expr node, Dictionary<Expr, Interval> memo, int bits)
    {
        if (values[node].Fraction is { } fraction)
        {
            return Interval.From(fraction, bits);
        }

        if (node.Left is null)
        {
            var binding = BindingOf(node);
            return binding.Number?.Enclose(bits) ?? binding.Source!.EncloseAt(binding.Formula!, bits);
        }

        return Operations.Apply(node, memo[node.Left], node.Right is null ? default : memo[node.Right]).KnownDefined();
    }

    private Factored NumberOfNode(Expr node)
    {
        if (node.Left is null)
        {
            var binding = BindingOf(node);
            return binding.Number ?? binding.Source!.NumberOf(binding.Formula!);
        }

        if (
            Operations.AsPower(node) is var (radix, exponent)
            && Classified(exponent).Fraction is { } power
            && Atoms.IsSmall(power)
        )
        {
            return atoms.Power(NumberOf(radix), power);
        }

        var (left, right) = (numbers[node.Left], node.Right is null ? null : numbers[node.Right]);
        return Factored.Arithmetic(node, left, right)
            ?? node.Op switch
            {
                Op.Abs => left.Sign() < 0 ? -left : left,
                Op.Min => (left - right!).Sign() < 0 ? left : right!,
                Op.Max => (left - right!).Sign() < 0 ? right! : left,
                Op.Sqrt => left.Sign() == 0 ? Rational.Zero : atoms.Power(left, new Rational(1, 2)),
                Op.Ln when node.Left.Op == Op.Exp => NumberOf(node.Left.Left!),
                _ => atoms.Function(node, left),
            };
    }

    private int SignByAlgebra(Expr expr)
    {
        var number = NumberOf(expr);

        // A multiple of a proved equation is zero, whatever its generators stand for.
        var isMultiple = vanishing
            .Select(ExpandedZero)
            .Any(zero => !zero.IsConstant && number.Zeros.Any(factor => factor.Quotient(zero) is not null));
        return isMultiple ? 0 : number.Sign();
    }

    // The product of the factors of a proved zero that may be the cause.
    private IntPolynomial ExpandedZero(Expr zero)
    {
        var number =
            zero.Left is null || DefinednessOf(zero) != Definedness.Defined
                ? null
                : Factored.Arithmetic(zero, NumberOf(zero.Left), zero.Right is null ? null : NumberOf(zero.Right));
        return (number?.Zeros ?? [])
            .Where(factor => factor.Enclose(Generator.FirstBits).ContainsZero)
            .Aggregate(IntPolynomial.One, (product, factor) => product * factor);
    }

    /// <summary>A fraction, or else only whether some real value exists.</summary>
    private readonly record struct Value(Rational? Fraction, Definedness Definedness)
    {
        public static implicit operator Value(Rational fraction) => new(fraction, Definedness.Defined);
    }
}

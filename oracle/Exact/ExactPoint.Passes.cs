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
            if (DefinednessOf(expr) != Definedness.Defined)
            {
                throw new ArgumentException($"'{expr}' is not known to be defined.", nameof(expr));
            }

            return numbers.Fill(expr, node => values[node].Fraction ?? NumberOfNode(node), IsFraction);
        }
    }

    // The node must be defined. Null if its value is not plainly a fraction.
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

    private static Definedness Worse(Definedness left, Definedness right) => left > right ? left : right;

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
            return node.IsConstant ? node.Value : ClassifySymbol(node);
        }

        if (vanishing.Length > 0 && vanishing.Contains(node))
        {
            return Rational.Zero;
        }

        var own = DefinednessOfOperation(node);
        var left = values[node.Left];
        var right = node.Right is null ? default : values[node.Right];
        var definedness = Worse(own, Worse(left.Definedness, right.Definedness));
        var fraction = definedness == Definedness.Defined ? FractionOf(node, left.Fraction, right.Fraction) : null;
        return new Value(fraction?.BitLength <= MaxFractionBits ? fraction : null, definedness);
    }

    private Value ClassifySymbol(Expr symbol)
    {
        var binding = BindingOf(symbol);
        return binding is { Source: { } source, Formula: { } formula }
            ? source.Classified(formula)
            : new Value(binding.Number!.AsRational, Definedness.Defined);
    }

    private Definedness DefinednessOfOperation(Expr node)
    {
        if (node.Op is not (Op.Divide or Op.Sqrt or Op.Ln))
        {
            return Definedness.Defined;
        }

        // The divisor, the radicand or the argument of the logarithm.
        var operand = node.Right ?? node.Left!;
        return SignOf(operand) switch
        {
            ExactSign.Unknown => Definedness.PossiblyUndefined,
            ExactSign.Positive => Definedness.Defined,
            ExactSign.Negative when node.Op == Op.Divide => Definedness.Defined,
            ExactSign.Zero when node.Op == Op.Sqrt => Definedness.Defined,
            _ => Definedness.Undefined,
        };
    }

    // The expression must have been classified as defined.
    private Interval EncloseAt(Expr expr, int bits)
    {
        lock (gate)
        {
            if (!enclosures.TryGetValue(bits, out var memo))
            {
                memo = [];
                enclosures[bits] = memo;
            }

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

        if (node.AsPower() is var (radix, exponent))
        {
            var fraction = Classified(exponent).Fraction;
            if (fraction is { } power && Atoms.IsSmall(power))
            {
                return atoms.Power(NumberOf(radix), power);
            }
        }

        var left = numbers[node.Left];
        var right = node.Right is null ? null : numbers[node.Right];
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
        foreach (var zero in vanishing.Select(ExpandedZero))
        {
            if (!zero.IsConstant && number.Zeros.Any(factor => factor.Quotient(zero) is not null))
            {
                return 0;
            }
        }

        return number.Sign();
    }

    // The product of the factors of a proved zero that may be the cause.
    private IntPolynomial ExpandedZero(Expr zero)
    {
        if (zero.Left is null || DefinednessOf(zero) != Definedness.Defined)
        {
            return IntPolynomial.One;
        }

        // The expression itself is remembered as 0, so its form is built again from its operands.
        var left = NumberOf(zero.Left);
        var right = zero.Right is null ? null : NumberOf(zero.Right);
        var product = IntPolynomial.One;
        foreach (var factor in Factored.Arithmetic(zero, left, right)?.Zeros ?? [])
        {
            if (factor.Enclose(Generator.FirstBits).ContainsZero)
            {
                product *= factor;
            }
        }

        return product;
    }

    /// <summary>A fraction, or else only whether some real value exists.</summary>
    private readonly record struct Value(Rational? Fraction, Definedness Definedness)
    {
        public static implicit operator Value(Rational fraction) => new(fraction, Definedness.Defined);
    }
}

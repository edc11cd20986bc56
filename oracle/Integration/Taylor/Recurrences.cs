using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Taylor;

/// <summary>
/// The Taylor recurrences of a system, as expressions. The coefficient of order k >= 1 of each part of the rates is
/// written with the state at the start of the step, the state's coefficients of order k, and inner sums of a_j b_(k-j)
/// over 0 &lt; j &lt; k. A series that an inner sum or the step control reads has a column; the state has the first
/// ones.
/// </summary>
/// <remarks>
/// The rules are those of automatic differentiation, as in Jorba and Zou (2005), "A software package for the numerical
/// integration of ODEs by means of high-order Taylor methods". A jet is a part's value with its coefficient of order k;
/// it is steady if it does not change over a step. A kink is a zero at which abs, min, max or sqrt changes its branch.
/// </remarks>
internal sealed class Recurrences
{
    public static readonly Expr Order = Expr.Symbol("#k");
    public static readonly Expr InverseOrder = Expr.Symbol("#1/k");

    /// <summary>Keeps a divisor from being zero.</summary>
    public static readonly Expr SmallestDouble = Rational.FromDouble(double.Epsilon);

    private readonly Dictionary<Expr, (Jet Sine, Jet Cosine)> sinesAndCosines = [];
    private readonly Dictionary<Expr, Jet> jets = [];

    public Recurrences(IReadOnlyList<string> variables, LogCoordinates coordinates)
    {
        foreach (var name in variables)
        {
            var variable = Expr.Symbol(name);
            var jet = new Jet(variable, Expr.Symbol($"#term{Columns.Count}"));
            jets[variable] = jet;
            Columns.Add((jet.Value, jet.Term));
        }

        foreach (var (symbol, left, right) in coordinates.CommonExponents)
        {
            var a = JetOf(left);
            var b = JetOf(right);
            jets[symbol] = Choose(Expr.Max(a.Value, b.Value), a, b, a.Value - b.Value);
        }

        Rates = [.. coordinates.Rates.Select(JetOf).Select(jet => (jet.Value, jet.Coefficient))];
    }

    public (Expr Value, Expr Coefficient)[] Rates { get; }

    /// <summary>The value is null where only inner sums read the column.</summary>
    public List<(Expr? Value, Expr Coefficient)> Columns { get; } = [];

    /// <summary>The two columns of each inner sum.</summary>
    public List<(int Left, int Right)> Sums { get; } = [];

    /// <summary>
    /// Columns at whose change of sign the recurrences stop being valid, each with the size that its rounding error
    /// scales with.
    /// </summary>
    public List<(int Column, Expr Size)> Kinks { get; } = [];

    /// <summary>
    /// Columns that are arguments of exponentials, which can rise from nothing without a trace in the series.
    /// </summary>
    public List<int> Exponents { get; } = [];

    public static Expr SumSymbol(int index) => Expr.Symbol($"#sum{index}");

    // 1 where the value is positive, else 0.
    private static Expr IsPositive(Expr value) => Expr.Max(value, 0) / Expr.Max(Expr.Abs(value), SmallestDouble);

    private static Expr SignOf(Expr value) => 2 * IsPositive(value) - 1;

    private static Jet Add(Expr value, Jet a, Jet b, int sign)
    {
        if (b.IsSteady)
        {
            return a with { Value = value };
        }

        if (a.IsSteady)
        {
            return b.Times(value, sign);
        }

        return new Jet(value, sign > 0 ? a.Coefficient + b.Coefficient : a.Coefficient - b.Coefficient);
    }

    private Jet JetOf(Expr root) => root.Fold<Jet>(ExpandOnce);

    private Jet ExpandOnce(Expr node, Jet? a, Jet? b)
    {
        if (!jets.TryGetValue(node, out var jet))
        {
            jet = Expand(node, a, b);
            jets[node] = jet;
        }

        return jet;
    }

    private Jet Expand(Expr node, Jet? a, Jet? b)
    {
        if (a is null)
        {
            return new Jet(node, Expr.Zero);
        }

        var value = node.With(a.Value, b?.Value);
        var isRightSteady = b is null || b.IsSteady;
        if (a.IsSteady && isRightSteady)
        {
            return new Jet(value, Expr.Zero);
        }

        return node.Op switch
        {
            Op.Add => Add(value, a, b!, 1),
            Op.Subtract => Add(value, a, b!, -1),
            Op.Negate => a.Times(value, -1),
            Op.Multiply => Multiply(a, b!),
            Op.Divide when node.Right == Expr.Abs(node.Left!) => new Jet(SignOf(a.Value), Expr.Zero),
            Op.Divide when node.Left == Expr.Abs(node.Right!) => new Jet(SignOf(b!.Value), Expr.Zero),
            Op.Divide => Divide(value, a, b!),
            Op.Power => Power(a, node.Exponent),
            Op.Sqrt => Sqrt(value, a),
            Op.Exp => Exp(value, a),
            Op.Ln => Ln(value, a),
            Op.Sin => SineAndCosine(a).Sine,
            Op.Cos => SineAndCosine(a).Cosine,
            Op.Tanh => Tanh(value, a),
            Op.Abs => Abs(value, a),
            Op.Min => Choose(value, b!, a, WatchedDifference(a, b!)),
            _ => Choose(value, a, b!, WatchedDifference(a, b!)),
        };
    }

    private Jet Abs(Expr value, Jet a)
    {
        WatchKink(a);
        return a.Times(value, SignOf(a.Value));
    }

    // a - b, whose sign decides a min or a max.
    private Expr WatchedDifference(Jet a, Jet b)
    {
        var difference = Add(a.Value - b.Value, a, b, -1);
        WatchKink(difference);
        return difference.Value;
    }

    // (a b)_k = a_0 b_k + a_k b_0 + the inner sum.
    private Jet Multiply(Jet a, Jet b)
    {
        var value = a.Value * b.Value;
        if (a.IsSteady)
        {
            return b.Times(value, a.Value);
        }

        if (b.IsSteady)
        {
            return a.Times(value, b.Value);
        }

        var inner = a.Factor * b.Factor * Sum(Column(a.Term), Column(b.Term));
        return new Jet(value, inner + b.Value * a.Factor * a.Term + a.Value * b.Factor * b.Term);
    }

    private Jet Power(Jet a, int exponent)
    {
        if (exponent == 1)
        {
            return a;
        }

        var half = Power(a, exponent / 2);
        var square = Multiply(half, half);
        return exponent % 2 == 0 ? square : Multiply(square, a);
    }

    // From q b = a.
    private Jet Divide(Expr value, Jet a, Jet b)
    {
        if (b.IsSteady)
        {
            return new Jet(value, a.Term) { Factor = a.Factor / b.Value };
        }

        var own = Reserve();
        var numerator = a.Coefficient - value * b.Factor * b.Term - b.Factor * Sum(own, Column(b.Term));
        return Define(own, value, numerator * (1 / b.Value));
    }

    // From r r = a. The series of r would run on through zero into the negative root.
    private Jet Sqrt(Expr value, Jet a)
    {
        var own = Reserve();
        var root = Define(own, value, (a.Coefficient - Sum(own, own)) * (1 / (2 * value)));
        WatchKink(root);
        return root;
    }

    // From e' = e a'.
    private Jet Exp(Expr value, Jet a)
    {
        WatchExponent(a);
        var own = Reserve();
        return Define(own, value, Chain(a, value, own));
    }

    // From a l' = a'.
    private Jet Ln(Expr value, Jet a)
    {
        var weighted = Reserve();
        var term = (a.Coefficient - a.Factor * InverseOrder * Sum(weighted, Column(a.Term))) * (1 / a.Value);
        Define(weighted, value, Order * term);
        return new Jet(value, term);
    }

    // From s' = c a' and c' = -s a'.
    private (Jet Sine, Jet Cosine) SineAndCosine(Jet a)
    {
        if (sinesAndCosines.TryGetValue(a.Value, out var known))
        {
            return known;
        }

        var sineColumn = Reserve();
        var cosineColumn = Reserve();
        var sineValue = Expr.Sin(a.Value);
        var cosineValue = Expr.Cos(a.Value);
        var sine = Define(sineColumn, sineValue, Chain(a, cosineValue, cosineColumn));
        var cosine = Define(cosineColumn, cosineValue, -Chain(a, sineValue, sineColumn));
        sinesAndCosines[a.Value] = (sine, cosine);
        return (sine, cosine);
    }

    // From t' = (1 - t^2) a', where 1 - t^2 = 4e / (1 + e)^2 with e = exp(-2|a|) does not cancel.
    private Jet Tanh(Expr value, Jet a)
    {
        var exponent = a.Times(-2 * Expr.Abs(a.Value), -2 * SignOf(a.Value));
        WatchExponent(exponent);
        var decay = Expr.Exp(exponent.Value);
        var own = Reserve();
        var slope = Reserve();
        var tanh = Define(own, value, Chain(a, 4 * decay / (1 + decay).Pow(2), slope));
        Define(slope, value, -2 * value * tanh.Term - Sum(own, own));
        return tanh;
    }

    // The coefficient of f where f' = g a', given the value and the column of g.
    private Expr Chain(Jet a, Expr value, int column) =>
        value * a.Factor * a.Term + a.Factor * InverseOrder * Sum(Column(Order * a.Term), column);

    private static Jet Choose(Expr value, Jet ifPositive, Jet otherwise, Expr test)
    {
        var share = IsPositive(test);
        return new Jet(value, share * ifPositive.Coefficient + (1 - share) * otherwise.Coefficient);
    }

    private void WatchKink(Jet jet)
    {
        if (!jet.IsSteady)
        {
            FindOrAdd(Kinks, (ValuedColumn(jet), RoundingScale.Of(jet.Value)));
        }
    }

    private void WatchExponent(Jet jet) => FindOrAdd(Exponents, ValuedColumn(jet));

    private int ValuedColumn(Jet jet) => FindOrAdd(Columns, (jet.Value, jet.Coefficient));

    private int Column(Expr coefficient)
    {
        var index = Columns.FindIndex(column => column.Coefficient == coefficient);
        return index >= 0 ? index : FindOrAdd(Columns, (null, coefficient));
    }

    // A recurrence that reads its own past needs its column before its formula is known.
    private int Reserve()
    {
        Columns.Add((null, Expr.Zero));
        return Columns.Count - 1;
    }

    private Jet Define(int column, Expr value, Expr coefficient)
    {
        Columns[column] = (null, coefficient);
        return new Jet(value, coefficient);
    }

    private Expr Sum(int left, int right) => SumSymbol(FindOrAdd(Sums, (Math.Min(left, right), Math.Max(left, right))));

    private static int FindOrAdd<TItem>(List<TItem> list, TItem item)
    {
        if (!list.Contains(item))
        {
            list.Add(item);
        }

        return list.IndexOf(item);
    }

    // The coefficient is Factor * Term with a factor that is the same at every order, so that x and 1 + a x share a
    // column.
    private sealed record Jet(Expr Value, Expr Term)
    {
        public Expr Factor { get; init; } = Expr.One;

        public Expr Coefficient => Factor * Term;

        public bool IsSteady => Term.IsZero;

        public Jet Times(Expr value, Expr factor) => new(value, Term) { Factor = factor * Factor };
    }
}

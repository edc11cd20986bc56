using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Solves equations, one after another, for unknowns that enter linearly, and keeps track of what that does to a
/// target.
/// </summary>
internal sealed class SolvedUnknowns
{
    // Beyond this the multiples of the equations are too long to print, and are not worked out.
    private const int MostTermsTracked = 60;

    private readonly List<Row> rows;
    private readonly Func<Polynomial, bool> isNonZero;

    /// <param name="equations">Functions that are 0.</param>
    /// <param name="isNonZero">Whether a coefficient may be divided by.</param>
    public SolvedUnknowns(IReadOnlyList<RationalFunction> equations, Func<Polynomial, bool> isNonZero)
    {
        this.isNonZero = isNonZero;
        RationalFunction[] Unit(int k) =>
            [.. equations.Select(RationalFunction (_, i) => i == k ? Polynomial.One : Polynomial.Zero)];
        rows = [.. equations.Select((equation, k) => new Row(k, equation, Unit(k)))];
        Multiples = Unit(-1);
    }

    /// <summary>In the order of solving. A value may hold the variables that are solved for after it.</summary>
    public List<Solution> Solved { get; } = [];

    /// <summary>The target less its remainder, as a multiple of each equation; null if those are long.</summary>
    public RationalFunction[]? Multiples { get; private set; }

    /// <summary>The equation of which the target was in the end a multiple, and that multiple.</summary>
    public (int Equation, RationalFunction Multiple)? Last { get; private set; }

    public static RationalFunction Substitute(RationalFunction f, Solution solution)
    {
        RationalFunction At(Polynomial p) =>
            Enumerable
                .Reverse(p.Coefficients(solution.Variable))
                .Aggregate((RationalFunction)Polynomial.Zero, (sum, coefficient) => sum * solution.Value + coefficient);
        return Mentions(f, solution.Variable)
            ? f.Factors.Aggregate(At(f.Numerator), (quotient, factor) =>
                quotient * Reciprocal(At(factor.Base)).Pow(factor.Power)
            )
            : f;
    }

    /// <summary>What is left of the target. Variables of low rank are solved for first.</summary>
    public RationalFunction Reduce(RationalFunction target, Func<int, int> rank)
    {
        while (!target.IsZero)
        {
            Multiples = target.Numerator.Count <= MostTermsTracked ? Multiples : null;
            if (rows.Find(row => Divides(row.Value, target)) is { } divisor)
            {
                Last = (divisor.Index, target / divisor.Value);
                Track(divisor, Last.Value.Multiple);
                return Polynomial.Zero;
            }

            if (Pivot(v => Mentions(target, v), rank) is not var (row, solution))
            {
                break;
            }

            var rest = Substitute(target, solution);
            if (Multiples is not null)
            {
                Track(row, (target - rest) / row.Value);
            }

            target = rest;
            Apply(row, solution);
        }

        return target;
    }

    /// <summary>The one solution for these variables; null if elimination does not reach it.</summary>
    public List<RationalFunction>? Solve(IReadOnlyList<int> variables)
    {
        Multiples = null;
        while (Pivot(variables.Contains, _ => 0) is var (row, solution))
        {
            Apply(row, solution);
        }

        return Solved.Count == variables.Count && rows.TrueForAll(row => row.Value.IsZero)
            ? [.. variables.Select(v => Solved.Aggregate((RationalFunction)Polynomial.Variable(v), Substitute))]
            : null;
    }

    // Equations that make a denominator vanish have no case, and nothing can be told from them.
    private static RationalFunction Reciprocal(RationalFunction f) =>
        f.IsZero ? throw new TooMuchWorkException() : f.Reciprocal();

    private static bool Mentions(RationalFunction f, int v) =>
        f.Numerator.Contains(v) || f.Factors.Any(factor => factor.Base.Contains(v));

    private static bool Divides(RationalFunction equation, RationalFunction target) =>
        !equation.IsZero && target.Numerator.DivideExactly(equation.Numerator) is not null;

    private void Track(Row row, RationalFunction multiple) =>
        Multiples = Multiples?.Zip(row.Multiples, (sum, part) => sum + multiple * part).ToArray();

    private (Row Row, Solution Solution)? Pivot(Func<int, bool> isWanted, Func<int, int> rank)
    {
        var choices =
            from row in rows
            let equation = row.Value.Numerator
            from v in equation.Variables
            where equation.Degree(v) == 1 && isWanted(v)
            let coefficients = equation.Coefficients(v)
            orderby rank(v), rows.Count(other => Mentions(other.Value, v)), equation.Count, coefficients[1].Count
            select (row, v, coefficients);
        foreach (var (row, v, coefficients) in choices.Where(choice => isNonZero(choice.coefficients[1])))
        {
            return (row, new Solution(v, (RationalFunction)(-coefficients[0]) / coefficients[1], row.Index));
        }

        return null;
    }

    private void Apply(Row pivot, Solution solution)
    {
        Solved.Add(solution);
        rows.Remove(pivot);
        for (var i = 0; i < rows.Count; i++)
        {
            var value = Substitute(rows[i].Value, solution);
            var share = Multiples is null ? Polynomial.Zero : (rows[i].Value - value) / pivot.Value;
            var multiples = rows[i].Multiples.Zip(pivot.Multiples, (own, part) => own - share * part);
            rows[i] = new Row(rows[i].Index, value, [.. multiples]);
        }
    }

    internal sealed record Solution(int Variable, RationalFunction Value, int Equation);

    private sealed record Row(int Index, RationalFunction Value, RationalFunction[] Multiples);
}

using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.SolutionProofs;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>Puts a Goh-Volterra or integral Lyapunov function into words.</summary>
internal sealed class DescentNarration(SolutionGoal goal, Descent descent)
{
    // A longer formula would tell a reader less than its description.
    private const int LongestRate = 300;

    /// <summary>What V is, what its rate is, and why that is never positive.</summary>
    public IEnumerable<string> Function(string where)
    {
        var integrals = descent.Alive.Where(IsIntegral).Select(Integral).ToList();
        var meaning = integrals.Count == 0 ? "" : $", where {ProofPhrases.List(integrals)}";
        yield return $"Let `V = {Narration.Print(Expr.Sum(descent.Weighted.Select(Term)))}`{meaning}.";

        var rate = $"`rate(V) = {Narration.Print(-descent.SumOfPulls(goal) - (descent.Means.Count > 0 ? Sum : 0))}`";
        var described = "minus the rate of `V` is a sum of " + (descent.Means.Count > 0 ? $"`{Sum}` and " : "");
        var shown = rate.Length <= LongestRate ? rate : described + "multiples of squares and of absent species";
        if (descent.Means.Count == 0)
        {
            yield return $"{where}, {shown}, so `V` never increases.";
            yield break;
        }

        yield return $"{where}, {shown}, with `{Sum} = {Narration.Print(Means())}`.";
        yield return $"The ratios in `{Sum}` have a weighted geometric mean of 1, so `{Sum} >= 0` by the inequality of "
            + "the arithmetic and geometric means, and `V` never increases.";
    }

    public string LaSalle(IReadOnlyList<int> order)
    {
        var conditions = descent.Pinned.Select(IsAtPoint).ToList();
        if (descent.Means.Any(term => term.IsStrict))
        {
            var which = descent.Means.All(term => term.IsStrict) ? "" : " with a positive weight";
            conditions.Add($"each ratio{which} is 1");
        }

        var forced =
            order.Count == 0 ? "" : $", and staying there forces {ProofPhrases.List([.. order.Select(IsAtPoint)])}";
        var where = conditions.Count == 0 ? "" : $" only where {ProofPhrases.List(conditions)}";
        return $"The rate of `V` is 0{where}{forced}, so by LaSalle's principle these are the limits.";
    }

    private Expr Sum => Unused("M");

    private Expr Unused(string name) =>
        goal.System.Variables.Contains(name) || goal.Algebra.Unknowns.Any(unknown => unknown.Name == name)
            ? Unused(name + name[0])
            : Expr.Symbol(name);

    // Terms of equal weight share a bracket, as in k*(a + b + c - 3).
    private Expr Means() =>
        Expr.Sum(
            descent
                .Means.GroupBy(term => term.Weight)
                .Select(group => group.Key * (Expr.Sum(group.Select(Ratio)) - group.Count()))
        );

    private Expr Ratio(MeanTerm term)
    {
        var (above, below) = (Expr.One, Expr.One);
        foreach (var (radix, exponent) in descent.Bases.Zip(term.Exponents))
        {
            var (value, atPoint) = Fraction(radix);
            above *= (exponent > 0 ? value : atPoint).Pow(Math.Abs(exponent));
            below *= (exponent > 0 ? atPoint : value).Pow(Math.Abs(exponent));
        }

        return above / below;
    }

    private static (Expr Above, Expr Below) Fraction(Expr value) =>
        value.Op == Op.Divide ? (value.Left!, value.Right!) : (value, Expr.One);

    private bool IsIntegral(int i) => descent.Responses[i] != goal.State[i];

    private Expr NameOfIntegral(int i) => Unused($"H_{goal.State[i]}");

    private Expr Term(int i)
    {
        var (x, p) = (goal.State[i], descent.Point[i]);
        return descent.Weights[i] * (IsIntegral(i) && !p.IsZero ? NameOfIntegral(i) : x - (p * Expr.Ln(x)));
    }

    private string Integral(int i)
    {
        var (x, p, response) = (goal.State[i], descent.Point[i], descent.Responses[i]);
        var (above, below) = Fraction(response);
        var slope = 1 - (above.Substitute(x.Name, p) * below / (above * below.Substitute(x.Name, p)));
        return $"`{NameOfIntegral(i)}` is the integral of `{Narration.Print(slope)}` "
            + $"from `{Narration.Print(p)}` to `{x}`";
    }

    private string IsAtPoint(int i) => $"`{goal.State[i]} = {Narration.Print(descent.Point[i])}`";
}

using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// A Lyapunov function V = Σ weight φ(x), with minus its rate written as parts that are not negative. Where the point's
/// coordinate p is 0, φ is x. Elsewhere it is the integral from p of 1 - h(p)/h(x), for the species' response h. The
/// response x gives Volterra's x - p - p ln(x/p).
/// </summary>
/// <param name="Point">Where V is least.</param>
/// <param name="Weights">One for each species; 0 leaves it out.</param>
/// <param name="Responses">One for each species.</param>
/// <param name="Bases">Positive functions of the state, whose powers make the ratios of the means.</param>
/// <param name="Means">The parts that the inequality of the means covers.</param>
/// <param name="Pulls">The other parts.</param>
internal sealed record Descent(
    IReadOnlyList<Expr> Point,
    IReadOnlyList<Expr> Weights,
    IReadOnlyList<Expr> Responses,
    IReadOnlyList<Expr> Bases,
    IReadOnlyList<MeanTerm> Means,
    IReadOnlyList<Pull> Pulls
)
{
    public IEnumerable<int> Weighted => Enumerable.Range(0, Weights.Count).Where(i => !Weights[i].IsZero);

    public IEnumerable<int> Alive => Weighted.Where(i => !Point[i].IsZero);

    /// <summary>The species that are at the point wherever the rate is 0.</summary>
    public IEnumerable<int> Pinned => Pulls.Where(pull => pull.IsStrict).Select(pull => pull.Species).Distinct();

    /// <summary>The derivative of V along solutions.</summary>
    public Expr Rate(SolutionGoal goal)
    {
        Expr Slope(int i) =>
            Point[i].IsZero ? Expr.One : 1 - (Responses[i].Substitute(goal.State[i].Name, Point[i]) / Responses[i]);

        return Expr.Sum(Weighted.Select(i => Weights[i] * Slope(i) * goal.System.Rates[i]));
    }

    public Expr Ratio(MeanTerm term) => Expr.Product(Bases.Zip(term.Exponents, (radix, power) => radix.Pow(power)));

    public Expr SumOfMeans() => Expr.Sum(Means.Select(term => term.Weight * (Ratio(term) - 1)));

    public Expr SumOfPulls(SolutionGoal goal)
    {
        Expr Distance(int i) => Point[i].IsZero ? goal.State[i] : (goal.State[i] - Point[i]).Pow(2);

        return Expr.Sum(Pulls.Select(pull => pull.Coefficient * Distance(pull.Species)));
    }
}

/// <summary>A constant weight times (ratio - 1). The ratio has one exponent for each base.</summary>
internal sealed record MeanTerm(Expr Weight, IReadOnlyList<int> Exponents, bool IsStrict);

/// <summary>A coefficient times (x - p)², or times x where the coordinate p is 0.</summary>
internal sealed record Pull(int Species, Expr Coefficient, bool IsStrict);

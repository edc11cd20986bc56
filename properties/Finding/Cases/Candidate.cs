using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>A floating-point case with exact values for its chart's free unknowns: what shrinking works on.</summary>
internal sealed record Candidate(CaseSpace Space, Case Case, Rational[] Free)
{
    public static Candidate Of(CaseSpace space, Case found) =>
        new(space, found, Array.ConvertAll(found.Chart.Free, i => Rational.FromDouble(found.Estimates[i].Value)));

    public Proposal ToProposal()
    {
        var unknowns = Space.Goal.Unknowns;
        var chart = Case.Chart;
        return new Proposal
        {
            Goal = Space.Goal,
            Chosen = [.. chart.Free.Zip(Free, (index, value) => new ChosenValue(unknowns[index].Name, value))],
            Solved = chart.Solved,
            Equations = chart.Residuals,
            Derived = [.. chart.Pivots.Select(pivot => new DerivedValue(unknowns[pivot.Index].Name, pivot.Value))],
            Approximation = Case.Values,
            Solver = RootGuesser.Solver,
        };
    }

    /// <summary>The candidate's own goal at exact values; null if there are none near it.</summary>
    public ExactCase? ToExact() =>
        ToProposal().ToExact() is { } point ? new ExactCase(Space.Goal, point, RootGuesser.Solver) : null;
}

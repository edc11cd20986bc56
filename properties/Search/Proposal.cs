using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Search;

/// <summary>A case that search puts forward, with exact values for its chart's free unknowns. It is believed only once certified.</summary>
internal sealed record Proposal(CaseSpace Space, Case Case, Rational[] Free)
{
    public static Proposal Of(CaseSpace space, Case found) => new(space, found, Array.ConvertAll(found.Chart.Free, i => Rational.FromDouble(found.Estimates[i].Value)));

    /// <summary>An exact value for every unknown of the goal; null if the equalities cannot be solved exactly near the case.</summary>
    public ExactPoint? ToExact()
    {
        var unknowns = Space.Goal.Unknowns;
        var chart = Case.Chart;
        var known = unknowns.Where(unknown => unknown.Fixed is not null).ToDictionary(unknown => unknown.Name, unknown => unknown.Fixed!.Value);
        foreach (var (index, value) in chart.Free.Zip(Free))
        {
            known[unknowns[index].Name] = value;
        }

        var point = chart.IsExplicit ? ExactPoint.Of(known) : ExactSolver.SolveNear(
            ExactPoint.Of(known),
            chart.Residuals,
            [.. chart.Solved.Select(i => new SoughtValue(unknowns[i].Name, unknowns[i].Domain))],
            Array.ConvertAll(chart.Solved, i => Case.Estimates[i].Value));
        return chart.Pivots.Aggregate(point, (sofar, pivot) => sofar?.With(unknowns[pivot.Index].Name, pivot.Value));
    }

    /// <summary>The proposal with each free value moved by an arbitrary fraction of about 2^-bits of its size, to where no coincidence holds.</summary>
    public Proposal Nudged(int bits)
    {
        var steps = Draws.StepsFor(0, bits);
        var unit = ((Rational)2).Pow(-bits - 24);
        Rational Nudge(Rational value) => value + (value.IsZero ? 1 : value) * unit * steps.Next(1 << 23, 1 << 24) * (steps.Next(2) == 0 ? 1 : -1);
        return this with { Free = Array.ConvertAll(Free, Nudge) };
    }
}

using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>A chart compiled for floating point: it turns a position into a value for every unknown.</summary>
internal sealed class ChartMap
{
    // Numerically solved values are believed to this relative error, and a pivot that cancels to worse is dropped.
    private const double SolvedError = 1e-12;
    private const double WorstPivotError = 1e-7;

    private readonly CaseSpace space;
    private readonly Chart chart;
    private readonly Estimate[] template;
    private readonly Tape pivots;
    private readonly Estimate[] slots;
    private readonly CompiledFormula inside;
    private readonly ChartEquations? equations;
    private readonly Projection? projection;

    public ChartMap(CaseSpace space, Chart chart)
    {
        this.space = space;
        this.chart = chart;
        var unknowns = space.Goal.Unknowns;
        template = [.. unknowns.Select(unknown => Estimate.From(unknown.Fixed ?? Rational.One, 0))];
        pivots = new Tape(
            [.. unknowns.Select(unknown => unknown.Name)],
            [.. chart.Pivots.Select(pivot => pivot.Value)]
        );
        slots = pivots.NewSlots<Estimate>();
        inside = new CompiledFormula(
            space,
            Formulas.And(chart.Pivots.Select(pivot => Formulas.InDomain(pivot.Value, unknowns[pivot.Index].Domain)))
        );
        equations = chart.Guessed.Length > 0 ? new ChartEquations(space, chart) : null;
        projection = chart.IsProjected ? new Projection(space, chart) : null;
    }

    public Case? At(double[] position, IReadOnlyList<double>? free, Case? neighbour)
    {
        if (projection is null)
        {
            return Complete(position, free, neighbour);
        }

        if (free is null)
        {
            return projection.From(position) is { } arrived ? Complete(arrived, null, null) : null;
        }

        // The position says where the solved unknowns are, so that a later step starts from this case.
        var held = Complete(position, free, neighbour);
        for (var i = 0; held is not null && i < chart.Guessed.Length; i++)
        {
            var index = chart.Guessed[i];
            position[free.Count + i] = space.Axes[index].PositionOf(held.Estimates[index].Value);
        }

        return held;
    }

    public bool IsInside(Case candidate)
    {
        // An axis is open, but an equality may put an unknown at its closed end.
        foreach (var pivot in chart.Pivots)
        {
            var value = candidate.Estimates[pivot.Index];
            if (
                !pivot.Value.IsConstant
                && !space.Axes[pivot.Index].IsInside(value.Value)
                && !space.Goal.Unknowns[pivot.Index].Domain.Contains(Rational.Zero)
            )
            {
                return false;
            }
        }

        return chart.Pivots.Count == 0 || inside.Read(candidate.Estimates) == Truth.True;
    }

    public Measurement MeasureInside(Case candidate) =>
        chart.Pivots.Count == 0 ? Measurement.Holds : inside.Measure(candidate.Estimates);

    private Case? Complete(double[] position, IReadOnlyList<double>? free, Case? neighbour)
    {
        var values = (Estimate[])template.Clone();
        space.Work += 12 * values.Length;
        for (var i = 0; i < chart.Free.Length; i++)
        {
            var axis = space.Axes[chart.Free[i]];
            values[chart.Free[i]] = Estimate.Of(free?[i] ?? axis.ValueAt(position[i]));
            if (!axis.IsInside(values[chart.Free[i]].Value))
            {
                return null;
            }
        }

        return (chart.IsExplicit || Solve(values, position, neighbour)) && ApplyPivots(values)
            ? new Case(chart, position, values)
            : null;
    }

    private bool ApplyPivots(Estimate[] values)
    {
        values.CopyTo(slots, 0);
        pivots.Run(slots);
        space.Work += pivots.Instructions.Length;
        for (var i = 0; i < chart.Pivots.Count; i++)
        {
            var value = slots[pivots.Outputs[i]];
            if (!value.IsFinite || (value.Value != 0 && value.Error > WorstPivotError * Math.Abs(value.Value)))
            {
                return false;
            }

            values[chart.Pivots[i].Index] = value;
        }

        return true;
    }

    private bool Solve(Estimate[] values, double[] position, Case? neighbour)
    {
        for (var i = 0; i < chart.Guessed.Length; i++)
        {
            var index = chart.Guessed[i];
            values[index] = neighbour?.Estimates[index]
                ?? Estimate.Of(space.Axes[index].ValueAt(position[chart.Free.Length + i]));
        }

        for (var i = 0; i < chart.Found.Count; i++)
        {
            if (
                !ApplyPivots(values)
                || !Find(chart.Found[i], values, position[chart.Free.Length + chart.Guessed.Length + i], neighbour)
            )
            {
                return false;
            }
        }

        if (equations?.Solve(values) == false)
        {
            return false;
        }

        foreach (var index in chart.Solved)
        {
            values[index] = new Estimate(values[index].Value, SolvedError * Math.Abs(values[index].Value));
        }

        return true;
    }

    // Of several equilibria on the face, the one nearest the neighbour's, or else the one that the draw picks.
    private bool Find(AlivePoint point, Estimate[] values, double choice, Case? neighbour)
    {
        var found = FloatingEquilibria.OnFace(space, point.Face, values).Points;
        if (found.Count == 0)
        {
            return false;
        }

        var species = point.Face.Indices;
        var indices = Array.ConvertAll(species, i => space.Goal.IndexOf(point.Coordinates[i].Name));
        var chosen = neighbour is null
            ? found[(int)(Math.Abs(choice) * 1e6) % found.Count]
            : found.MinBy(state =>
                species.Select((i, k) => Math.Abs(Math.Log(state[i] / neighbour.Estimates[indices[k]].Value))).Sum()
            )!;
        for (var k = 0; k < species.Length; k++)
        {
            values[indices[k]] = Estimate.Of(chosen[species[k]]);
        }

        return true;
    }
}

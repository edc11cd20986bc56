using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// All the solutions of a set of equations on given axes, in floating point and with no guarantee. One per thread.
/// </summary>
/// <remarks>
/// Where it must search, it also starts from what the last search found, as the next case is often a neighbour. So its
/// answer depends on the order of the calls, and on nothing else that varies.
/// </remarks>
internal sealed class FloatingSolver
{
    private const int StartsPerUnknown = 8;
    private const int RelaxedStarts = 4;
    private const int RememberedSolutions = 4;

    // So many distinct solutions with a singular Jacobian suggest a continuum.
    private const int ContinuumSample = 3;

    private readonly EquationSet equations;
    private readonly Axis[] axes;
    private readonly ScaledAxis[] scaled;
    private readonly LocalSolver solver;
    private readonly double[] admitted;
    private readonly EquilibriumList found;
    private readonly Route[]? routes;
    private readonly bool scans;
    private double[][] lastPositions = [];

    public FloatingSolver(EquationSet equations, Axis[] axes)
    {
        (this.equations, this.axes) = (equations, axes);
        scaled = Array.ConvertAll(axes, axis => new ScaledAxis(axis));
        solver = new LocalSolver(equations, axes);
        admitted = new double[axes.Length];
        found = new EquilibriumList(axes.Length);
        routes = equations.IsLinear
            ? null
            : equations.Cascades?.Select(cascade => new Route(cascade, scaled, Offer)).ToArray();
        scans = routes?.Any(route => route.Scans) ?? false;
    }

    public EquilibriumList Solve(ReadOnlySpan<double> parameters)
    {
        found.Clear();
        solver.SetParameters(parameters);
        var needsStarts = routes is null;
        if (equations.IsLinear)
        {
            var consistent = solver.SolveLinear();
            needsStarts = consistent && !solver.IsRegular;
            if (consistent && solver.IsRegular)
            {
                Admit();
            }
        }

        if (scans)
        {
            CentreAxes(parameters);
        }

        foreach (var route in routes ?? [])
        {
            needsStarts |= !route.Run(parameters);
        }

        found.MayBeIncomplete = scans || needsStarts;
        if (needsStarts)
        {
            CentreAxes(parameters);
            SearchFromManyStarts();
        }

        return found;
    }

    private bool Offer(double[] candidate)
    {
        var isSolution = solver.Polish(candidate);
        if (isSolution)
        {
            Admit();
        }

        return isSolution;
    }

    private void Admit()
    {
        for (var i = 0; i < axes.Length; i++)
        {
            admitted[i] = axes[i].Admit(solver.Solution[i]);
            if (double.IsNaN(admitted[i]))
            {
                return;
            }
        }

        for (var k = 0; k < found.Count; k++)
        {
            if (CannotBeToldFrom(found[k]))
            {
                return;
            }
        }

        found.Add(admitted);
    }

    private bool CannotBeToldFrom(ReadOnlySpan<double> other)
    {
        for (var i = 0; i < other.Length; i++)
        {
            if (!(solver.Solution[i] - Estimate.Of(other[i])).IsTied)
            {
                return false;
            }
        }

        return true;
    }

    private void CentreAxes(ReadOnlySpan<double> parameters)
    {
        foreach (var (axis, size) in scaled.Zip(equations.Sizes.At(parameters)))
        {
            axis.CentreOn(size);
        }
    }

    private void SearchFromManyStarts()
    {
        var starts = StartsPerUnknown * axes.Length;
        var attempts = Enumerable
            .Range(0, starts)
            .Select(start => solver.Descend(scaled, Spread(start, starts)))
            .Concat(
                Enumerable.Range(0, RelaxedStarts).Select(start => solver.Relax(scaled, Spread(start, RelaxedStarts)))
            )
            .Concat(lastPositions.Select(position => solver.Descend(scaled, position.ToArray())));
        var singular = 0;
        foreach (var _ in attempts.Where(isSolved => isSolved))
        {
            var before = found.Count;
            Admit();
            singular += found.Count > before && !solver.IsRegular ? 1 : 0;
            if (singular >= ContinuumSample)
            {
                found.MayBeContinuum = true;
                return;
            }
        }

        if (found.Count > 0)
        {
            lastPositions = [.. found.ToArray().Take(RememberedSolutions).Select(PositionOf)];
        }
    }

    private double[] PositionOf(double[] solution) =>
        [.. scaled.Zip(solution, (axis, value) => axis.PositionOf(value))];

    // An additive low-discrepancy sequence from the middle, in boxes that widen from about one decade to about four.
    private double[] Spread(int start, int starts)
    {
        var reach = 2 + 8.0 * start / starts;
        var position = new double[axes.Length];
        for (var i = 0; i < position.Length; i++)
        {
            var share = (0.5 + start * Math.Pow(2, (i + 1.0) / (axes.Length + 1))) % 1;
            position[i] = reach * (2 * share - 1);
        }

        return position;
    }

    /// <summary>One cascade with its working storage.</summary>
    private sealed class Route(Cascade cascade, ScaledAxis[] axes, Predicate<double[]> offer)
    {
        private readonly Estimate[] slots = cascade.Conditions.NewSlots<Estimate>();
        private readonly QuickWalk? quick = cascade.Stages is null ? null : new(cascade.Stages, axes, offer);
        private PreciseWalk? precise;

        public bool Scans { get; } = cascade.Stages?.Any(stage => !stage.IsPolynomial) ?? false;

        /// <summary>Offers every candidate, and says whether that was all that can be done.</summary>
        public bool Run(ReadOnlySpan<double> parameters)
        {
            if (!MeetsConditions(parameters))
            {
                return true;
            }

            if (quick is null)
            {
                return false;
            }

            quick.IsDegenerate = false;
            quick.Run(parameters);
            if (!quick.IsDoubtful || Scans || cascade.IsSide)
            {
                return true;
            }

            precise ??= new PreciseWalk(cascade.Stages!, axes, offer);
            precise.Run(parameters);
            return !precise.IsDoubtful && !quick.IsDegenerate;
        }

        private bool MeetsConditions(ReadOnlySpan<double> parameters)
        {
            if (cascade.Conditions.Outputs.Length == 0)
            {
                return true;
            }

            for (var i = 0; i < parameters.Length; i++)
            {
                slots[i] = Estimate.Of(parameters[i]);
            }

            cascade.Conditions.Run(slots);
            return Array.TrueForAll(cascade.Conditions.Outputs, slot => slots[slot].IsTied || !slots[slot].IsFinite);
        }
    }
}

using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// All the solutions of a set of equations on given axes, in floating point and with no guarantee. One per thread.
/// </summary>
internal sealed class FloatingSolver
{
    private const int StartsPerUnknown = 8;

    // So many distinct solutions with a singular Jacobian suggest a continuum.
    private const int ContinuumSample = 3;

    private readonly EquationSet equations;
    private readonly Axis[] axes;
    private readonly LocalSolver solver;
    private readonly double[] admitted;
    private readonly EquilibriumList found;
    private readonly Route[]? routes;

    public FloatingSolver(EquationSet equations, Axis[] axes)
    {
        (this.equations, this.axes) = (equations, axes);
        solver = new LocalSolver(equations, axes);
        admitted = new double[axes.Length];
        found = new EquilibriumList(axes.Length);
        routes = equations.IsLinear
            ? null
            : equations.Cascades?.Select(cascade => new Route(cascade, axes, Offer)).ToArray();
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

        foreach (var route in routes ?? [])
        {
            needsStarts |= !route.Run(parameters);
            found.MayBeIncomplete |= route.Scans;
        }

        if (needsStarts)
        {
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

    // The starts follow an additive low-discrepancy sequence, in boxes that widen from about one decade to about four.
    private void SearchFromManyStarts()
    {
        found.MayBeIncomplete = true;
        Span<double> position = stackalloc double[axes.Length];
        var (starts, singular) = (StartsPerUnknown * axes.Length, 0);
        for (var start = 0; start < starts && !found.MayBeContinuum; start++)
        {
            for (var i = 0; i < axes.Length; i++)
            {
                position[i] =
                    (2 + 8.0 * start / starts)
                    * (2 * ((0.5 + start * Math.Pow(2, (i + 1.0) / (axes.Length + 1))) % 1) - 1);
            }

            var before = found.Count;
            if (solver.Descend(position))
            {
                Admit();
                singular += found.Count > before && !solver.IsRegular ? 1 : 0;
                found.MayBeContinuum = singular >= ContinuumSample;
            }
        }
    }

    /// <summary>One cascade with its working storage.</summary>
    private sealed class Route(Cascade cascade, Axis[] axes, Predicate<double[]> offer)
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

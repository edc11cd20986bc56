using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>An equilibrium found beside a solution, with the logged species that are absent from it.</summary>
/// <remarks>
/// The errors are first-order estimates, not bounds, and stability is not examined: <see cref="Basin"/> does that.
/// Steps are measured in units: the logarithm of a logged species, and a typical size of any other variable.
/// </remarks>
internal sealed record RestPoint(double[] State, Face Dying, double[] Errors)
{
    private const int MaxSteps = 12;

    // After a step as long as this, the point that is reached need not be the one beside the solution.
    private const double LongestStep = 2;

    // One step beyond convergence measures the error that is left, unless the step is already lost in rounding.
    private const double ConvergedStep = 1e-10;
    private const double RoundingStep = 1e-15;

    // A point that rounding can move further than this, in the units of its coordinates, has not been located.
    private const double LargestShift = 1e-3;

    // The error is taken to be these multiples of the shift and of the last step, since both are only estimates, and
    // never less than some roundoffs.
    private const double ShiftSafety = 10;
    private const double StepSafety = 100;
    private const double LeastError = 1e-14;

    // How far the share by which a species changes may be from -1 for it to be dying, or from 0 for it to be living.
    private const double ShareTolerance = 0.5;

    /// <summary>The share of a coordinate by which a value must differ from it to count as another.</summary>
    private const double Resolution = 1e-9;

    /// <summary>The equilibrium that the state is close to, if any.</summary>
    public static RestPoint? Near(Field field, double[] state) =>
        DyingAt(field, state) is { } dying ? OnFace(field, state, dying) : null;

    /// <summary>Newton's method with the dying species at 0.</summary>
    public static RestPoint? OnFace(Field field, double[] guess, Face dying)
    {
        var n = field.Dimension;
        var state = new double[n];
        for (var i = 0; i < n; i++)
        {
            state[i] = dying.Contains(i) ? 0 : guess[i];
        }

        Span<Real64> lastStep = stackalloc Real64[n];
        if (Newton.Iterate(new Equations(field, state, dying), n, lastStep, MaxSteps) != NewtonState.Converged)
        {
            return null;
        }

        var shifts = Shifts(field, state, dying);
        if (!(shifts.Max() < LargestShift))
        {
            return null;
        }

        // The errors take the place of the shifts.
        var errors = shifts;
        for (var i = 0; i < n; i++)
        {
            var inUnits = ShiftSafety * shifts[i] + StepSafety * Math.Abs(lastStep[i].Value) + LeastError;
            errors[i] = inUnits * ChangePerUnit(field, state, i);
        }

        SnapToZero(field, state, errors);
        return new RestPoint(state, dying, errors);
    }

    /// <summary>
    /// Makes the plain coordinates that cannot be told from 0 exactly 0, if their rates then vanish exactly.
    /// </summary>
    public static void SnapToZero(Field field, double[] state, double[] errors)
    {
        if (field.Frame.Logged.Count == field.Dimension)
        {
            return;
        }

        var small = new List<int>();
        var box = new Band[state.Length];
        for (var i = 0; i < state.Length; i++)
        {
            if (!field.IsLogged(i) && Math.Abs(state[i]) <= errors[i])
            {
                small.Add(i);
            }
            else
            {
                box[i] = Band.Around(state[i], errors[i]);
            }
        }

        field.Cover(box);
        if (small.TrueForAll(i => field.SpeedBand(i).IsZero))
        {
            foreach (var i in small)
            {
                state[i] = 0;
                errors[i] = 0;
            }
        }
    }

    public bool IsSameAs(RestPoint other)
    {
        for (var i = 0; i < State.Length; i++)
        {
            var isClose = Math.Abs(State[i] - other.State[i]) <= Radius(i, Resolution);
            if (!isClose)
            {
                return false;
            }
        }

        return true;
    }

    public Band[] Bands(double resolution = Resolution) =>
        [.. State.Select((value, i) => Band.Around(value, Radius(i, resolution)))];

    private double Radius(int i, double resolution) => Errors[i] + resolution * Math.Abs(State[i]);

    private static double ChangePerUnit(Field field, double[] state, int i) =>
        field.IsLogged(i) ? state[i] : field.UnitOf(i);

    // Newton's step for x g = 0 changes a species by a share near -1 if it is dying, and near 0 if it is not. Divided
    // by x, its row is that of g = 0 with g added on the diagonal. Null if some share is near neither.
    private static Face? DyingAt(Field field, double[] state)
    {
        var n = field.Dimension;
        var system = new LinearSystem<Real64>(stackalloc Real64[n * (n + 1)], n, n);
        new Equations(field, state, dying: default).Linearise(system);
        for (var i = 0; i < n; i++)
        {
            system.Row(i)[i] += new Real64(field.IsLogged(i) ? field.Speed(i) : 0);
        }

        Span<Real64> step = stackalloc Real64[n];
        if (!system.TrySolve(step))
        {
            return null;
        }

        var dying = 0;
        for (var i = 0; i < n; i++)
        {
            if (!field.IsLogged(i))
            {
                continue;
            }

            var share = step[i].Value;
            if (share is <= -1 - ShareTolerance or >= ShareTolerance)
            {
                return null;
            }

            if (share < -ShareTolerance)
            {
                dying |= 1 << i;
            }
        }

        return new Face(dying);
    }

    // How far the errors e of the speeds, from the parameters and from rounding, can move each coordinate, in its unit:
    // |inverse of J| e. That is far close to a bifurcation.
    private static double[] Shifts(Field field, double[] state, Face dying)
    {
        var n = field.Dimension;
        Span<Real64> linearised = stackalloc Real64[n * (n + 1)];
        new Equations(field, state, dying).Linearise(new LinearSystem<Real64>(linearised, n, n));
        field.Cover(Array.ConvertAll(state, Band.Of));

        Span<Real64> storage = stackalloc Real64[linearised.Length];
        Span<Real64> shift = stackalloc Real64[n];
        var system = new LinearSystem<Real64>(storage, n, n);
        var shifts = new double[n];
        for (var j = 0; j < n; j++)
        {
            linearised.CopyTo(storage);
            var error = dying.Contains(j) ? 0 : field.SpeedBand(j).Magnitude;
            for (var i = 0; i < n; i++)
            {
                system.Row(i)[n] = new Real64(i == j ? error : 0);
            }

            var isSolved = system.TrySolve(shift);
            for (var i = 0; i < n; i++)
            {
                shifts[i] += isSolved ? Math.Abs(shift[i].Value) : double.PositiveInfinity;
            }
        }

        return shifts;
    }

    /// <summary>Every speed is 0, but for the dying species, which are held where they are.</summary>
    private struct Equations(Field field, double[] state, Face dying) : INewtonProblem<Real64>
    {
        private bool hasConverged;

        public readonly void Linearise(scoped LinearSystem<Real64> system)
        {
            var n = field.Dimension;
            field.MoveTo(state);
            for (var i = 0; i < n; i++)
            {
                var row = system.Row(i);
                if (dying.Contains(i))
                {
                    row[i] = new Real64(1);
                    continue;
                }

                for (var j = 0; j < n; j++)
                {
                    row[j] = new Real64(dying.Contains(j) ? 0 : field.Slope(i, j) * ChangePerUnit(field, state, j));
                }

                row[n] = new Real64(-field.Speed(i));
            }
        }

        public NewtonState Take(scoped ReadOnlySpan<Real64> step, double length, bool isDetermined)
        {
            if (!isDetermined || !(length < LongestStep))
            {
                return NewtonState.Failed;
            }

            for (var i = 0; i < step.Length; i++)
            {
                var change = step[i].Value;
                state[i] = field.IsLogged(i) ? state[i] * Math.Exp(change) : state[i] + change * field.UnitOf(i);
            }

            if (hasConverged || length < RoundingStep)
            {
                return NewtonState.Converged;
            }

            hasConverged = length < ConvergedStep;
            return NewtonState.Unfinished;
        }
    }
}

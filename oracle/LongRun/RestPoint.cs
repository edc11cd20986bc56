using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>An equilibrium found beside a solution, with the logged species that are absent from it.</summary>
internal sealed record RestPoint(double[] State, Face Dying, double[] Errors)
{
    private const int MaxIterations = 12;
    private const double Converged = 1e-10;

    // A point that rounding can move further than this, in the units of its coordinates, has not been located.
    private const double Vaguest = 1e-3;

    /// <summary>The share of a coordinate by which a value must differ from it to count as another.</summary>
    private const double Resolution = 1e-9;

    /// <summary>The equilibrium that the state is close to, if any. Stability is not examined.</summary>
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

        Span<double> step = stackalloc double[n];
        var previous = double.PositiveInfinity;
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            var size = Advance(field, state, dying, step);
            if (!(size < 2))
            {
                return null;
            }

            // One step beyond convergence measures the error that is left.
            if (previous < Converged || size < 1e-15)
            {
                return Finished(field, state, dying, step);
            }

            previous = size;
        }

        return null;
    }

    public bool IsSameAs(RestPoint other) =>
        State
            .Select((value, i) => Math.Abs(value - other.State[i]) <= Errors[i] + Resolution * Math.Abs(value))
            .All(isClose => isClose);

    public Band[] Bands(double resolution = Resolution) =>
        [.. State.Select((value, i) => Band.Around(value, Errors[i] + resolution * Math.Abs(value)))];

    // Newton's step for x g = 0 changes a species by a share near -1 if it is dying, and near 0 if it is not.
    private static Face? DyingAt(Field field, double[] state)
    {
        var n = field.Dimension;
        Span<double> matrix = stackalloc double[n * n];
        Span<double> step = stackalloc double[n];
        Linearise(field, state, default, matrix, step);
        for (var i = 0; i < n; i++)
        {
            matrix[i * n + i] += field.IsLogged(i) ? field.Speed(i) : 0;
        }

        if (!SmallMatrix.Solve(matrix, step))
        {
            return null;
        }

        var dying = 0;
        for (var i = 0; i < n; i++)
        {
            if (field.IsLogged(i) && step[i] is not (> -1.5 and < 0.5))
            {
                return null;
            }

            dying |= field.IsLogged(i) && step[i] < -0.5 ? 1 << i : 0;
        }

        return new Face(dying);
    }

    private static double Advance(Field field, double[] state, Face dying, Span<double> step)
    {
        var n = field.Dimension;
        Span<double> matrix = stackalloc double[n * n];
        Linearise(field, state, dying, matrix, step);
        if (!SmallMatrix.Solve(matrix, step))
        {
            return double.NaN;
        }

        var size = 0.0;
        for (var i = 0; i < n; i++)
        {
            state[i] = field.IsLogged(i) ? state[i] * Math.Exp(step[i]) : state[i] + step[i] * field.UnitOf(i);
            size = Math.Max(size, Math.Abs(step[i]));
        }

        return size;
    }

    // The Jacobian by coordinates, in their units, and minus the speeds. A dying species is held where it is.
    private static void Linearise(Field field, double[] state, Face dying, Span<double> matrix, Span<double> right)
    {
        var n = field.Dimension;
        field.MoveTo(state);
        for (var i = 0; i < n; i++)
        {
            right[i] = dying.Contains(i) ? 0 : -field.Speed(i);
            for (var j = 0; j < n; j++)
            {
                matrix[i * n + j] =
                    dying.Contains(i) || dying.Contains(j)
                        ? (i == j ? 1 : 0)
                        : field.Slope(i, j) * (field.IsLogged(j) ? state[j] : field.UnitOf(j));
            }
        }
    }

    // How far the errors of the parameters and of rounding can move each coordinate, in its unit: far, close to a
    // bifurcation.
    private static double[] Sensitivity(Field field, double[] state, Face dying)
    {
        var n = field.Dimension;
        Span<double> jacobian = stackalloc double[n * n];
        Span<double> matrix = stackalloc double[n * n];
        Span<double> column = stackalloc double[n];
        Linearise(field, state, dying, jacobian, column);
        field.Cover(Array.ConvertAll(state, Band.Of));
        var shifts = new double[n];
        for (var j = 0; j < n; j++)
        {
            jacobian.CopyTo(matrix);
            column.Clear();
            column[j] = dying.Contains(j) ? 0 : field.SpeedBand(j).Magnitude;
            var isSolved = SmallMatrix.Solve(matrix, column);
            for (var i = 0; i < n; i++)
            {
                shifts[i] += isSolved ? Math.Abs(column[i]) : double.PositiveInfinity;
            }
        }

        return shifts;
    }

    private static RestPoint? Finished(Field field, double[] state, Face dying, ReadOnlySpan<double> lastStep)
    {
        var errors = Sensitivity(field, state, dying);
        if (!(errors.Max() < Vaguest))
        {
            return null;
        }

        for (var i = 0; i < state.Length; i++)
        {
            errors[i] =
                (10 * errors[i] + 100 * Math.Abs(lastStep[i]) + 1e-14)
                * (field.IsLogged(i) ? state[i] : field.UnitOf(i));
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

        var small = Face.Of(
            Enumerable.Range(0, state.Length).Where(i => !field.IsLogged(i) && Math.Abs(state[i]) <= errors[i])
        );
        field.Cover([.. state.Select((value, i) => small.Contains(i) ? default : Band.Around(value, errors[i]))]);
        if (small.Indices.All(i => field.SpeedBand(i).IsZero))
        {
            foreach (var i in small.Indices)
            {
                (state[i], errors[i]) = (0, 0);
            }
        }
    }
}

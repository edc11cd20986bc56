using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>Shows that a state lies in the basin of an equilibrium, by Lyapunov's direct method.</summary>
/// <remarks>
/// With A the Jacobian of the living species and A'P + PA = -I, the ellipsoid d'Pd = V through the state is a trap if,
/// all over the box around it, the Jacobian differs too little from A to spoil the inequality, and every dying species
/// declines and pushes the others too weakly to move them out. It works in bands, so it is evidence and not proof; the
/// proof is CertifiedBasin.
/// </remarks>
internal sealed class Basin
{
    // The form decreases while the norm of PE + E'P is below 1; the rest is a margin.
    private const double LargestPerturbation = 0.9;

    // An ellipsoid that reaches further in a logarithm is not tried.
    private const double LargestReach = 1.5;

    // A coordinate below this share of its unit is too close to 0 to serve as a scale.
    private const double LeastScale = 1e-6;

    // The ellipsoid is sized for this multiple of the push at the equilibrium; twice the true push is needed.
    private const double PushAllowance = 8;

    // The square of a smaller push is close to underflow, so it counts as none.
    private const double NegligiblePush = 1e-150;

    // The centre of the box is uncertain by the equilibrium's stated error divided by this.
    private const double CentreErrorDivisor = 10;

    private readonly Field field;
    private readonly int[] living;
    private readonly double[] units;
    private readonly double[] jacobian;
    private readonly double[] form;
    private readonly double[] inverseDiagonal;

    private Basin(Field field, RestPoint point)
    {
        this.field = field;
        Point = point;
        living = [.. Enumerable.Range(0, field.Dimension).Where(i => !point.Dying.Contains(i))];
        units = Array.ConvertAll(living, i => ScaleOf(field, point, i));
        jacobian = new double[living.Length * living.Length];
        form = new double[jacobian.Length];
        inverseDiagonal = new double[living.Length];
    }

    public RestPoint Point { get; }

    private int Size => living.Length;

    /// <summary>Null unless the equilibrium is linearly stable by more than rounding can explain.</summary>
    public static Basin? Of(Field field, RestPoint point)
    {
        field.MoveTo(point.State);
        for (var i = 0; i < field.Dimension; i++)
        {
            if (point.Dying.Contains(i) && !(field.Speed(i) < 0))
            {
                return null;
            }
        }

        var basin = new Basin(field, point);
        return basin.FindForm() ? basin : null;
    }

    public bool Contains(double[] coordinates, double[] state)
    {
        field.MoveTo(Point.State);
        var trace = Trace();

        // The ellipsoid is made wide enough for the push expected of the dying species, then checked against its true
        // bound.
        var expectedPush = Push(state, (i, j) => Math.Abs(field.Slope(i, j)));
        var level = Math.Max(Level(coordinates), trace * Math.Pow(PushAllowance * expectedPush, 2));
        if (BoxAround(level, state) is not { } box)
        {
            return false;
        }

        field.Cover(box);
        for (var i = 0; i < state.Length; i++)
        {
            if (Point.Dying.Contains(i) && !(field.SpeedBand(i).High < 0))
            {
                return false;
            }
        }

        var perturbation = Perturbation(box);
        var push = Push(state, (i, j) => field.SlopeBand(i, j).Magnitude);
        var withstandsPush = push < NegligiblePush || (1 - perturbation) * Math.Sqrt(level / trace) >= 2 * push;
        return perturbation < LargestPerturbation && withstandsPush;
    }

    private static double ScaleOf(Field field, RestPoint point, int variable)
    {
        if (field.IsLogged(variable))
        {
            return 1;
        }

        var size = Math.Abs(point.State[variable]);
        return size > LeastScale * field.UnitOf(variable) ? size : field.UnitOf(variable);
    }

    private double Trace()
    {
        var trace = 0.0;
        for (var a = 0; a < Size; a++)
        {
            trace += form[a * Size + a];
        }

        return trace;
    }

    // The box that holds the ellipsoid d'Pd = level, with each dying species between 0 and its present value. Null if
    // it is too large.
    private Band[]? BoxAround(double level, double[] state)
    {
        var box = Array.ConvertAll(state, value => new Band(0, value));
        for (var a = 0; a < Size; a++)
        {
            var i = living[a];
            var reach = Math.Sqrt(level * inverseDiagonal[a]);
            if (field.IsLogged(i) && !(reach < LargestReach))
            {
                return null;
            }

            var offset = Band.Around(0, reach * units[a]);
            var centre = Band.Around(Point.State[i], Point.Errors[i] / CentreErrorDivisor);
            box[i] = field.IsLogged(i) ? centre * Band.Exp(offset) : centre + offset;
        }

        return box;
    }

    private bool FindForm()
    {
        for (var a = 0; a < Size; a++)
        {
            for (var b = 0; b < Size; b++)
            {
                var j = living[b];
                jacobian[a * Size + b] =
                    field.Slope(living[a], j) * (field.IsLogged(j) ? Point.State[j] : units[b]) / units[a];
            }
        }

        return SmallMatrix.SolveLyapunov(jacobian, form, Size) && SmallMatrix.TryInverseDiagonal(form, inverseDiagonal);
    }

    private double Level(double[] coordinates)
    {
        Span<double> offset = stackalloc double[Size];
        for (var a = 0; a < Size; a++)
        {
            var i = living[a];
            offset[a] = field.IsLogged(i)
                ? coordinates[i] - Math.Log(Point.State[i])
                : (coordinates[i] - Point.State[i]) / units[a];
        }

        var level = 0.0;
        for (var k = 0; k < form.Length; k++)
        {
            level += offset[k / Size] * form[k] * offset[k % Size];
        }

        return level;
    }

    // The length of |P| b, where b bounds what the dying species add to the speeds of the living.
    private double Push(double[] state, Func<int, int, double> slope)
    {
        Span<double> pushed = stackalloc double[Size];
        for (var j = 0; j < state.Length; j++)
        {
            var pushes = Point.Dying.Contains(j) && state[j] > 0;
            if (!pushes)
            {
                continue;
            }

            for (var b = 0; b < Size; b++)
            {
                var added = slope(living[b], j) * state[j] / units[b];
                for (var a = 0; a < Size; a++)
                {
                    pushed[a] += Math.Abs(form[a * Size + b]) * added;
                }
            }
        }

        var squares = 0.0;
        foreach (var part in pushed)
        {
            squares += part * part;
        }

        return Math.Sqrt(squares);
    }

    // A bound on the norm of PE + E'P over every departure E of the Jacobian within the box.
    private double Perturbation(Band[] box)
    {
        Span<double> sums = stackalloc double[Size];
        for (var c = 0; c < Size; c++)
        {
            for (var b = 0; b < Size; b++)
            {
                var j = living[b];
                var entry = field.SlopeBand(living[c], j) * (field.IsLogged(j) ? box[j] : Band.Of(units[b]));
                var centre = jacobian[c * Size + b];
                var departure = Math.Max(entry.High / units[c] - centre, centre - entry.Low / units[c]);
                for (var a = 0; a < Size; a++)
                {
                    var term = Math.Abs(form[a * Size + c]) * departure;
                    sums[a] += term;
                    sums[b] += term;
                }
            }
        }

        var largest = 0.0;
        foreach (var sum in sums)
        {
            largest = Math.Max(largest, sum);
        }

        return largest;
    }
}

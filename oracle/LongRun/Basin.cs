using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// Shows that a state lies in the basin of an equilibrium. With A the Jacobian of the living species and A'P + PA = -I,
/// the ellipsoid d'Pd = V through the state is a trap if, all over the box around it, the Jacobian differs too little
/// from A to spoil the inequality, and every dying species declines and pushes the others too weakly to move them out.
/// </summary>
internal sealed class Basin
{
    private const double LargestSpoil = 0.9;
    private const double LargestReach = 1.5;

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
        units = Array.ConvertAll(living, i => field.IsLogged(i) ? 1
            : Math.Abs(point.State[i]) > 1e-6 * field.UnitOf(i) ? Math.Abs(point.State[i])
            : field.UnitOf(i));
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
        var trace = 0.0;
        for (var a = 0; a < Size; a++)
        {
            trace += form[a * Size + a];
        }

        // The ellipsoid is made wide enough for the push expected of the dying species, then checked against its true
        // bound.
        var level = Math.Max(
            Level(coordinates),
            trace * Math.Pow(8 * Push(state, (i, j) => Math.Abs(field.Slope(i, j))), 2)
        );
        var box = Array.ConvertAll(state, value => new Band(0, value));
        for (var a = 0; a < Size; a++)
        {
            var i = living[a];
            var reach = Math.Sqrt(level * inverseDiagonal[a]);
            if (field.IsLogged(i) && !(reach < LargestReach))
            {
                return false;
            }

            var offset = Band.Around(0, reach * units[a]);
            var centre = Band.Around(Point.State[i], Point.Errors[i] / 10);
            box[i] = field.IsLogged(i) ? centre * Band.Exp(offset) : centre + offset;
        }

        field.Cover(box);
        for (var i = 0; i < state.Length; i++)
        {
            if (Point.Dying.Contains(i) && !(field.SpeedBand(i).High < 0))
            {
                return false;
            }
        }

        var spoil = Spoil(box);
        var push = Push(state, (i, j) => field.SlopeBand(i, j).Magnitude);
        return spoil < LargestSpoil && (push < 1e-150 || (1 - spoil) * Math.Sqrt(level / trace) >= 2 * push);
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
            for (var b = 0; b < Size && Point.Dying.Contains(j) && state[j] > 0; b++)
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
    private double Spoil(Band[] box)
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

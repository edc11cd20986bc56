using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// A stretch of a limit set, kept at the Chebyshev points of each step so that it can be read anywhere between them.
/// </summary>
internal sealed class Orbit : IStepObserver
{
    public const int PlacesPerStep = 8;

    private const int NodesPerStep = 12;

    // Bounds the memory that an orbit takes.
    private const int MostSteps = 50_000;

    // The error of a coordinate, in its unit: that of shooting and of the interpolation.
    private const double Error = 1e-6;

    // On a loop, a vanishing species whose logarithm is below this may be lower still at the same place of later
    // rounds.
    private const double FadingLevel = -10;

    // Stands for a distance of 0 from a node, which then takes all the weight.
    private const double LeastGap = 1e-100;

    private static readonly double[] Nodes =
    [
        .. Enumerable.Range(0, NodesPerStep + 1).Select(k => (1 - Math.Cos(Math.PI * k / NodesPerStep)) / 2),
    ];

    private readonly Field field;
    private readonly Face dying;
    private readonly double[] floors;
    private readonly List<double[]> steps = [];

    private Orbit(Field field, Face dying, double[] floors)
    {
        this.field = field;
        this.dying = dying;
        this.floors = floors;
    }

    /// <summary>
    /// Follows the solution from <paramref name="start"/> for a time; null if that fails. The dying species count as
    /// exactly 0, and so does a logarithm below its entry in <paramref name="floors"/>.
    /// </summary>
    public static Lazy<Orbit?> From(
        Field field,
        Driver driver,
        double[] start,
        double duration,
        Face dying,
        double[]? floors = null
    ) =>
        new(() =>
        {
            var orbit = new Orbit(field, dying, floors ?? [.. start.Select(_ => double.NegativeInfinity)]);
            var trajectory = new Trajectory(field.Parameters, [.. start], duration) { Observer = orbit };
            driver.Run(field.Frame, ReturnMap.Tolerance, [trajectory]);
            return trajectory.Outcome == RunStatus.Reached ? orbit : null;
        });

    public bool Observe(in StepView step)
    {
        var values = new double[field.Dimension * Nodes.Length];
        for (var k = 0; k < values.Length; k++)
        {
            values[k] = step.At(k / Nodes.Length, Nodes[k % Nodes.Length]);
        }

        steps.Add(values);
        return steps.Count < MostSteps;
    }

    /// <summary>
    /// Evenly spread places on the orbit. A place is a number from 0 upwards, of which each step takes up 1.
    /// </summary>
    public IEnumerable<double> Places() =>
        Enumerable.Range(0, PlacesPerStep * steps.Count + 1).Select(k => (double)k / PlacesPerStep);

    /// <summary>The state at a place.</summary>
    public void Read(double place, Span<Band> state)
    {
        // The barycentric formula for Chebyshev points of the second kind: Berrut and Trefethen (2004), Barycentric
        // Lagrange interpolation.
        var index = Math.Clamp((int)place, 0, steps.Count - 1);
        var fraction = Math.Clamp(place - index, 0, 1);
        Span<double> weights = stackalloc double[Nodes.Length];
        var total = 0.0;
        for (var k = 0; k < Nodes.Length; k++)
        {
            var gap = fraction - Nodes[k];
            var sign = k % 2 == 0 ? 1 : -1;
            var share = k is 0 or NodesPerStep ? 0.5 : 1;
            weights[k] = sign * share / (gap == 0 ? LeastGap : gap);
            total += weights[k];
        }

        for (var i = 0; i < field.Dimension; i++)
        {
            var coordinate = 0.0;
            for (var k = 0; k < Nodes.Length; k++)
            {
                coordinate += weights[k] / total * steps[index][i * Nodes.Length + k];
            }

            var unit = field.IsLogged(i) ? Math.Max(1, Math.Abs(coordinate) / Flow.LogarithmRange) : field.UnitOf(i);
            var countsAsZero = dying.Contains(i) || coordinate < floors[i];
            state[i] = countsAsZero ? default : field.Frame.BandOf(i, coordinate, Error * unit);
            if (double.IsFinite(floors[i]) && coordinate < FadingLevel)
            {
                state[i] = state[i] with { Low = 0 };
            }
        }
    }
}

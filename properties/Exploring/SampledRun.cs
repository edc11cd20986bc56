using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>What to simulate. The system has no parameters left.</summary>
internal sealed record SimulationTask(
    OdeSystem System,
    Rational[] Start,
    IReadOnlyList<ShownQuantity> Columns,
    TimeGrid Times
);

/// <summary>One integration at one precision.</summary>
/// <param name="Rows">The columns and then the variables, at each time of the grid that was reached.</param>
/// <param name="Glimpses">The same after 1, 2, 4, … steps, which show their sizes whatever the grid.</param>
/// <param name="Floor">The size below which errors were held absolutely, not relative to each variable.</param>
/// <param name="Steps">The steps it took.</param>
/// <param name="Outcome">Why it ended.</param>
/// <param name="End">When it ended.</param>
internal sealed record SampledRun(
    List<BigFloat[]> Rows,
    List<BigFloat[]> Glimpses,
    double Floor,
    long Steps,
    RunStatus Outcome,
    double End
)
{
    public const int DoubleDigits = 13;
    public const int DoubleDoubleDigits = 29;

    // Steps times the cost of one, in products of short numbers: of the order of a minute.
    private const double WorkLimit = 3e8;

    /// <summary>
    /// A run in doubles. Errors are held relative to each variable however small it gets, unless that stalls,
    /// as it does where a variable is the difference of large ones.
    /// </summary>
    public static SampledRun First(SimulationTask task)
    {
        var floor =
            1e-3 * task.Start.Select(value => Math.Abs(value.ToDouble())).Where(size => size > 0).Append(1).Min();
        var options = IntegrationOptions.ForDigits(DoubleDigits);
        var absolute = Run<Real64>(task, options with { Floor = floor }, task.Times.Count);
        var steps = Math.Min(options.MaxSteps, 20 * absolute.Steps + 20_000);
        var relative = Run<Real64>(
            task,
            options with
            {
                Floor = Math.Min(floor, 1e-250),
                MaxSteps = steps,
            },
            absolute.Rows.Count
        );
        return relative.Rows.Count == absolute.Rows.Count
            ? relative with
            {
                Outcome = absolute.Outcome,
                End = absolute.End,
            }
            : absolute;
    }

    /// <summary>The same times again, with an error of 10^-<paramref name="digits"/> a step.</summary>
    public SampledRun Refined(SimulationTask task, int digits)
    {
        var options = IntegrationOptions.ForDigits(digits) with { Floor = Floor };
        var stepCost = (double)digits * digits * (1 + digits / 100.0) * ExprWalk.Nodes(task.System.Rates).Count / 10;
        var run =
            digits <= DoubleDoubleDigits
                ? Run<DoubleDouble>(task, options, Rows.Count)
                : Run<BigFloat>(task, options with { MaxSteps = (long)(WorkLimit / stepCost) + 1 }, Rows.Count);
        return run.Rows.Count == Rows.Count ? run with { Outcome = Outcome, End = End } : run;
    }

    private static SampledRun Run<T>(SimulationTask task, IntegrationOptions options, int count)
        where T : struct, IFloat<T>
    {
        var bits = T.Precision(options.Bits);
        var flow = Flow.Of(
            task.System,
            Frame.For(task.System, Array.ConvertAll(task.Start, value => value.ToDouble())).Logged
        );
        var tape = new Tape(
            task.System.Variables,
            [.. task.Columns.Select(column => column.Formula), .. task.System.Variables.Select(Expr.Symbol)]
        );
        var slots = tape.NewSlots<BigFloat>(bits);
        var solver = new Solver<T>(flow, options);
        solver.Start([], flow.ToCoordinates(Array.ConvertAll(task.Start, value => T.From(value, bits))));
        var end = T.From(task.Times.To, bits);
        List<BigFloat[]> rows = [];
        List<BigFloat[]> glimpses = [];
        while (rows.Count < count)
        {
            var time = T.From(task.Times[rows.Count], bits);
            if (time.Sign == 0)
            {
                rows.Add(Shown(task.Start.Select(value => BigFloat.From(value, bits))));
            }
            else if ((solver.Time - time).Sign >= 0)
            {
                rows.Add(Shown(Values(solver.At(T.From(1, bits) - (solver.Time - time) / solver.Length))));
            }
            else if (!solver.Step(end))
            {
                break;
            }
            else if (solver.Steps >= 1L << glimpses.Count)
            {
                glimpses.Add(Shown(Values(solver.State)));
            }
        }

        return new SampledRun(
            rows,
            glimpses,
            options.Floor,
            solver.Steps,
            rows.Count == count ? RunStatus.Reached : solver.Outcome,
            solver.Time.ToDouble()
        );

        IEnumerable<BigFloat> Values(T[] state) =>
            state.Select((coordinate, i) => flow.IsLogarithmic(i) ? Exp(coordinate, bits) : Widen(coordinate, bits));

        BigFloat[] Shown(IEnumerable<BigFloat> state)
        {
            state.ToArray().CopyTo(slots, 0);
            tape.Run(slots);
            return Array.ConvertAll(tape.Outputs, slot => slots[slot]);
        }
    }

    // A population may lie far below the range of doubles.
    private static BigFloat Exp<T>(T logarithm, int bits)
        where T : struct, IFloat<T> =>
        Math.Abs(logarithm.ToDouble()) < 600 ? Widen(T.Exp(logarithm), bits) : BigFloat.Exp(Widen(logarithm, bits));

    private static BigFloat Widen<T>(T value, int bits)
        where T : struct, IFloat<T> =>
        value is BigFloat wide
            ? wide
            : BigFloat.FromDouble(value.ToDouble(), bits)
                + BigFloat.FromDouble((value - T.FromDouble(value.ToDouble(), bits)).ToDouble(), bits);
}

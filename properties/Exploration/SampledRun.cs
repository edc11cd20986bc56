using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Exploration;

/// <summary>What to simulate. The system has no parameters left.</summary>
internal sealed record SimulationTask(OdeSystem System, Rational[] Start, IReadOnlyList<Column> Columns, TimeGrid Times);

/// <summary>One integration at one precision.</summary>
/// <param name="Rows">The columns at each time of the grid that was reached.</param>
/// <param name="Outcome">Why it ended.</param>
/// <param name="End">When it ended.</param>
internal sealed record SampledRun(List<BigFloat[]> Rows, Outcome Outcome, double End)
{
    public const int DoubleDigits = 13;
    public const int DoubleDoubleDigits = 29;

    // Steps times the cost of one, in products of short numbers: of the order of a minute.
    private const double WorkLimit = 3e8;

    /// <summary>Integrates with an error of 10^-<paramref name="digits"/> a step, through the first <paramref name="rows"/> times.</summary>
    public static SampledRun Of(SimulationTask task, int digits, int rows) => digits switch
    {
        <= DoubleDigits => Run<Real64>(task, digits, rows),
        <= DoubleDoubleDigits => Run<DoubleDouble>(task, digits, rows),
        _ => Run<BigFloat>(task, digits, rows),
    };

    private static SampledRun Run<T>(SimulationTask task, int digits, int count)
        where T : struct, IFloat<T>
    {
        var options = Options(task, digits);
        var bits = T.Precision(options.Bits);
        var flow = Flow.Of(task.System, Frame.For(task.System, Array.ConvertAll(task.Start, value => value.ToDouble())).Logged);
        var tape = new Tape(task.System.Variables, [.. task.Columns.Select(column => column.Formula)]);
        var slots = tape.NewSlots<BigFloat>(bits);
        var solver = new Solver<T>(flow, options);
        solver.Start([], flow.ToCoordinates(Array.ConvertAll(task.Start, value => T.From(value, bits))));
        var end = T.From(task.Times.To, bits);
        List<BigFloat[]> rows = [];
        while (rows.Count < count)
        {
            var time = T.From(task.Times[rows.Count], bits);
            if (time.Sign == 0)
            {
                AddRow(task.Start.Select(value => BigFloat.From(value, bits)));
            }
            else if ((solver.Time - time).Sign >= 0)
            {
                var state = solver.At(T.From(1, bits) - (solver.Time - time) / solver.Length);
                AddRow(state.Select((coordinate, i) => flow.IsLogarithmic(i) ? Exp(coordinate, bits) : Widen(coordinate, bits)));
            }
            else if (!solver.Step(end))
            {
                break;
            }
        }

        return new SampledRun(rows, rows.Count == count ? Outcome.Reached : solver.Outcome, solver.Time.ToDouble());

        void AddRow(IEnumerable<BigFloat> state)
        {
            state.ToArray().CopyTo(slots, 0);
            tape.Run(slots);
            rows.Add(Array.ConvertAll(tape.Outputs, slot => slots[slot]));
        }
    }

    private static IntegrationOptions Options(SimulationTask task, int digits)
    {
        // Errors count relative to each variable, down to a thousandth of the smallest start.
        var floor = 1e-3 * task.Start.Select(value => Math.Abs(value.ToDouble())).Where(size => size > 0).Append(1).Min();
        var options = IntegrationOptions.ForDigits(digits) with { Floor = floor };
        var stepCost = (double)digits * digits * (1 + digits / 100.0) * ExprWalk.Nodes(task.System.Rates).Count / 10;
        return digits <= DoubleDoubleDigits ? options : options with { MaxSteps = (long)(WorkLimit / stepCost) + 1 };
    }

    // A population may lie far below the range of doubles.
    private static BigFloat Exp<T>(T logarithm, int bits)
        where T : struct, IFloat<T> => Math.Abs(logarithm.ToDouble()) < 600 ? Widen(T.Exp(logarithm), bits) : BigFloat.Exp(Widen(logarithm, bits));

    private static BigFloat Widen<T>(T value, int bits)
        where T : struct, IFloat<T> =>
        value is BigFloat wide ? wide : BigFloat.FromDouble(value.ToDouble(), bits) + BigFloat.FromDouble((value - T.FromDouble(value.ToDouble(), bits)).ToDouble(), bits);
}

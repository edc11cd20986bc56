using System.Globalization;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Reading.Importers;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>
/// A solution at evenly spaced times, with the confirmed digits of each value. A digit is confirmed when a second
/// integration, at least eight digits more accurate, agrees with it; the precision rises until enough are.
/// </summary>
internal sealed class Simulation
{
    public const int DefaultDigits = 8;
    public const int MaxDigits = 300;

    private const int GuardDigits = 4;
    private const int Gap = 8;
    private const int MaxWorkingDigits = 1_000;

    // Once two runs differ by this power of ten times a variable's size, any later agreement between them is chance.
    private const double PartedAt = -2;

    private readonly SampledRun coarse;
    private readonly SampledRun fine;
    private readonly int wanted;
    private readonly bool strict;
    private readonly int partedRow;
    private readonly int firstShortRow;

    private Simulation(SimulationTask task, SampledRun coarse, SampledRun fine, int? digits)
    {
        (Task, this.coarse, this.fine) = (task, coarse, fine);
        (wanted, strict) = (digits ?? DefaultDigits, digits is not null);
        var shown = Enumerable.Range(0, task.Columns.Count).ToList();
        var variables = Enumerable.Range(shown.Count, task.System.Dimension).ToList();
        double[] sizes =
        [
            .. shown
                .Concat(variables)
                .Select(column =>
                    Rows.Concat(fine.Glimpses)
                        .Where(row => row[column].IsFinite)
                        .Select(row => Log10(row[column]))
                        .DefaultIfEmpty(0)
                        .Max()
                ),
        ];
        var largest = variables.Max(column => sizes[column]);
        partedRow = FirstRow(variables, (row, column) =>
            Error(row, column) > Math.Max(sizes[column], largest - Gap) + PartedAt
        );

        // A value that is truly 0 has no digits to confirm; it is enough that it is negligible.
        bool IsZero(int row, int column) =>
            !(Confirmed(row, column) >= 1) && Error(row, column) < Math.Max(sizes[column], largest) - wanted - Gap;
        firstShortRow = Math.Min(
            partedRow,
            FirstRow(shown, (row, column) => Confirmed(row, column) < wanted && !IsZero(row, column))
        );

        int FirstRow(List<int> columns, Func<int, int, bool> test) =>
            Enumerable
                .Range(0, Rows.Count)
                .FirstOrDefault(row => columns.Exists(column => test(row, column)), Rows.Count);
    }

    public SimulationTask Task { get; }

    /// <summary>Each row begins with the columns of the task.</summary>
    public IReadOnlyList<BigFloat[]> Rows => fine.Rows;

    /// <summary>Whether every time was reached and, where digits were asked for, all of them are confirmed.</summary>
    public bool IsComplete => Rows.Count == Task.Times.Count && (!strict || firstShortRow == Rows.Count);

    /// <summary>Sentences on where the solution ends early or loses digits.</summary>
    public IEnumerable<string> Warnings => new[] { Shortfall, EarlyEnd }.OfType<string>();

    public TextTable Table =>
        new(
            [
                Task.Columns.Any(column => column.Label == "time") ? "(time)" : "time",
                .. Task.Columns.Select(column => column.Label),
            ],
            Rows.Select(
                (_, row) =>
                    (IReadOnlyList<string>)[TimeText(row), .. Task.Columns.Select((_, column) => Cell(row, column))]
            )
        );

    public string StartText =>
        $"Start: {Assignments.Text(Task.System.Variables.Zip(Task.Start, KeyValuePair.Create))}.";

    private string Parting =>
        partedRow < Rows.Count
            ? $", and from time {TimeText(partedRow)} none: the solution is sensitive to its start"
            : "";

    private string? Shortfall =>
        firstShortRow == Rows.Count
            ? null
            : $"From time {TimeText(firstShortRow)} some values have fewer than {wanted} confirmed digits{Parting}. "
                + (
                    strict
                        ? "Only confirmed digits are printed; more would pass the limit on work."
                        : "--digits N raises the precision and prints only confirmed digits."
                );

    private string? EarlyEnd =>
        Rows.Count == Task.Times.Count
            ? null
            : $"The integration ends at time {DecimalDigits.Rounded(fine.End)}: "
                + fine.Outcome switch
                {
                    RunStatus.Overflowed => "the solution grows beyond the range of the arithmetic.",
                    RunStatus.Undefined => "a right-hand side is undefined there.",
                    RunStatus.BudgetSpent => "the limit on work is reached.",
                    _ => "the solution blows up or meets a singularity.",
                };

    /// <param name="task">What to simulate.</param>
    /// <param name="digits">
    /// Null for <see cref="DefaultDigits"/> from the quick arithmetics alone, printed whether confirmed or not.
    /// </param>
    /// <exception cref="Syntax.InputException">The equations are undefined at the start.</exception>
    public static Simulation Run(SimulationTask task, int? digits = null)
    {
        var coarse = SampledRun.First(task);
        if (coarse is { Outcome: RunStatus.Undefined, End: 0 })
        {
            throw Assignments.Error(
                "A right-hand side is undefined at the start. Choose other values with --set or --start."
            );
        }

        var working = Math.Max(SampledRun.DoubleDigits, (digits ?? 0) + GuardDigits);
        coarse = working > SampledRun.DoubleDigits ? coarse.Refined(task, working) : coarse;
        Simulation? best = null;
        var limit = digits is null ? SampledRun.DoubleDoubleDigits : MaxWorkingDigits;
        for (working += Gap; working <= limit; working += working < SampledRun.DoubleDoubleDigits ? Gap : working / 2)
        {
            var fine = coarse.Refined(task, working);
            if (best is not null && fine.Outcome == RunStatus.BudgetSpent && fine.Rows.Count < coarse.Rows.Count)
            {
                break;
            }

            (best, coarse) = (new Simulation(task, coarse, fine, digits), fine);
            if (best.firstShortRow == best.Rows.Count)
            {
                break;
            }
        }

        return best!;
    }

    /// <summary>
    /// What the solution does as time goes on, far beyond the end of the table, and whether that is certified.
    /// </summary>
    public string LongRun()
    {
        if (Task.System.Rates.ToList().FindIndex(rate => rate.IsOne) is >= 0 and var clock)
        {
            return $"The long-run behaviour is not classified, because {Task.System.Variables[clock]} grows like "
                + "time itself.";
        }

        var run = Classifier.Classify(Task.System, [], Array.ConvertAll(Task.Start, value => value.ToDouble()));
        return run.Fate is Undetermined
            ? FateText.Of(run)
            : $"{FateText.Of(run)} {FateCertificate.Sentence(Task.System, Task.Start, run.Fate)}";
    }

    private static double Log10(BigFloat value) => value.LogSize / Math.Log(10);

    // log10 of the difference between the runs; not a number where both are undefined.
    private double Error(int row, int column)
    {
        var (rough, value) = (coarse.Rows[row][column], Rows[row][column]);
        return rough.IsFinite && value.IsFinite ? Log10(rough - value)
            : rough.IsFinite == value.IsFinite ? double.NaN
            : double.PositiveInfinity;
    }

    private double Confirmed(int row, int column) =>
        Error(row, column) is var error && double.IsNegativeInfinity(error)
            ? wanted
            : Math.Floor(Log10(Rows[row][column]) - error);

    private string TimeText(int row)
    {
        var digits = Math.Max(wanted, 15);
        return DecimalDigits.Exact(Task.Times[row]) is var exact && NumberText.IsDecimal(exact)
            ? exact
            : BigFloat.From(Task.Times[row], 4 * digits + 32).ToString(digits);
    }

    private string Cell(int row, int column)
    {
        var value = Rows[row][column];
        if (!value.IsFinite || (row < partedRow && !coarse.Rows[row][column].IsFinite) || (strict && row >= partedRow))
        {
            return "";
        }

        var confirmed = row >= partedRow ? wanted : Math.Min(wanted, Confirmed(row, column));

        // With no digit of its own, a value is 0 to within a power of ten.
        return confirmed >= 1
            ? value.ToString(strict ? (int)confirmed : wanted)
            : string.Create(CultureInfo.InvariantCulture, $"0e{Math.Ceiling(Error(row, column)) + 2}");
    }
}

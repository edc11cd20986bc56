using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// A goal evaluated afresh at an exact case: its algebra exactly, and its solution twice, by Taylor series at 30 digits
/// and by Radau in double. It holds only what both integrations agree on, and nothing that search computed.
/// </summary>
internal sealed class Confirmation
{
    private const int Bits = 128;

    // Steps at 30 digits are dear; the solution gets this many for each that Radau needed.
    private const int PreciseStepsPerStep = 12;
    private const int MostPreciseSteps = 150_000;

    private readonly Observation precise;
    private readonly Observation second;

    private Confirmation(ExactCase exact, Observation precise, Observation second)
    {
        Case = exact;
        this.precise = precise;
        this.second = second;
    }

    public ExactCase Case { get; }

    public Fate Fate => precise.Run.Fate;

    /// <summary>The solution at 30 digits.</summary>
    public SolutionRun Run => precise.Run;

    /// <summary>When the body of an always first failed clearly.</summary>
    public Band? FirstBreach => precise.FirstBreach;

    /// <summary>When a variable reaches 0, if the goal asks and one does.</summary>
    public Exit? Zero => precise.Zero;

    /// <summary>
    /// Null unless the case is exactly in the goal's domain and the two integrations follow the same course.
    /// </summary>
    public static Confirmation? Of(Proposal proposal)
    {
        var goal = new CompiledGoal(proposal.Goal);
        if (ExactAt(proposal) is not { } exact)
        {
            return null;
        }

        var (values, digits) = ValuesAt(exact);
        var second = Observation.Of(goal, [values], new Classifier(IntegrationMethod.Radau), Effort.Thorough)[0];
        var driver = new PreciseDriver(digits[..goal.Goal.System.Parameters.Count], digits[goal.Start]);
        var steps =
            second.Run.Fate is Undetermined
                ? Effort.Quick.Steps
                : Math.Min(Effort.Patient.Steps + PreciseStepsPerStep * second.Run.Steps, MostPreciseSteps);
        var precise = Observation.Of(
            goal,
            [values],
            new Classifier(driver, new LaneDriver()),
            Effort.Thorough with
            {
                Steps = steps,
            }
        )[0];
        if (!FateCheck.Upholds(precise.Run, exact, driver))
        {
            precise.WithdrawFate();
        }

        return TakeSameCourse(precise, second, driver) ? new Confirmation(exact, precise, second) : null;
    }

    /// <summary>The hypotheses and conclusion at an exact case, with the solution in double alone.</summary>
    public static (Grade Hypotheses, Grade Then, Fate? Fate) InDouble(Proposal proposal)
    {
        var goal = new CompiledGoal(proposal.Goal);
        if (ExactAt(proposal) is not { } exact)
        {
            return default;
        }

        var seen = Observation.Of(goal, [ValuesAt(exact).Values], new Classifier(), Effort.Thorough)[0];
        if (seen.Run.Fate is Cycles { IsNeutral: true } cycle && !FateCheck.HasCentre(exact, seen.Run, cycle))
        {
            seen.WithdrawFate();
        }

        return (seen.Judge(goal.Hypotheses).Grade, seen.Judge(goal.Goal.Then).Grade, seen.Run.Fate);
    }

    /// <summary>The weaker of the two integrations' grades; unknown if they point different ways.</summary>
    public Grade GradeOf(Formula formula)
    {
        var (first, other) = ((int)precise.Judge(formula).Grade, (int)second.Judge(formula).Grade);
        return first * other <= 0 ? Grade.Unknown : (Grade)(Math.Abs(first) < Math.Abs(other) ? first : other);
    }

    /// <summary>
    /// For a reader: agreement within the integration error shows as true, and only a clear gap as false.
    /// </summary>
    public Truth TruthOf(Formula formula) =>
        GradeOf(formula) switch
        {
            Grade.False => Truth.False,
            >= Grade.LikelyTrue => Truth.True,
            _ => Truth.Unknown,
        };

    /// <summary>
    /// What both integrations allow for an expression with limits in it; null if it has no limit or no known value.
    /// </summary>
    public Band? ValueOf(Expr expr)
    {
        var (first, other) = (precise.ValueOf(expr), second.ValueOf(expr));
        var band = first.Band.Hull(other.Band);
        var hasLimit = Case.Goal.Quantities.OfType<LongRunValue>().Any(limit => expr.Symbols().Contains(limit.Name));
        return hasLimit && band.IsFinite && first.IsSharp ? band : null;
    }

    private static ExactCase? ExactAt(Proposal proposal) =>
        proposal.ToExact() is { } point
        && new ExactCase(proposal.Goal, point, proposal.Solver) is { IsInDomain: Truth.True } exact
            ? exact
            : null;

    private static (CaseValues Values, DoubleDouble[] Digits) ValuesAt(ExactCase exact)
    {
        DoubleDouble[] digits =
        [
            .. exact.Goal.Unknowns.Select(unknown =>
                DoubleDouble.From(Approximation(exact.Point, Expr.Symbol(unknown.Name)), Bits)
            ),
        ];
        var values = Array.ConvertAll(digits, value => value.ToDouble());
        return (new CaseValues(values, Array.ConvertAll(values, Band.Of), exact.TruthOf), digits);
    }

    private static Rational Approximation(ExactPoint point, Expr symbol) =>
        point.RationalOf(symbol) ?? point.Enclose(symbol, Bits).Middle.ToRational();

    private static bool TakeSameCourse(Observation precise, Observation second, PreciseDriver driver)
    {
        // A failure that only rounding causes comes much later at 30 digits.
        static bool Overlap(Band? left, Band? right) =>
            left is not { } first
            || right is not { } other
            || (first.Low <= 1.5 * other.High && other.Low <= 1.5 * first.High);

        var (run, other) = (precise.Run, second.Run);
        if (!precise.Failures.Zip(second.Failures, Overlap).All(overlap => overlap))
        {
            return false;
        }

        // Nothing that both grade firmly rests on a fate that one of them lacks, and no two integrations share a
        // chaotic course.
        if (run.Fate is Undetermined || other.Fate is Undetermined || (run.Fate is Chaotic && other.Fate is Chaotic))
        {
            return true;
        }

        var until = run.Exit?.Time ?? run.Time;
        return run.Fate.GetType() == other.Fate.GetType() && driver.IsFollowedByRadau(run.Field, 0.9 * until);
    }
}

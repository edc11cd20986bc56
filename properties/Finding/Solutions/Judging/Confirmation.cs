using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>
/// A goal evaluated afresh at an exact case: its algebra exactly, and its solution twice, by Taylor series at 30 digits
/// and by Radau in double. It holds only what both integrations agree on.
/// </summary>
/// <remarks>
/// Agreement is evidence, not proof: no error is enclosed. <see cref="Suspicion"/> and
/// <see cref="NumericalExample"/> decide what a confirmation shows.
/// </remarks>
internal sealed class Confirmation
{
    // More than the 106 bits of a double-double, so that the exact case is rounded no more than that type must.
    private const int Bits = 128;

    // A failure that only rounding causes comes much later at 30 digits. Its two times may differ by this factor.
    private const double LargestFailureTimeRatio = 1.5;

    // The two courses are compared over this share of the run, which stops short of a blow-up or an exit at its end.
    private const double ComparedShare = 0.9;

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
        var effort = Effort.Thorough with { Steps = PreciseSteps(second.Run) };
        var precise = Observation.Of(goal, [values], new Classifier(driver, new LaneDriver()), effort)[0];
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
        var first = (int)precise.Judge(formula).Grade;
        var other = (int)second.Judge(formula).Grade;
        var pointSameWay = first * other > 0;
        if (!pointSameWay)
        {
            return Grade.Unknown;
        }

        return (Grade)(Math.Abs(first) < Math.Abs(other) ? first : other);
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
        var hasLimit = Case.Goal.ValuesIn(expr).Any();
        return hasLimit && band.IsFinite && first.IsSharp ? band : null;
    }

    /// <summary>Whether the lower limit of a variable is clearly not positive.</summary>
    public bool IsLost(int variable) => precise.LowerLimitOf(variable).Band.High <= 0;

    private static int PreciseSteps(SolutionRun inDouble)
    {
        if (inDouble.Fate is Undetermined)
        {
            return Effort.Quick.Steps;
        }

        return Math.Min(Effort.Patient.Steps + PreciseStepsPerStep * inDouble.Steps, MostPreciseSteps);
    }

    private static ExactCase? ExactAt(Proposal proposal)
    {
        if (proposal.ToExact() is not { } point)
        {
            return null;
        }

        var exact = new ExactCase(proposal.Goal, point, proposal.Solver);
        return exact.IsInDomain == Truth.True ? exact : null;
    }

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
        var failTogether = precise.Failures.Zip(second.Failures).All(times => AreClose(times.First, times.Second));
        if (!failTogether)
        {
            return false;
        }

        // Nothing that both grade firmly rests on a fate that one of them lacks, and no two integrations share a
        // chaotic course.
        var (run, other) = (precise.Run, second.Run);
        var oneLacksFate = run.Fate is Undetermined || other.Fate is Undetermined;
        var bothAreChaotic = run.Fate is Chaotic && other.Fate is Chaotic;
        if (oneLacksFate || bothAreChaotic)
        {
            return true;
        }

        var haveSameKindOfFate = run.Fate.GetType() == other.Fate.GetType();
        var end = run.Exit?.Time ?? run.Time;
        return haveSameKindOfFate && driver.IsFollowedByRadau(run.Field, ComparedShare * end);
    }

    // Two times of failure. If one integration saw none, there is nothing to compare.
    private static bool AreClose(Band? left, Band? right)
    {
        if (left is null || right is null)
        {
            return true;
        }

        var (first, other) = (left.Value, right.Value);
        return first.Low <= LargestFailureTimeRatio * other.High && other.Low <= LargestFailureTimeRatio * first.High;
    }
}

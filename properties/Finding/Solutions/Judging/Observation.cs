using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>One case of a goal with its solution followed: it judges any formula of the goal there.</summary>
/// <remarks>
/// It rests on one integration, which is enough for search. A suspicion needs a <see cref="Confirmation"/>, made of
/// two.
/// </remarks>
internal sealed class Observation : IStepObserver
{
    // A margin above this is as large as margins get, as when one side of a comparison is 0.
    private const double SaturatedMargin = 0.99;

    // The error of a period that is read off a closed lap, as a share of it.
    private const double PeriodError = 1e-6;

    private readonly CompiledGoal goal;
    private readonly Band[] unknowns;
    private readonly Func<Formula, Truth> algebra;
    private readonly ConditionWatch[] watches;
    private readonly BoundaryWatch[] zeros = [];
    private readonly Dictionary<Expr, Limits> limits = [];
    private readonly Dictionary<Expr, TimedRun> timed = [];
    private readonly SolutionStart start;
    private SolutionRun? run;
    private Exit? zeroOfLogged;

    private Observation(CompiledGoal goal, CaseValues values)
    {
        this.goal = goal;
        unknowns = values.Bands;
        algebra = values.Algebra;
        var system = goal.Goal.System;
        var parameters = ..system.Parameters.Count;
        var state = values.Values[goal.Start];
        var field = new Field(Frame.For(system, state), values.Values[parameters])
        {
            ParameterBands = unknowns[parameters],
        };
        start = new SolutionStart(field, state);
        watches = Array.ConvertAll(goal.Conditions, condition => new ConditionWatch(
            condition,
            start.Field,
            unknowns,
            unknowns.AsSpan(goal.Start)
        ));
        if (goal.AsksPositivity && start.Field.Frame.Logged.Count < system.Dimension)
        {
            zeros = [.. goal.Positives.Select(WatchForZeros)];
        }

        if (watches.Length > 0 || zeros.Length > 0)
        {
            var lastTime = watches.Select(watch => watch.LastNamedTime).DefaultIfEmpty().Max();
            start = start with { Companion = this, WatchedUntil = lastTime };
        }
    }

    public SolutionRun Run => run!;

    /// <summary>When a variable reaches 0, if the goal asks and one does.</summary>
    public Exit? Zero =>
        goal
            .Positives.Select(ZeroAmong)
            .FirstOrDefault(zero =>
                zero is not null && goal.Positives.Exists(species => species.Contains(zero.Variable))
            );

    /// <summary>For each body of always or eventually, when it first failed clearly.</summary>
    public IEnumerable<Band?> Failures => watches.Select(watch => watch.Failure);

    /// <summary>When the body of an always first failed clearly.</summary>
    public Band? FirstBreach =>
        goal
            .Goal.Then.Atoms()
            .OfType<Always>()
            .Select(always => WatchOf(always.Body)?.Failure)
            .FirstOrDefault(times => times is not null);

    public static Observation[] Of(
        CompiledGoal goal,
        IEnumerable<CaseValues> cases,
        Classifier classifier,
        Effort effort
    )
    {
        Observation[] observations = [.. cases.Select(values => new Observation(goal, values))];
        var starts = Array.ConvertAll(observations, observation => observation.start);
        var runs = classifier.Classify(starts, effort);
        var zeros = goal.AsksPositivity ? classifier.ZerosOfLoggedSpecies(starts, runs, effort) : null;
        for (var i = 0; i < observations.Length; i++)
        {
            observations[i].run = runs[i];
            observations[i].zeroOfLogged = zeros?[i];
        }

        foreach (var time in goal.Times)
        {
            var known = Array.FindAll(observations, observation => observation.ConstantOf(time).IsFinite);
            var ends = classifier.UpTo(
                known.Select(observation => (observation.start, observation.ConstantOf(time).ToDouble())),
                effort
            );
            foreach (var (observation, end) in known.Zip(ends))
            {
                observation.timed[time] = end;
            }
        }

        return observations;
    }

    /// <summary>From now on nothing is judged by the fate, which a second look has not borne out.</summary>
    public void WithdrawFate()
    {
        run = Run with { Fate = new Undetermined(UndeterminedReason.NotConfirmed) };
        limits.Clear();
    }

    bool IStepObserver.Observe(in StepView step)
    {
        var isWanted = false;
        foreach (var watch in zeros)
        {
            isWanted |= watch.Observe(step);
        }

        foreach (var watch in watches)
        {
            isWanted |= watch.Observe(step);
        }

        return isWanted;
    }

    public Judgement Judge(Formula formula)
    {
        if (!goal.NeedsSolution(formula))
        {
            return Judgement.Of(algebra(formula));
        }

        return formula switch
        {
            AllOf all => JudgeAll(all),
            AnyOf any => JudgeAny(any),
            Negation negation => Judge(negation.Operand).Not(),
            Comparison comparison => Compare(comparison),
            StaysPositive { Species: var species } => Behaviour.StaysPositive(
                Run,
                species,
                start.State,
                ZeroAmong(species),
                WatchOf(species)?.IsLost ?? false
            ),
            StaysBounded listed => Behaviour.StaysBounded(Run, listed.Species),
            Persists listed => Behaviour.Persists(Run, listed.Species, LowerLimitOf),
            IsPeriodic => Behaviour.IsOfKind<Cycles>(Run),
            IsChaotic => Behaviour.IsOfKind<Chaotic>(Run),
            ConvergesTo target => Behaviour.ConvergesTo(Run, CoordinatesOf(target)),
            Reaches reaches => Judgement.Of(timed.GetValueOrDefault(reaches.Time)?.Reaches ?? Truth.Unknown),
            HasLimit limit => LimitsOf(limit.Function).Exists,
            Always always => WatchOf(always.Body)?.Always(Run) ?? Judgement.Unknown,
            Eventually eventually => WatchOf(eventually.Body)?.Eventually(Run.Fate) ?? Judgement.Unknown,
            _ => Judgement.Unknown,
        };
    }

    /// <summary>The value of an expression in the unknowns and the limits.</summary>
    public LimitValue ValueOf(Expr expr)
    {
        if (goal.SideOf(expr) is not { } side)
        {
            return LimitValue.Unknown;
        }

        var (tape, slots, used) = side;
        var values = Array.ConvertAll(used, ValueOf);
        Band With(Converter<LimitValue, Band> part)
        {
            unknowns.CopyTo(slots, 0);
            Array.ConvertAll(values, part).CopyTo(slots, unknowns.Length);
            tape.Run(slots);
            return slots[tape.Outputs[0]];
        }

        var whole = new LimitValue(
            With(value => value.Band),
            Array.TrueForAll(values, value => value.IsSharp),
            Array.TrueForAll(values, value => value.IsFirm)
        );
        return whole.IsSharp ? whole : whole with { Seen = With(value => value.Seen) };
    }

    private LimitValue ValueOf(SolutionValue value) =>
        value switch
        {
            LongRunValue { Kind: LimitKind.Superior } limit => LimitsOf(limit.Function).Upper,
            LongRunValue { Kind: LimitKind.Inferior } limit => LimitsOf(limit.Function).Lower,
            LongRunValue limit => LimitsOf(limit.Function).Limit,
            OrbitPeriod when Run.Fate is Cycles cycle => Firm(Band.Around(cycle.Period, PeriodError * cycle.Period)),
            ValueAtTime at when timed.GetValueOrDefault(at.Time) is { Reaches: Truth.True } end => Firm(
                Evaluate(at.Function, end.State, ConstantOf(at.Time))
            ),
            _ => LimitValue.Unknown,
        };

    private static LimitValue Firm(Band band) =>
        band.IsFinite ? new(band, IsSharp: true, IsFirm: true) : LimitValue.Unknown;

    private Band ConstantOf(Expr expr) => Evaluate(expr, [], Band.Unknown);

    private Band Evaluate(Expr function, Band[] state, Band time)
    {
        var tape = goal.FunctionOf(function);
        var slots = tape.SlotsFor(unknowns);
        state.CopyTo(slots, 0);
        tape.Run(slots, time);
        return tape.Output(slots, 0);
    }

    private Judgement JudgeAll(AllOf all)
    {
        var whole = Judgement.Of(true);
        foreach (var operand in all.Operands)
        {
            whole = whole.And(Judge(operand));
            if (whole.Grade == Grade.False)
            {
                break;
            }
        }

        return whole;
    }

    private Judgement JudgeAny(AnyOf any)
    {
        var whole = Judgement.Of(false);
        foreach (var operand in any.Operands)
        {
            whole = whole.Or(Judge(operand));
            if (whole.Grade == Grade.True)
            {
                break;
            }
        }

        return whole;
    }

    public LimitValue LowerLimitOf(int variable) => LimitsOf(Expr.Symbol(goal.Goal.System.Variables[variable])).Lower;

    private Limits LimitsOf(Expr function)
    {
        if (!limits.TryGetValue(function, out var known))
        {
            known = Limits.Of(goal.FunctionOf(function), unknowns, Run);
            limits[function] = known;
        }

        return known;
    }

    private BoundaryWatch WatchForZeros(Face species)
    {
        Band Bounds(int i) => new(species.Contains(i) ? 0 : double.NegativeInfinity, double.PositiveInfinity);
        return new BoundaryWatch(start.Field, [.. Enumerable.Range(0, start.State.Length).Select(Bounds)]);
    }

    // The species that are followed in logarithms share one watch, so the zero may be that of another.
    private Exit? ZeroAmong(Face species) => WatchOf(species)?.Exit ?? zeroOfLogged;

    private BoundaryWatch? WatchOf(Face species) => zeros.ElementAtOrDefault(goal.Positives.IndexOf(species));

    private ConditionWatch? WatchOf(Formula body) => watches.ElementAtOrDefault(goal.Bodies.IndexOf(body));

    private Judgement Compare(Comparison comparison)
    {
        var (left, right) = (ValueOf(comparison.Left), ValueOf(comparison.Right));
        var judgement = Judgement.Compare(left.Band, comparison.Relation, right.Band);
        var areSharp = left.IsSharp && right.IsSharp;
        if (!judgement.IsFirm && !areSharp)
        {
            var seen = Judgement.Compare(left.Seen, comparison.Relation, right.Seen);
            return seen.Grade == Grade.True ? seen.Likely() : Judgement.Unknown;
        }

        // A limit that sits on its bound, as 0 does, gives no slope to climb; how near the fate is to changing does.
        var size = Math.Abs(judgement.Margin);
        if (size > SaturatedMargin)
        {
            size = Math.Min(size, Behaviour.Steadiness(Run));
        }

        judgement = judgement with { Margin = Math.Sign(judgement.Margin) * size };
        return left.IsFirm && right.IsFirm ? judgement : judgement.Likely();
    }

    private Band[] CoordinatesOf(ConvergesTo target)
    {
        var tape = goal.PointOf(target);
        var slots = tape.SlotsFor(unknowns);
        tape.Run(slots, Band.Unknown);
        return [.. target.Point.Select((_, i) => tape.Output(slots, i))];
    }
}

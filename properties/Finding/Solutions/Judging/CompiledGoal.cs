using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>What judging a goal at many solutions needs, each part prepared once. Not thread-safe.</summary>
internal sealed class CompiledGoal
{
    private readonly Dictionary<Expr, BandTape> functions = [];
    private readonly Dictionary<IReadOnlyList<Expr>, BandTape> points = [];
    private readonly Dictionary<Expr, Side?> sides = [];
    private readonly Dictionary<Formula, bool> needsSolution = new(ReferenceEqualityComparer.Instance);

    public CompiledGoal(Goal goal)
    {
        Goal = goal;
        Formula[] atoms = [.. goal.Hypotheses.Atoms(), .. goal.Then.Atoms()];
        Bodies = [.. atoms.Select(BodyOf).OfType<Formula>().Distinct()];
        Conditions = [.. Bodies.Select(body => new Condition(goal, body))];
        Positives = [.. atoms.OfType<StaysPositive>().Select(atom => atom.Species).Distinct()];
        var times = goal.Quantities.OfType<ValueAtTime>().Select(value => value.Time);
        Times = [.. atoms.OfType<Reaches>().Select(atom => atom.Time).Union(times)];
        var firstStart = goal.IndexOf(Names.Initial(goal.System.Variables[0]));
        Start = firstStart..(firstStart + goal.System.Dimension);
        Hypotheses = goal.Hypotheses;
        SolutionHypotheses = Formulas.And(
            Hypotheses.Conjuncts().Where(part => NeedsSolution(part) || part.Atoms().OfType<Undecidable>().Any())
        );
    }

    public Goal Goal { get; }

    public Formula Hypotheses { get; }

    /// <summary>The hypotheses that a sampled case may still miss.</summary>
    public Formula SolutionHypotheses { get; }

    /// <summary>The bodies of always and eventually.</summary>
    public List<Formula> Bodies { get; }

    public Condition[] Conditions { get; }

    /// <summary>The sets of variables that are said to stay positive.</summary>
    public List<Face> Positives { get; }

    public bool AsksPositivity => Positives.Count > 0;

    /// <summary>The times that at_time names.</summary>
    public List<Expr> Times { get; }

    /// <summary>Where the start lies among the unknowns.</summary>
    public Range Start { get; }

    public static Formula? BodyOf(Formula atom) =>
        atom switch
        {
            Always always => always.Body,
            Eventually eventually => eventually.Body,
            _ => null,
        };

    public bool IsStart(int unknown) => Goal.Unknowns[unknown].Kind == UnknownKind.Start;

    public bool NeedsSolution(Formula formula)
    {
        if (!needsSolution.TryGetValue(formula, out var needs))
        {
            needs = formula.Atoms().Any(Goal.NeedsSolution);
            needsSolution[formula] = needs;
        }

        return needs;
    }

    public BandTape FunctionOf(Expr function)
    {
        if (!functions.TryGetValue(function, out var tape))
        {
            tape = new BandTape(Goal, [function]);
            functions[function] = tape;
        }

        return tape;
    }

    public BandTape PointOf(ConvergesTo target)
    {
        if (!points.TryGetValue(target.Point, out var tape))
        {
            tape = new BandTape(Goal, target.Point);
            points[target.Point] = tape;
        }

        return tape;
    }

    /// <summary>Null if the expression also holds a count, which only exact arithmetic can supply.</summary>
    public Side? SideOf(Expr expr)
    {
        if (!sides.TryGetValue(expr, out var side))
        {
            side = CompileSide(expr);
            sides[expr] = side;
        }

        return side;
    }

    private Side? CompileSide(Expr expr)
    {
        var used = Goal.Quantities.IntersectBy(expr.Symbols(), quantity => quantity.Name).ToList();
        var tape = new Tape(
            [.. Goal.Unknowns.Select(unknown => unknown.Name), .. used.Select(quantity => quantity.Name)],
            [expr]
        );
        var hasNoCount = used.TrueForAll(quantity => quantity is SolutionValue);
        return hasNoCount ? new Side(tape, tape.NewSlots<Band>(), [.. used.Cast<SolutionValue>()]) : null;
    }

    /// <summary>An expression in the unknowns and then these values.</summary>
    internal sealed record Side(Tape Tape, Band[] Slots, SolutionValue[] Values);
}

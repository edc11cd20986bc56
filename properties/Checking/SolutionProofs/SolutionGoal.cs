using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>
/// A goal about solutions with its fixed values put in, and with only those hypotheses that algebra can use.
/// </summary>
internal sealed class SolutionGoal
{
    private readonly HashSet<string> constants;
    private readonly HashSet<Formula> stated;
    private readonly Dictionary<Expr, IReadOnlyList<string>> moving = [];

    private SolutionGoal(Goal goal)
    {
        var values = goal.FixedValues();
        constants = [.. goal.Unknowns.Select(unknown => unknown.Name)];
        Values = [.. goal.Quantities.OfType<SolutionValue>().Select(value => value.Substitute(values))];
        LongRun = [.. Values.OfType<LongRunValue>()];
        System = goal.System.With(values, goal.System.Parameters);
        State = [.. System.Variables.Select(Expr.Symbol)];
        Start = [.. System.Variables.Select(name => Expr.Symbol(Names.Initial(name)).Substitute(values))];
        FieldGuards = [.. Guard.In(System.Rates)];
        Then = goal.Then.Substitute(values);
        Algebra = AlgebraOf(goal, values);
        stated =
        [
            .. Algebra.Hypotheses.Conjuncts().OfType<Comparison>(),
            .. Algebra.Points.SelectMany(point => point.Equations).Select(Formulas.IsZero).OfType<Comparison>(),
            .. goal
                .Unknowns.Where(unknown => unknown.Fixed is null)
                .SelectMany(unknown => Formulas.InDomain(Expr.Symbol(unknown.Name), unknown.Domain).Conjuncts()),
        ];
    }

    public static Expr Time { get; } = Expr.Symbol(Names.Time);

    /// <summary>The unknowns and hypotheses that every obligation shares.</summary>
    public Goal Algebra { get; }

    public Formula Then { get; }

    public IReadOnlyList<SolutionValue> Values { get; }

    public IReadOnlyList<LongRunValue> LongRun { get; }

    public OdeSystem System { get; }

    public IReadOnlyList<Expr> State { get; }

    public IReadOnlyList<Expr> Start { get; }

    public HashSet<Guard> FieldGuards { get; }

    public IEnumerable<int> Species => Enumerable.Range(0, State.Count);

    /// <summary>
    /// Null if the goal is not about solutions, or also ranges over a state, whose symbols would clash with the
    /// solution's.
    /// </summary>
    public static SolutionGoal? Of(Goal goal) =>
        goal.IsAboutSolutions && goal.Unknowns.All(unknown => unknown.Kind != UnknownKind.State)
            ? new SolutionGoal(goal)
            : null;

    /// <summary>Whether the formula is, word for word, made of hypotheses, domains and equations of points.</summary>
    public bool States(Formula formula) => formula.Conjuncts().All(stated.Contains);

    public bool IsSpecies(int index) => index >= 0 && index < State.Count;

    public int? SpeciesOf(Expr function) =>
        Species.Where(i => State[i] == function).Select(i => (int?)i).FirstOrDefault();

    /// <summary>The species that the comparison sets against a constant, if it has that form.</summary>
    public int? BoundedBy(Comparison comparison) => IsSteady(comparison.Right) ? SpeciesOf(comparison.Left) : null;

    public Comparison IsAlive(int species) => new(State[species], Relation.Greater, Expr.Zero);

    /// <summary>The symbols of the expression that are not unknowns of the goal.</summary>
    public IReadOnlyList<string> Moving(Expr expr)
    {
        if (!moving.TryGetValue(expr, out var names))
        {
            names = [.. expr.Symbols().Where(name => !constants.Contains(name))];
            moving[expr] = names;
        }

        return names;
    }

    public bool IsSteady(Expr expr) => Moving(expr).Count == 0;

    /// <summary>Whether the expression changes only through these species.</summary>
    public bool DependsOnly(Expr expr, Face species) =>
        Moving(expr).All(name => SpeciesOf(Expr.Symbol(name)) is { } i && species.Contains(i));

    public bool IsOfState(Expr expr) => DependsOnly(expr, Face.Full(State.Count));

    /// <summary>x'/x, regular at x = 0 if the rate has the factor x.</summary>
    public Expr PerCapita(int species) => System.PerCapita[species] ?? System.Rates[species] / State[species];

    /// <summary>The rate, less the factor x if it has one. It has the sign of the rate where x is positive.</summary>
    public Expr Growth(int species) => System.PerCapita[species] ?? System.Rates[species];

    public bool IsAlgebraic(Formula formula) =>
        !formula.Atoms().OfType<SolutionAtom>().Any()
        && !ExprWalk.Symbols(formula.Expressions()).Intersect(Values.Select(value => value.Name)).Any();

    // To algebra a start is one more symbol.
    private static Unknown AsAlgebraic(Unknown unknown) =>
        unknown.Kind == UnknownKind.Start ? unknown with { Kind = UnknownKind.Symbol } : unknown;

    // Leaving out the hypotheses about the solution is sound: it only makes each obligation harder.
    private Goal AlgebraOf(Goal goal, IReadOnlyDictionary<string, Expr> values) =>
        goal with
        {
            System = System,
            Unknowns = [.. goal.Unknowns.Select(AsAlgebraic).OrderBy(unknown => unknown.Kind)],
            Points =
            [
                .. goal.Points.Select(point => point with { Equations = ExprWalk.Substitute(point.Equations, values) }),
            ],
            Quantities = [.. goal.Quantities.Where(quantity => quantity is not SolutionValue)],
            Presupposed = AlgebraicPart(goal.Presupposed.Substitute(values)),
            Given = AlgebraicPart(goal.Given.Substitute(values)),
            Then = Formulas.False,
        };

    private Formula AlgebraicPart(Formula formula) => Formulas.And(formula.Conjuncts().Where(IsAlgebraic));
}

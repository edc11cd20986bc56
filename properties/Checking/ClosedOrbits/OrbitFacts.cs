using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.ClosedOrbits;

/// <summary>What is known of every closed orbit in the domain, in each case of a scope.</summary>
/// <remarks>
/// A variable is moving, or resting (constant on the orbit), or has been replaced by a function of the others and
/// occurs no more. The rates are defined, and so continuous, all along the orbit.
/// </remarks>
internal sealed record OrbitFacts
{
    private OrbitFacts(Premises premises, OdeSystem system)
    {
        Premises = premises;
        System = system;
        Rates = [.. system.Rates];
        Box = [.. system.Domains];
        Moving = [.. Enumerable.Range(0, system.Dimension)];
    }

    public Premises Premises { get; }

    /// <summary>The model, with the fixed values put in.</summary>
    public OdeSystem System { get; }

    public ImmutableArray<Expr> Rates { get; init; }

    /// <summary>Each variable stays in its side.</summary>
    public ImmutableArray<Domain> Box { get; init; }

    public ImmutableArray<int> Moving { get; init; }

    public ImmutableArray<int> Resting { get; init; } = [];

    /// <summary>Each is true all along the orbit.</summary>
    public ImmutableArray<Formula> Known { get; init; } = [];

    /// <summary>Null unless the rates are defined, as written, on the whole domain.</summary>
    public static OrbitFacts? Of(Premises premises)
    {
        var scope = premises.Scope;
        var facts = new OrbitFacts(premises, scope.System.With(scope.FixedValues(), scope.System.Parameters));
        var guards = facts.System.RateGuards.SelectMany(list => list).Select(guard => guard.AsComputed);
        if (!guards.Concat(Guard.In(facts.Rates)).Distinct().All(guard => facts.Implies(guard.Condition())))
        {
            return null;
        }

        // In the plane an invariant axis has no room for a closed orbit.
        var axes = facts.Moving.Where(i => facts.Moving.Length == 2 && facts.HasInvariantFace(i));
        return axes.Aggregate(facts, (known, i) => known.OffFace(i));
    }

    public Expr Variable(int index) => Expr.Symbol(System.Variables[index]);

    /// <summary>
    /// The side is closed at 0, and x' = x g with g continuous. So on a closed orbit x is 0 throughout, or never.
    /// </summary>
    public bool HasInvariantFace(int index) =>
        Box[index] is { Low.IsZero: true, LowClosed: true } && System.PerCapita[index] is not null;

    public OrbitFacts OffFace(int index) =>
        this with
        {
            Box = Box.SetItem(index, Box[index] with { LowClosed = false }),
        };

    public OrbitFacts Knowing(Formula fact) => this with { Known = Known.AddRange(fact.Conjuncts()) };

    /// <summary>
    /// Whether the formula is true at each state of the box that meets what is known, and the assumption.
    /// </summary>
    public bool Implies(Formula then, Formula? assumption = null) =>
        Premises.HoldAtStates(Box, Formulas.And([.. Known, assumption ?? Formulas.True]), then);

    /// <summary>The time derivative along the orbit.</summary>
    public Expr RateOf(Expr function) =>
        function.DiffAlong(Moving.ToDictionary(i => System.Variables[i], i => Rates[i]));

    /// <summary>Whether the expression has no symbols but these variables, the resting ones and the scope's.</summary>
    public bool DependsOnly(Expr expr, params IEnumerable<int> variables) =>
        !expr.Symbols()
            .Except(variables.Concat(Resting).Select(i => System.Variables[i]))
            .Except(Premises.Scope.Unknowns.Select(unknown => unknown.Name))
            .Any();

    /// <summary>
    /// Whether the functions are defined and analytic in the moving variables, around each state that meets what is
    /// known: none is at a pole, a kink or the end of a root.
    /// </summary>
    public bool AreSmooth(params IEnumerable<Expr> functions) =>
        ExprWalk.Nodes(functions).Select(SmoothnessOf).Distinct().All(condition => Implies(condition));

    private Formula SmoothnessOf(Expr node) =>
        node.Op switch
        {
            Op.Divide => new Guard(Op.Divide, node.Right!).Condition(),
            Op.Ln => Formulas.IsPositive(node.Left!),
            Op.Sqrt when DependsOnly(node) => new Guard(Op.Sqrt, node.Left!).Condition(),
            Op.Sqrt => Formulas.IsPositive(node.Left!),
            Op.Abs when !DependsOnly(node) => Formulas.IsNonZero(node.Left!),
            Op.Min or Op.Max when !DependsOnly(node) => Formulas.IsNonZero(node.Left! - node.Right!),
            _ => Formulas.True,
        };
}

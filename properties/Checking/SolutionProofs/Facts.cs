using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>What the steps so far have shown about the solution, in every case of the goal.</summary>
/// <remarks>
/// Immutable: a rule returns new facts. The limit set is the ω-limit set. <see cref="Holds"/> asks about the parameters
/// alone; a question about states goes to a <see cref="Scope"/>, such as <see cref="Orbit"/> or <see cref="LimitSet"/>.
/// </remarks>
internal sealed record Facts
{
    public Facts(SolutionGoal goal, Func<Obligation, bool> settles)
    {
        Goal = goal;
        Settles = settles;
        Present = Face.Full(goal.System.Dimension);
        Limits = [.. goal.State.Select(_ => (Expr?)null)];
    }

    public SolutionGoal Goal { get; }

    /// <summary>Decides algebraic obligations. The facts are as reliable as this is.</summary>
    public Func<Obligation, bool> Settles { get; }

    /// <summary>The conditions on the parameters that distinctions of cases have added.</summary>
    public ImmutableList<Formula> Cases { get; init; } = [];

    /// <summary>
    /// All species, except in an argument about a solution on a face of the limit set: there the others are 0
    /// throughout.
    /// </summary>
    public Face Present { get; init; }

    /// <summary>No species turns negative, and the solution can end only by blowing up.</summary>
    public bool InOrthant { get; init; }

    /// <summary>The field is regular on the closed orthant.</summary>
    public bool IsRegular { get; init; }

    public Face Positive { get; init; }

    public Face Bounded { get; init; }

    /// <summary>What holds as long as the solution exists. These may mention time.</summary>
    public ImmutableList<Comparison> Invariants { get; init; } = [];

    /// <summary>What holds at every point of the limit set.</summary>
    public ImmutableList<Comparison> Region { get; init; } = [];

    /// <summary>The value of each species that is known to be constant on the limit set.</summary>
    public ImmutableArray<Expr?> Limits { get; init; }

    /// <summary>The limit set is one point, perhaps an unknown one.</summary>
    public bool Converges { get; init; }

    /// <summary>
    /// At most two species lack a limit, and the limit set has no closed orbit or loop on which both are positive.
    /// </summary>
    public bool IsAcyclic { get; init; }

    /// <summary>Points to which the solution does not converge.</summary>
    public ImmutableList<IReadOnlyList<Expr>> Avoided { get; init; } = [];

    /// <summary>The species whose per-capita rate has an integral that tends to infinity along the solution.</summary>
    public Face Invaders { get; init; }

    /// <summary>Lyapunov functions that never rise while their living species are positive.</summary>
    public ImmutableList<Descent> Descents { get; init; } = [];

    /// <summary>Null unless the solution is known not to be bounded.</summary>
    public Unboundedness? Unbounded { get; init; }

    /// <summary>Some species is negative from some time on.</summary>
    public bool TurnsNegative { get; init; }

    /// <summary>Boxes in which the state has no limit.</summary>
    public ImmutableList<IReadOnlyList<Comparison>> Restless { get; init; } = [];

    /// <summary>The solution exists for all time and its limit set is compact and not empty.</summary>
    public bool HasLimitSet => InOrthant && Present.Indices.All(Bounded.Contains);

    /// <summary>The species without a known limit.</summary>
    public int[] Unsettled => [.. Goal.Species.Where(i => Limits[i] is null)];

    /// <summary>The states that the solution can pass through, at any time.</summary>
    public Scope Orbit =>
        new(
            this,
            Goal.Species.Where(i => !Present.Contains(i)).ToDictionary(i => Goal.State[i].Name, _ => Expr.Zero),
            [.. Signs(Positive), new Comparison(SolutionGoal.Time, Relation.GreaterOrEqual, Expr.Zero)],
            IsRegular
        );

    /// <summary>A set that contains the limit set, if there is one.</summary>
    public Scope LimitSet =>
        new(
            this,
            Goal.Species.Where(i => Limits[i] is not null).ToDictionary(i => Goal.State[i].Name, i => Limits[i]!),
            [.. Signs(default), .. Region],
            IsRegular
        );

    /// <summary>
    /// The closed orthant, less the faces on which one of the <paramref name="positive"/> species is 0.
    /// </summary>
    public Scope Orthant(Face positive = default) =>
        new(this, new Dictionary<string, Expr>(), [.. Signs(positive)], IsRegular);

    public Scope At(IReadOnlyList<Expr> point) => new(this, Goal.System.At(point), [], false);

    /// <summary>Whether a formula without the state holds in every case.</summary>
    public bool Holds(Formula formula)
    {
        if (Goal.States(formula))
        {
            return true;
        }

        return formula != Formulas.False && Settles(new Obligation(Formulas.And(Cases), formula, []));
    }

    /// <summary>Whether the expressions are defined in every case and do not change along the solution.</summary>
    public bool AreConstants(params IReadOnlyList<Expr> values) =>
        values.All(Goal.IsSteady) && Orthant().IsRegular(values);

    public bool ArePerSpecies(IReadOnlyList<Expr> values) => values.Count == Goal.State.Count && AreConstants(values);

    public bool Persists(int species) => Region.Contains(Goal.IsAlive(species));

    public Facts WithPersistent(int species) => With(Goal.IsAlive(species));

    public Facts WithAllPersistent(IEnumerable<int> species)
    {
        var next = this;
        foreach (var i in species)
        {
            next = next.WithPersistent(i);
        }

        return next;
    }

    public Facts WithLimit(int species, Expr value) => this with { Limits = Limits.SetItem(species, value) };

    /// <summary>Adds that each of the species tends to its coordinate of the point.</summary>
    public Facts WithLimits(IEnumerable<int> species, IReadOnlyList<Expr> point)
    {
        var next = this;
        foreach (var i in species)
        {
            next = next.WithLimit(i, point[i]);
        }

        return next;
    }

    /// <summary>Adds a fact about the limit set. A species between two equal bounds has a limit.</summary>
    public Facts With(Comparison fact)
    {
        var next = Region.Contains(fact) ? this : this with { Region = Region.Add(fact) };
        var atMost = next.Region.Contains(fact with { Relation = Relation.LessOrEqual });
        var atLeast = fact.Right.IsZero || next.Region.Contains(fact with { Relation = Relation.GreaterOrEqual });
        if (!atMost || !atLeast)
        {
            return next;
        }

        return Goal.BoundedBy(fact) is { } species ? next.WithLimit(species, fact.Right) : next;
    }

    private IEnumerable<Comparison> Signs(Face positive) =>
        Goal.State.Select(
            (x, i) => new Comparison(x, positive.Contains(i) ? Relation.Greater : Relation.GreaterOrEqual, Expr.Zero)
        );
}

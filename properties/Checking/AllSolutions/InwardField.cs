using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>A region is invariant, because on its boundary the field does not point out.</summary>
/// <remarks>
/// <para>
/// The region is a union of parts, each given by smooth constraints h ≥ 0 or h > 0, and each part is shown to be
/// invariant. Let K be the states of a closed box around the domain at which all h ≥ 0. The field and the constraints
/// are regular on K, so solutions are unique near it. The sides of the box count as further, linear constraints.
/// </para>
/// <para>
/// By Nagumo's theorem K is invariant if the field lies in its tangent cone at each point. That cone is given by
/// h' ≥ 0 for the constraints that vanish there, provided that some direction enters every nonlinear one of them
/// strictly and leaves no linear one: the constraint qualification of Mangasarian and Fromovitz, as it may be weakened
/// for linear constraints. Without it, x' = 1 would keep -x² ≥ 0.
/// </para>
/// <para>
/// A strict constraint must also keep off 0. It does if h' > 0 where h = 0. If all constraints are linear, h' ≥ 0 is
/// enough: by Hoffman's bound the distance to that side of K is at most a multiple of h, so h' ≥ -L h.
/// </para>
/// </remarks>
internal sealed class InwardField : Lemma
{
    private InwardField(Goal scope, ModelAtom atom, IReadOnlyList<Expr> constraints)
        : base(scope, atom, true, Formulas.True) => (Scope, Constraints) = (scope, constraints);

    public Goal Scope { get; }

    /// <summary>The functions that are not negative on the region, or on one of its parts.</summary>
    public IReadOnlyList<Expr> Constraints { get; }

    /// <param name="scope">The cases.</param>
    /// <param name="atom">The statement.</param>
    /// <param name="box">Holds the domain. A side through which solutions leave has to be left out.</param>
    /// <param name="directions">Vector fields, of which one is to meet the constraint qualification.</param>
    /// <param name="supply">Looks for the proofs.</param>
    public static InwardField? Check(
        Goal scope,
        IsInvariant atom,
        IReadOnlyList<Domain> box,
        IReadOnlyList<IReadOnlyList<Expr>> directions,
        ProofSupply supply
    )
    {
        var system = scope.System;
        bool Holds(Domain side, Domain domain) =>
            side == side.Closure
            && (side.Low is null || side.Low == domain.Low)
            && (side.High is null || side.High == domain.High);
        if (box.Count != system.Dimension || !box.Zip(system.Domains, Holds).All(holds => holds))
        {
            return null;
        }

        var premises = new Premises(scope, supply);
        var all = new List<Expr>();
        foreach (var part in atom.Region.Disjuncts().SelectMany(Alternatives))
        {
            if (ConstraintsOf(part) is not { } constraints || !IsKept(constraints, box, directions, premises))
            {
                return null;
            }

            all.AddRange(constraints.Select(constraint => constraint.Gap).Where(system.Varies));
        }

        return new InwardField(scope, atom, all);
    }

    private static IEnumerable<Formula> Alternatives(Formula part) =>
        part is Comparison { Relation: Relation.NotEqual } apart
            ? [apart with { Relation = Relation.Less }, apart with { Relation = Relation.Greater }]
            : [part];

    private static List<Constraint>? ConstraintsOf(Formula part)
    {
        var constraints = new List<Constraint>();
        foreach (var conjunct in part.Conjuncts())
        {
            if (conjunct is not Comparison(var left, var relation and not Relation.NotEqual, var right))
            {
                return null;
            }

            if (!relation.Admits(-1))
            {
                constraints.Add(new Constraint(left - right, IsStrict: !relation.Admits(0)));
            }

            if (!relation.Admits(1))
            {
                constraints.Add(new Constraint(right - left, IsStrict: !relation.Admits(0)));
            }
        }

        return constraints;
    }

    private static bool IsKept(
        List<Constraint> constraints,
        IReadOnlyList<Domain> box,
        IReadOnlyList<IReadOnlyList<Expr>> directions,
        Premises premises
    )
    {
        var system = premises.Scope.System;
        List<Expr> gaps = [.. constraints.Select(constraint => constraint.Gap)];
        var moving = constraints.FindAll(constraint => system.Varies(constraint.Gap));
        var inside = Formulas.And(gaps.Select(gap => Formulas.Compare(gap, Relation.GreaterOrEqual, Expr.Zero)));
        bool IsLinear(Expr gap) => system.Variables.All(name => !system.Varies(gap.Diff(name)));
        bool IsEntered(Expr gap, IReadOnlyList<Expr> direction, bool strictly)
        {
            var slope = gap.DiffAlong(system.At(direction));
            var enters = Formulas.Compare(slope, strictly ? Relation.Greater : Relation.GreaterOrEqual, Expr.Zero);
            var others = inside.Conjuncts().Where(part => part is not Comparison other || other.Left != gap);
            return premises.HoldAtStates(box, Formulas.And([.. others, Formulas.IsZero(gap)]), enters);
        }

        var state = system.State();
        List<Expr> sides =
        [
            .. state
                .Zip(box)
                .Where(pair => pair.Second.Low is not null)
                .Select(pair => pair.First - pair.Second.Low!.Value),
            .. state
                .Zip(box)
                .Where(pair => pair.Second.High is not null)
                .Select(pair => pair.Second.High!.Value - pair.First),
        ];
        bool Qualifies(IReadOnlyList<Expr> direction) =>
            direction.Count == system.Dimension
            && moving
                .Select(constraint => constraint.Gap)
                .Concat(sides)
                .All(gap => IsEntered(gap, direction, !IsLinear(gap)));

        // The constraints must be smooth all over the box, so that K is closed.
        var areLinear = gaps.TrueForAll(IsLinear);
        return moving.TrueForAll(each => IsEntered(each.Gap, system.Rates, each.IsStrict && !areLinear))
            && sides.TrueForAll(side => IsEntered(side, system.Rates, strictly: false))
            && premises.HoldAtStates(box, Formulas.True, system.IsSmooth(gaps))
            && premises.HoldAtStates(box, inside, system.IsRegular(system.Rates))
            && (areLinear || directions.Any(Qualifies));
    }

    private sealed record Constraint(Expr Gap, bool IsStrict);
}

using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// Whether a formula that is true at a case is true in all cases close by, among those that the fixed values, the
/// equations of the points and the equalities under `given` cut out.
/// </summary>
internal sealed class Openness(CertifiedOrbit orbit)
{
    private readonly Goal goal = orbit.Case.Goal;

    private List<Unknown> Free => [.. goal.Unknowns.Where(unknown => unknown.Fixed is null)];

    private bool FieldMoves => Free.Exists(unknown => unknown.Kind == UnknownKind.Parameter);

    public bool Keeps(Formula formula)
    {
        // With nothing free but the coordinates of points, this solution is the only one.
        if (Free.TrueForAll(unknown => unknown.Kind == UnknownKind.Coordinate))
        {
            return orbit.TruthOf(formula) == Truth.True;
        }

        // Cases close by must also lie in the domains, so a closed end of one is no obstacle.
        var cutting = goal
            .Given.Conjuncts()
            .Where(part => part is Comparison { Relation: Relation.Equal } && !goal.NeedsSolution(part));
        var rest = Formulas.And(formula.Conjuncts().Except(cutting));
        return orbit.TruthOf(formula) == Truth.True && rest.Evaluate(TruthAround) == Truth.True;
    }

    private Truth TruthAround(Formula atom)
    {
        var symbols = AtomSymbols.Of(goal, atom);
        bool Moves(Unknown unknown) => unknown.Kind != UnknownKind.Coordinate && symbols.Contains(unknown.Name);
        var keepsItsMeaning = !FieldMoves && !Free.Exists(Moves);
        if (goal.NeedsSolution(atom))
        {
            return orbit
                .Destinies.Select(destiny => TruthAround(destiny, atom, keepsItsMeaning))
                .Prepend(orbit.Timed.TruthAround(atom))
                .FirstOrDefault(truth => truth != Truth.Unknown);
        }

        var isOpen = keepsItsMeaning || (atom is Comparison comparison && IsStrict(comparison));
        return isOpen ? orbit.TruthOf(atom) : Truth.Unknown;
    }

    // The way to a trap is not the same for a neighbour, so a statement about all times is left open.
    private static Truth TruthAround(Destiny destiny, Formula atom, bool keepsItsMeaning)
    {
        var isAboutTheEnd = atom is not (Always or StaysPositive);
        return keepsItsMeaning && isAboutTheEnd ? destiny.TruthForNearbyStarts(atom) : destiny.TruthAround(atom);
    }

    // The sides are continuous around the case, and differ.
    private bool IsStrict(Comparison comparison)
    {
        var point = orbit.Case.Point;
        var operands = Guard.In(comparison.Expressions()).Select(guard => guard.Operand);
        return ExprWalk.Symbols(comparison.Expressions()).TrueForAll(point.Has)
            && operands.Append(comparison.Difference).All(value => point.SignOf(value).ToInt() is -1 or 1);
    }
}

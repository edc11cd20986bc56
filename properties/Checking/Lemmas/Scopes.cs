using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Lemmas;

/// <summary>
/// A scope is the set of cases that a <see cref="Lemma"/> speaks of: an algebraic goal without state or start, whose
/// conclusion plays no part.
/// </summary>
internal static class Scopes
{
    private const int EnclosureBits = 32;

    /// <summary>A scope that holds every case of the goal.</summary>
    public static Goal Of(Goal goal)
    {
        List<Unknown> unknowns =
        [
            .. goal.Unknowns.Where(unknown => unknown.Kind is not (UnknownKind.State or UnknownKind.Start)),
        ];
        List<Quantity> quantities = [.. goal.Quantities.Where(quantity => quantity is not SolutionValue)];
        var known = unknowns.Select(unknown => unknown.Name).Concat(quantities.Select(each => each.Name)).ToHashSet();
        bool IsKept(Formula atom) =>
            atom is not (ModelAtom or SolutionAtom) && known.IsSupersetOf(ExprWalk.Symbols(atom.Expressions()));
        Formula Weakened(Formula formula) =>
            formula.ReplaceAtoms(atom => IsKept(atom) ? atom : new Undecidable("")).WithUndecidable(true);

        return goal with
        {
            Unknowns = unknowns,
            Quantities = quantities,
            Presupposed = Weakened(goal.Presupposed),
            Given = Weakened(goal.Given),
            Then = Formulas.False,
        };
    }

    /// <summary>
    /// A small scope around one case. Fractions are fixed. An irrational value stays an unknown, with an enclosure and
    /// with the equations that the case meets.
    /// </summary>
    public static Goal At(ExactCase exact)
    {
        var scope = Of(exact.Goal);
        List<Unknown> unknowns = [.. scope.Unknowns.Select(unknown => Narrowed(unknown, exact.Point))];
        var irrational = unknowns.Where(unknown => unknown.Fixed is null).Select(unknown => unknown.Name).ToList();
        bool IsUseful(IEnumerable<Expr> expressions) =>
            ExprWalk.Symbols(expressions) is var symbols
            && symbols.Intersect(irrational).Any()
            && symbols.TrueForAll(exact.Point.Has);

        var equations = scope
            .Hypotheses.Conjuncts()
            .Where(part => part is Comparison { Relation: Relation.Equal } && IsUseful(part.Expressions()))
            .Where(part => exact.TruthOf(part) == Truth.True);
        return scope with
        {
            Unknowns = unknowns,
            Points = [.. scope.Points.Where(point => IsUseful(point.Equations))],
            Quantities = [],
            Presupposed = Formulas.True,
            Given = Formulas.And(equations),
        };
    }

    /// <summary>The scope with one more hypothesis.</summary>
    public static Goal Assuming(this Goal scope, Formula condition) =>
        scope with
        {
            Given = Formulas.And(scope.Given, condition),
        };

    /// <summary>What every case of the goal meets: domains, fixed values, equations of points, hypotheses.</summary>
    public static Formula Demands(Goal goal)
    {
        static Formula IsAllowed(Unknown unknown) =>
            unknown.Fixed is { } value
                ? Formulas.Compare(Expr.Symbol(unknown.Name), Relation.Equal, value)
                : Formulas.InDomain(Expr.Symbol(unknown.Name), unknown.Domain);

        var equations = goal.Points.SelectMany(point => point.Equations).Select(Formulas.IsZero);
        return Formulas.And([.. goal.Unknowns.Select(IsAllowed), .. equations, goal.Hypotheses]);
    }

    private static Unknown Narrowed(Unknown unknown, ExactPoint point)
    {
        var symbol = Expr.Symbol(unknown.Name);
        if (point.RationalOf(symbol) is { } value)
        {
            return unknown with { Fixed = value };
        }

        var range = point.Enclose(symbol, EnclosureBits);
        return range.IsFinite
            ? unknown with
            {
                Domain = new Domain(range.Low.ToRational(), true, range.High.ToRational(), true),
            }
            : unknown;
    }
}

using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>What the theorems about all solutions ask of the field and of the domain.</summary>
internal static class StateSpace
{
    public static Expr[] State(this OdeSystem system) => [.. system.Variables.Select(Expr.Symbol)];

    public static Domain[] Closure(this OdeSystem system) => [.. system.Domains.Select(domain => domain.Closure)];

    public static Domain[] Interior(this OdeSystem system) =>
        [.. system.Domains.Select(domain => domain with { LowClosed = false, HighClosed = false })];

    public static bool HasInterior(this OdeSystem system) => !system.Interior().Any(domain => domain.IsEmpty());

    public static Formula IsIn(IReadOnlyList<Expr> point, IReadOnlyList<Domain> box) =>
        Formulas.And(point.Zip(box, Formulas.InDomain));

    /// <summary>The substitution that puts the species outside the face at 0.</summary>
    public static Dictionary<string, Expr> ZerosOutside(this OdeSystem system, Face face) =>
        system.Variables.Where((_, i) => !face.Contains(i)).ToDictionary(name => name, _ => Expr.Zero);

    /// <summary>
    /// True only at states around which the functions are defined and locally Lipschitz: no denominator vanishes, and
    /// what stands under a logarithm, or varies under a root, is positive.
    /// </summary>
    public static Formula IsRegular(this OdeSystem system, IEnumerable<Expr> functions) =>
        Formulas.And(
            Guard
                .In(functions)
                .Select(guard =>
                    guard.Op == Op.Sqrt && system.Varies(guard.Operand)
                        ? Formulas.IsPositive(guard.Operand)
                        : guard.Condition()
                )
        );

    /// <summary>True only at states around which the functions are smooth: regular, and off every corner.</summary>
    public static Formula IsSmooth(this OdeSystem system, IReadOnlyList<Expr> functions)
    {
        var corners = ExprWalk
            .Nodes(functions)
            .Where(node => node.Op is Op.Abs or Op.Min or Op.Max && system.Varies(node))
            .Select(node => Formulas.IsNonZero(node.Left! - (node.Right ?? 0)));
        return Formulas.And([system.IsRegular(functions), .. corners]);
    }

    public static bool Varies(this OdeSystem system, Expr expr) => expr.Symbols().Intersect(system.Variables).Any();

    /// <summary>That the field does not point out through a side of the box, one formula for each side.</summary>
    public static IEnumerable<(Dictionary<string, Expr> Side, Formula PointsIn)> Sides(
        this OdeSystem system,
        IReadOnlyList<Domain> box
    )
    {
        for (var i = 0; i < system.Dimension; i++)
        {
            foreach (var (end, sign) in new[] { (box[i].Low, 1), (box[i].High, -1) })
            {
                if (end is { } value)
                {
                    var pointsIn = Formulas.Compare(sign * system.Rates[i], Relation.GreaterOrEqual, Expr.Zero);
                    yield return (new() { [system.Variables[i]] = value }, pointsIn);
                }
            }
        }
    }

    /// <summary>
    /// Whether the field is regular on the closure of the domain and nowhere points out of it. By Nagumo's theorem
    /// solutions then are unique, stay in the closure, and can end only by blowing up.
    /// </summary>
    public static bool KeepsClosure(Premises premises)
    {
        var system = premises.Scope.System;
        var box = system.Closure();
        return premises.HoldAtStates(box, Formulas.True, system.IsRegular(system.Rates))
            && system
                .Sides(box)
                .All(side => premises.HoldAtStates(box, Formulas.True, side.PointsIn.Substitute(side.Side)));
    }
}

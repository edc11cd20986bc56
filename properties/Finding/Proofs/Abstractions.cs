using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// Subexpressions to be treated as single variables, and the equalities between them that are worth proving first.
/// </summary>
internal sealed record Abstraction(IReadOnlyList<Expr> Atoms, IReadOnlyList<Formula> Equalities);

/// <summary>Chooses what not to multiply out, as a person does who writes a11 for an entry of the Jacobian.</summary>
internal static class Abstractions
{
    private const int MaxAtoms = 30;
    private const int MaxEntrySize = 400;

    public static IEnumerable<Abstraction> For(Context context, Algebra algebra)
    {
        List<Expr> denied = [.. context.Failure.Expressions().Distinct()];
        List<Expr> given = [.. context.Fix(context.Goal.Given).Expressions().Distinct()];
        var inConclusion = ExprWalk.Nodes(denied).ToHashSet();
        var bounded = context
            .Hypotheses.Atoms()
            .OfType<Comparison>()
            .Where(comparison => comparison.Relation is not (Relation.Equal or Relation.NotEqual));
        Func<Abstraction>[] choices =
        [
            () => Independent(Shared(denied)),
            () => JacobianEntries(context, algebra, ExprWalk.Nodes(denied.Concat(given)), 1),
            () => JacobianEntries(context, algebra, ExprWalk.Nodes(denied.Concat(given)), 2),
            () => Independent(bounded.SelectMany(Formulas.Expressions).Where(inConclusion.Contains)),
            () => Independent(Shared([.. denied.Union(given)])),
        ];
        return choices.Select(choose => choose()).Where(abstraction => abstraction.Atoms.Count is > 0 and <= MaxAtoms);
    }

    // The entries at each point, and the subexpressions that equal one, with or without the help of the equations.
    private static Abstraction JacobianEntries(Context context, Algebra algebra, List<Expr> nodes, int leastTerms)
    {
        var system = context.Goal.System;
        var entries = new List<(Expr Entry, RationalFunction Value)>();
        foreach (var point in context.Goal.Points)
        {
            var simple = Spectrum
                .JacobianAtEquilibrium(system, point.Coordinates, point.Face.Contains)
                .Entries.Select(context.Fix);
            var general = system.Jacobian.Substitute(system.At(point.Coordinates)).Entries.Select(context.Fix);
            foreach (
                var (entry, other) in simple
                    .Zip(general)
                    .Where(pair => algebra.Ring.Convert(pair.First).Numerator.Count >= leastTerms)
            )
            {
                entries.AddRange((entry, algebra.Ring.Convert(entry)), (entry, algebra.Ring.Convert(other)));
            }
        }

        var (atoms, equalities, sizes) = (new List<Expr>(), new List<Formula>(), new Dictionary<Expr, int>());
        foreach (var node in entries.Count == 0 ? [] : nodes)
        {
            var size = 1 + (node.Left is null ? 0 : sizes[node.Left]) + (node.Right is null ? 0 : sizes[node.Right]);
            var value = size < MaxEntrySize && node.Left is not null ? algebra.Ring.Convert(node) : null;
            var match = value is null
                ? null
                : entries
                    .Select(entry =>
                        AreEqual(value, entry.Value) ? entry.Entry
                        : AreEqual(value, -entry.Value) ? -entry.Entry
                        : null
                    )
                    .FirstOrDefault(entry => entry is not null);
            sizes[node] = match is null ? Math.Min(size, MaxEntrySize) : MaxEntrySize;
            if (match is not null)
            {
                atoms.AddRange(node, match.Op == Op.Negate ? match.Left! : match);
                equalities.Add(Formulas.Compare(node, Relation.Equal, match));
            }
        }

        return new Abstraction([.. atoms.Distinct()], equalities);
    }

    private static bool AreEqual(RationalFunction left, RationalFunction right) =>
        left.Numerator.Equals(right.Numerator)
        && left.Factors.Count == right.Factors.Count
        && left.Factors.All(right.Factors.Contains);

    // The largest subexpressions that occur in more than one side.
    private static IEnumerable<Expr> Shared(List<Expr> sides)
    {
        var nodes = sides.ConvertAll(side => ExprWalk.Nodes([side]));
        Work.Spend(nodes.Sum(list => list.Count));
        var shared = nodes
            .SelectMany(list => list)
            .CountBy(node => node)
            .Where(pair => pair.Value > 1)
            .Select(pair => pair.Key)
            .ToHashSet();
        var users = nodes.SelectMany(list => list).Where(node => !shared.Contains(node));
        return users
            .SelectMany(node => new[] { node.Left, node.Right })
            .OfType<Expr>()
            .Concat(sides)
            .Where(shared.Contains);
    }

    // Leaves out the leaves, and whatever can be written with the others alone: its relation to them would be lost.
    private static Abstraction Independent(IEnumerable<Expr> candidates)
    {
        static Expr Core(Expr node) =>
            node.Op is Op.Negate or Op.Power ? Core(node.Left!)
            : node is { Op: Op.Multiply, Left.IsConstant: true } ? Core(node.Right!)
            : node;

        List<Expr> cores =
        [
            .. candidates.Select(Core).Where(node => node.Op is > Op.Symbol and <= Op.Power).Distinct(),
        ];
        var isCore = cores.ToHashSet();
        var isWritten = ExprWalk.Fold<bool>(cores, (node, left, right) =>
            node.IsConstant
            || (
                node.Left is not null
                && (left || isCore.Contains(node.Left))
                && (node.Right is null || right || isCore.Contains(node.Right))
            )
        );
        return new Abstraction([.. cores.Where((_, i) => !isWritten[i])], []);
    }
}

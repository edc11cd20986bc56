using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>Takes rates apart. The parts have no denominators, roots or logarithms but those of the whole.</summary>
internal static class RateTerms
{
    /// <summary>The expression as a sum of constants times functions of the state.</summary>
    public static List<(Expr Factor, Expr Shape)> TermsOf(this OdeSystem system, Expr node)
    {
        if (!system.Varies(node))
        {
            return [(node, Expr.One)];
        }

        IEnumerable<(Expr, Expr)> Negated(Expr part) => system.TermsOf(part).Select(term => (-term.Factor, term.Shape));
        return node.Op switch
        {
            Op.Add => [.. system.TermsOf(node.Left!), .. system.TermsOf(node.Right!)],
            Op.Subtract => [.. system.TermsOf(node.Left!), .. Negated(node.Right!)],
            Op.Negate => [.. Negated(node.Left!)],
            Op.Multiply =>
            [
                .. from left in system.TermsOf(node.Left!)
                from right in system.TermsOf(node.Right!)
                select (left.Factor * right.Factor, left.Shape * right.Shape),
            ],
            Op.Divide when system.Varies(node.Right!) =>
            [
                .. system.TermsOf(node.Left!).Select(term => (term.Factor, term.Shape / node.Right!)),
            ],
            Op.Divide => [.. system.TermsOf(node.Left!).Select(term => (term.Factor / node.Right!, term.Shape))],
            _ => [(Expr.One, node)],
        };
    }

    /// <summary>
    /// A with x' = A x for the species of the group, in their order; null unless one of them is a visible factor of
    /// each term of their rates. A term goes to the diagonal where it can.
    /// </summary>
    public static ExprMatrix? MatrixOf(this OdeSystem system, Face group)
    {
        var members = group.Indices;
        Expr? Quotient(Expr shape, int column) =>
            new OdeSystem([system.Variables[members[column]]], [], [shape]).PerCapita[0];

        var rows = Array.ConvertAll(members, _ => Array.ConvertAll(members, _ => Expr.Zero));
        for (var row = 0; row < members.Length; row++)
        {
            foreach (var (factor, shape) in system.TermsOf(system.Rates[members[row]]))
            {
                var columns = Enumerable.Range(0, members.Length).Prepend(row);
                var column = columns.FirstOrDefault(k => Quotient(shape, k) is not null, -1);
                if (column < 0)
                {
                    return null;
                }

                rows[row][column] += factor * Quotient(shape, column)!;
            }
        }

        return new ExprMatrix(members.Length, (row, column) => rows[row][column]);
    }
}

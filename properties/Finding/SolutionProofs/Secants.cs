using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Divided differences G of the per-capita rates g about a point P: g_i(x) - g_i(P) = Σ G_ij(x) (x_j - P_j), exactly,
/// for rational rates.
/// </summary>
internal sealed class Secants(Terms terms, IReadOnlyList<Expr> rates, IReadOnlyList<Expr> point, Face reciprocal)
{
    private readonly Dictionary<string, Expr> there = terms.Goal.System.At(point);
    private readonly Dictionary<(int, int), Expr> entries = [];

    public IReadOnlyList<Expr> Point => point;

    /// <summary>The species whose rows are divided by the species itself.</summary>
    public Face Reciprocal => reciprocal;

    public Expr this[int row, int column] =>
        entries.TryGetValue((row, column), out var known)
            ? known
            : entries[(row, column)] =
                Secant(rates[row], row, column) / (reciprocal.Contains(row) ? terms.Goal.State[row] : Expr.One);

    public Expr AtPoint(Expr function) => function.Substitute(there);

    // The choices leave the other species at the point in the coefficient of the row's own species, where they are
    // constants.
    private Expr Secant(Expr node, int own, int species)
    {
        if (!terms.Involves(node, species))
        {
            return Expr.Zero;
        }

        Expr Of(Expr operand) => Secant(operand, own, species);
        Expr Product(Expr moving, Expr other) => (Of(moving) * AtPoint(other)) + (moving * Of(other));
        var (left, right) = (node.Left!, node.Right!);
        return node.Op switch
        {
            Op.Symbol => Expr.One,
            Op.Add or Op.Subtract => node.With(Of(left), Of(right)),
            Op.Negate => -Of(left),
            Op.Multiply => terms.Involves(left, own) ? Product(left, right) : Product(right, left),
            Op.Divide => (Of(left) / right) - (AtPoint(left) / AtPoint(right) * Of(right) / right),
            Op.Power => Product(left, left.Pow(node.Exponent - 1)),
            _ => Expr.Zero,
        };
    }
}

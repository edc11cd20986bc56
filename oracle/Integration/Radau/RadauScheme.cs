using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration.Lanes;
using FoodWebVerify.Oracle.Integration.Taylor;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>What an implicit method evaluates of a flow.</summary>
internal sealed class RadauScheme
{
    public RadauScheme(Flow flow, Recurrences recurrences)
    {
        KinkCount = recurrences.Kinks.Count;
        int[] watchedColumns = [.. recurrences.Kinks.Select(kink => kink.Column), .. recurrences.Exponents];
        Expr[] outputs =
        [
            .. recurrences.Rates.Select(rate => rate.Value),
            .. watchedColumns.Select(column => recurrences.Columns[column].Value!),
            .. recurrences.Kinks.Select(kink => kink.Size),
        ];
        Rates = new(flow, outputs);
        Jacobian = new(flow, JacobianEntries(recurrences, flow.Dimension));
    }

    public int KinkCount { get; }

    /// <summary>
    /// The rates, then the functions whose signs mark kinks, the arguments of exponentials, and the rounding scale of
    /// each kink.
    /// </summary>
    public StateFunction Rates { get; }

    /// <summary>Row by row.</summary>
    public StateFunction Jacobian { get; }

    // The recurrence of order 1 is the derivative along a direction, one-sided at a kink. Its inner sums are empty.
    private static Expr[] JacobianEntries(Recurrences recurrences, int dimension)
    {
        var direction = new Dictionary<string, Expr>();
        for (var i = 0; i < recurrences.Sums.Count; i++)
        {
            direction[Recurrences.SumSymbol(i).Name] = Expr.Zero;
        }

        var entries = new Expr[dimension * dimension];
        for (var column = 0; column < dimension; column++)
        {
            for (var i = 0; i < dimension; i++)
            {
                direction[recurrences.Columns[i].Coefficient.Name] = i == column ? 1 : 0;
            }

            var derivatives = ExprWalk.Substitute([.. recurrences.Rates.Select(rate => rate.Coefficient)], direction);
            for (var row = 0; row < dimension; row++)
            {
                entries[row * dimension + column] = derivatives[row];
            }
        }

        return entries;
    }
}

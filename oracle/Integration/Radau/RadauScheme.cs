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
        var watched = recurrences
            .Kinks.Select(kink => kink.Column)
            .Concat(recurrences.Exponents)
            .Select(column => recurrences.Columns[column].Value!);
        Rates = new(
            flow,
            [
                .. recurrences.Rates.Select(rate => rate.Value),
                .. watched,
                .. recurrences.Kinks.Select(kink => kink.Size),
            ]
        );

        // The recurrence of order 1 is the derivative along a direction, one-sided at a kink.
        var direction = recurrences
            .Sums.Select((_, i) => Recurrences.SumSymbol(i).Name)
            .ToDictionary(name => name, _ => Expr.Zero);
        var entries = new Expr[flow.Dimension * flow.Dimension];
        for (var column = 0; column < flow.Dimension; column++)
        {
            for (var i = 0; i < flow.Dimension; i++)
            {
                direction[recurrences.Columns[i].Coefficient.Name] = i == column ? 1 : 0;
            }

            var derivatives = ExprWalk.Substitute([.. recurrences.Rates.Select(rate => rate.Coefficient)], direction);
            for (var row = 0; row < flow.Dimension; row++)
            {
                entries[row * flow.Dimension + column] = derivatives[row];
            }
        }

        Jacobian = new(flow, entries);
    }

    public int KinkCount { get; }

    /// <summary>
    /// The rates, then the functions whose signs mark kinks, the arguments of exponentials, and the rounding scale of
    /// each kink.
    /// </summary>
    public StateFunction Rates { get; }

    /// <summary>Row by row.</summary>
    public StateFunction Jacobian { get; }
}

using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>Evenly spaced times, both ends included. The solution itself always starts at time 0.</summary>
internal sealed record TimeGrid(Rational From, Rational To, int Count)
{
    public Rational this[int index] => Count == 1 ? To : From + (To - From) * index / (Count - 1);

    /// <exception cref="Syntax.InputException">The texts are not times, or not in order.</exception>
    public static TimeGrid Parse(string from, string to, int count)
    {
        var grid = new TimeGrid(Assignments.Number(from, "--from"), Assignments.Number(to, "--to"), count);
        return grid.From.Sign >= 0 && grid.From < grid.To && grid.To.ToDouble() is > 1e-100 and < 1e100
            ? grid
            : throw Assignments.Error(
                "The solution starts at time 0, so 0 <= --from < --to is needed, with --to between 1e-100 and 1e100."
            );
    }
}

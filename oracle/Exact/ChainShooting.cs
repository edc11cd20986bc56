using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// Excludes solutions of equations in which one unknown determines the others in turn, as the prey does in a food
/// chain. Only that unknown is cut, so the number of boxes does not double with each of the others.
/// </summary>
/// <remarks>
/// Each step is Newton's method in intervals for one unknown: by the mean value theorem, a root in the box has
/// x in c - f(c) / f'(X), for any c in the side X. See Neumaier (1990), Interval Methods for Systems of Equations.
/// </remarks>
internal sealed class ChainShooting
{
    private const int Bits = 64;

    // Ends the search where boxes cannot be excluded, as at a multiple root.
    private const int MostBoxes = 6000;

    private readonly int first;
    private readonly List<(int Unknown, IntervalFunction ValueAndSlope)> steps;

    private ChainShooting(int first, List<(int, IntervalFunction)> steps)
    {
        this.first = first;
        this.steps = steps;
    }

    /// <summary>Null if no unknown determines the others in turn.</summary>
    public static ChainShooting? For(ExactPoint known, Expr[] equations, string[] names)
    {
        for (var first = 0; first < names.Length; first++)
        {
            List<string> open = [.. names.Where((_, i) => i != first)];
            List<(int, IntervalFunction)> steps = [];
            while (Array.Find(equations, equation => equation.Symbols().Count(open.Contains) == 1) is { } next)
            {
                var name = next.Symbols().Single(open.Contains);
                steps.Add((Array.IndexOf(names, name), new IntervalFunction(known, [next, next.Diff(name)], names)));
                open.Remove(name);
            }

            if (open.Count == 0)
            {
                return new ChainShooting(first, steps);
            }
        }

        return null;
    }

    /// <summary>True only if every solution in the whole box lies in a box that the caller has dealt with.</summary>
    public bool Covers(Interval[] whole, Bisection[] bisections, Predicate<Interval[]> isDealtWith)
    {
        var pending = new Stack<Interval[]>([whole]);
        for (var count = 0; pending.TryPop(out var wide); count++)
        {
            if (Narrowed(wide) is not { } box || isDealtWith(box))
            {
                continue;
            }

            var side = box[first];
            var cut = bisections[first].Cut(side, Bits);
            if (count > MostBoxes || !(side.Low < cut && cut < side.High) || bisections[first].Coarseness(side) == 0)
            {
                return false;
            }

            pending.Push(With(box, first, Interval.Between(side.Low, cut, Bits)));
            pending.Push(With(box, first, Interval.Between(cut, side.High, Bits)));
        }

        return true;
    }

    private static Interval[] With(Interval[] box, int index, Interval side) =>
        [.. box[..index], side, .. box[(index + 1)..]];

    // A box with all the solutions of this one; null if there are none.
    private Interval[]? Narrowed(Interval[] box)
    {
        foreach (var (unknown, function) in steps)
        {
            var side = box[unknown];
            var enclosures = function.Values(box, Bits);
            var slope = enclosures[1];
            if (!enclosures[0].IsDefined || !slope.IsDefined || slope.ContainsZero || !side.Low.IsFinite)
            {
                continue;
            }

            var at = side.IsFinite ? side.Middle : side.Low;
            var centre = Interval.Between(at, at, Bits);
            var image = centre - function.Values(With(box, unknown, centre), Bits)[0] / slope;
            if (side.Intersect(image) is not { } narrowed)
            {
                return null;
            }

            box = With(box, unknown, narrowed);
        }

        return box;
    }
}

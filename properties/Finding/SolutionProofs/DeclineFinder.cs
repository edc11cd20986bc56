using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>Proposes ways to write minus the rate of one Volterra function as definite forms and sinks.</summary>
internal sealed class DeclineFinder(Terms terms, Scope scope, Secants secants, VolterraFunction function)
{
    private const int MaxChoices = 16;

    private static readonly IReadOnlyList<bool> TrueFirst = [true, false];

    private readonly SolutionGoal goal = terms.Goal;
    private readonly int[] species = [.. Lyapunov.Weighted(function)];

    /// <summary>An interaction with an absent species may count as part of a form, or of that species' sink.</summary>
    public IEnumerable<Decline> Declines(IReadOnlyList<SpeciesRanges> rangeChoices)
    {
        List<(int First, int Second)> links =
        [
            .. from i in species from j in species where i < j && terms.Of(Entry(i, j)).Count > 0 select (i, j),
        ];
        var optional = links.FindAll(link => IsAbsent(link.First) || IsAbsent(link.Second));
        for (var choice = 0; choice < MaxChoices && choice < 1L << optional.Count; choice++)
        {
            var linear = optional.Where((_, k) => k >= 30 || (choice >> k & 1) == 0).ToList();
            var quadratic = links.Except(linear).ToList();
            var squared = species
                .Where(i => terms.Of(Entry(i, i)).Count > 0 || quadratic.Exists(link => Touches(link, i)))
                .ToList();
            var sinks = species.Where(IsAbsent).Select(j => SinkOf(j, linear, quadratic, squared)).ToList();
            if (
                !sinks.TrueForAll(sink =>
                    scope.Implies(Formulas.Compare(sink.Coefficient, Relation.GreaterOrEqual, Expr.Zero))
                )
            )
            {
                continue;
            }

            var isConstant =
                squared.All(i => goal.IsSteady(Tidy(Entry(i, i))))
                && quadratic.All(link => goal.IsSteady(Tidy(Entry(link.First, link.Second))));
            var declines =
                from ranges in isConstant ? [null] : rangeChoices.Append(null)
                from inPairs in TrueFirst.Take(quadratic.Count > 1 ? 2 : 1)
                from apart in TrueFirst.Reverse().Take(ranges is null || quadratic.Count == 0 ? 1 : 2)
                let forms = Groups(squared, quadratic, inPairs)
                    .Select(members => Form(members, quadratic, inPairs, ranges, apart))
                    .ToList()
                where !forms.Contains(null)
                select new Decline([.. forms.OfType<DefiniteForm>()], sinks.FindAll(sink => !sink.Coefficient.IsZero));
            foreach (var decline in declines)
            {
                yield return decline;
            }
        }
    }

    private static bool Touches((int First, int Second) link, int i) => link.First == i || link.Second == i;

    // The linked species in pairs, or all together; each of the others alone.
    private static IEnumerable<int[]> Groups(List<int> squared, List<(int First, int Second)> links, bool inPairs)
    {
        var linked = squared.FindAll(i => links.Exists(link => Touches(link, i)));
        return squared
            .Except(linked)
            .Select(i => new[] { i })
            .Concat(
                inPairs
                    ? links.Select(link => new[] { link.First, link.Second })
                    :
                    [
                        [.. linked],
                    ]
            );
    }

    private bool IsAbsent(int i) => function.Point[i].IsZero;

    private Expr Tidy(Expr value) => Terms.Sum(terms.Of(value));

    // The entry of the symmetric matrix of minus the rate.
    private Expr Entry(int i, int j) => i == j ? -Effect(i, i) : -(Effect(i, j) + Effect(j, i)) / 2;

    private Expr Effect(int on, int of) => function.Weights[on] * secants[on, of];

    private Expr Size(Expr constant) =>
        terms.Tests.SignsOf(constant) switch
        {
            var signs when signs.HasFlag(Relation.NotEqual) => Expr.Abs(constant),
            var signs => signs.HasFlag(Relation.Less) ? -constant : constant,
        };

    // A species whose sink is strict with its own square included leaves the list of the squared.
    private Sink SinkOf(
        int j,
        List<(int First, int Second)> linear,
        List<(int First, int Second)> quadratic,
        List<int> squared
    )
    {
        var partners = linear
            .Where(link => (IsAbsent(link.Second) ? link.Second : link.First) == j)
            .Select(link => link.First + link.Second - j);
        var invasion = function.Weights[j] * secants.AtPoint(goal.PerCapita(j));
        var rest =
            Expr.Sum(partners.Select(i => 2 * Tidy(Entry(i, j)) * (goal.State[i] - function.Point[i])))
            - (terms.Simplify(invasion).IsZero ? Expr.Zero : invasion);
        var whole = rest + (Tidy(Entry(j, j)) * goal.State[j]);
        if (quadratic.Exists(link => Touches(link, j)) || !scope.Implies(Formulas.IsPositive(whole)))
        {
            return new Sink(j, rest, IsStrict: false);
        }

        squared.Remove(j);
        return new Sink(j, whole, IsStrict: true);
    }

    // In pairs, each square is shared equally among the links of its species. Apart, the two directions of a link are
    // estimated one by one.
    private DefiniteForm? Form(
        int[] group,
        List<(int First, int Second)> links,
        bool inPairs,
        SpeciesRanges? ranges,
        bool apart
    )
    {
        Expr Part(int row, int column)
        {
            var (i, j) = (group[Math.Min(row, column)], group[Math.Max(row, column)]);
            return i != j
                ? (links.Contains((i, j)) ? Entry(i, j) : Expr.Zero)
                : Entry(i, i) / (inPairs ? Math.Max(1, links.Count(link => Touches(link, i))) : 1);
        }

        var matrix = new ExprMatrix(group.Length, (row, column) => Tidy(Part(row, column)));
        if (ranges is null || matrix.Entries.All(goal.IsSteady))
        {
            return new DefiniteForm(group, matrix, null);
        }

        Expr? Least(int row, int column)
        {
            var (i, j) = (group[Math.Min(row, column)], group[Math.Max(row, column)]);
            var flows =
                apart && links.Contains((i, j))
                    ? terms.Of(Effect(i, j) / 2).Concat(terms.Of(Effect(j, i) / 2))
                    : terms.Of(Part(row, column));
            return ranges.Estimate(
                flows.Select(flow => i == j ? flow : flow with { Coefficient = -Size(flow.Coefficient) }),
                upper: false
            );
        }

        var indices = Enumerable.Range(0, group.Length).ToList();
        return indices.All(row => indices.All(column => Least(row, column) is not null))
            ? new DefiniteForm(group, matrix, new ExprMatrix(group.Length, (row, column) => Least(row, column)!))
            : null;
    }
}

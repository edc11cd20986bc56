using System.Globalization;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>The symbols that stand for counts and limits in one claim.</summary>
internal sealed class QuantityTable
{
    private readonly List<Quantity> quantities = [];
    private readonly Dictionary<string, SmallCount> smallCounts = [];
    private readonly Dictionary<object, Expr> symbols = [];

    public IReadOnlyList<Quantity> All => quantities;

    /// <summary>One symbol for each distinct <paramref name="key"/>.</summary>
    public Expr Symbol(object key, Func<string, Quantity> create) => Intern(key, name => quantities.Add(create(name)));

    /// <summary>
    /// A symbol for a count from 0 to <paramref name="most"/>, which each comparison replaces by its cases.
    /// </summary>
    public Expr CountSymbol(object key, int most, Func<int, Formula> atLeast) =>
        Intern(key, name => smallCounts.Add(name, new SmallCount(most, atLeast)));

    public bool OccursIn(Expr expr) => symbols.Count > 0 && ExprWalk.Nodes([expr]).Any(symbols.ContainsValue);

    public bool HasCases(Expr expr) => smallCounts.Count > 0 && expr.Symbols().Any(smallCounts.ContainsKey);

    public Formula Compare(Expr left, Relation relation, Expr right)
    {
        if (symbols.Count == 0)
        {
            return Formulas.Compare(left, relation, right);
        }

        var names = ExprWalk.Symbols([left, right]);
        if (names.Find(smallCounts.ContainsKey) is { } name)
        {
            return ByCases(smallCounts[name], k =>
                Compare(left.Substitute(name, k), relation, right.Substitute(name, k))
            );
        }

        // A comparison with a limit that does not exist is false.
        var limits = quantities
            .OfType<LongRunValue>()
            .Where(value => value.Kind == LimitKind.Limit && names.Contains(value.Name));
        return Formulas.And([
            .. limits.Select(limit => new HasLimit(limit.Function)),
            Formulas.Compare(left, relation, right),
        ]);
    }

    // Neighbouring values of the count that give the same formula make one case: low <= count <= high.
    private static Formula ByCases(SmallCount count, Func<int, Formula> at)
    {
        var cases = new List<Formula>();
        var low = 0;
        while (low <= count.Most)
        {
            var body = at(low);
            var high = low;
            while (high < count.Most && at(high + 1) == body)
            {
                high++;
            }

            if (body != Formulas.False)
            {
                cases.Add(Formulas.And(count.AtLeast(low), count.AtLeast(high + 1).Not(), body));
            }

            low = high + 1;
        }

        return Formulas.Or(cases);
    }

    private Expr Intern(object key, Action<string> register)
    {
        if (!symbols.TryGetValue(key, out var symbol))
        {
            symbol = Expr.Symbol(string.Create(CultureInfo.InvariantCulture, $"#{symbols.Count + 1}"));
            symbols.Add(key, symbol);
            register(symbol.Name);
        }

        return symbol;
    }

    private sealed record SmallCount(int Most, Func<int, Formula> AtLeast);
}

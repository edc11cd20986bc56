using System.Globalization;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>The symbols that stand for counts and limits in one claim.</summary>
internal sealed class QuantityTable
{
    private readonly List<Quantity> quantities = [];
    private readonly Dictionary<string, SmallCount> smallCounts = [];
    private readonly Dictionary<string, Func<string, Formula, Formula>> replacements = [];
    private readonly Dictionary<object, Expr> symbols = [];

    public IReadOnlyList<Quantity> All => quantities;

    private bool HasAnyCases => smallCounts.Count + replacements.Count > 0;

    /// <summary>One symbol for each distinct <paramref name="key"/>.</summary>
    public Expr Symbol(object key, Func<string, Quantity> create) => Intern(key, name => quantities.Add(create(name)));

    /// <summary>
    /// A symbol for a count from 0 to <paramref name="most"/>, which each comparison replaces by its cases.
    /// </summary>
    public Expr CountSymbol(object key, int most, Func<int, Formula> atLeast) =>
        Intern(key, name => smallCounts.Add(name, new SmallCount(most, atLeast)));

    /// <summary>
    /// A symbol for a number that has no formula. Given its name, <paramref name="replace"/> writes an atom without it.
    /// </summary>
    public Expr ReplacedSymbol(object key, Func<string, Formula, Formula> replace) =>
        Intern(key, name => replacements.Add(name, replace));

    public bool OccursIn(Expr expr) => symbols.Count > 0 && ExprWalk.Nodes([expr]).Any(symbols.ContainsValue);

    public bool HasCases(Expr expr) =>
        HasAnyCases && expr.Symbols().Exists(name => smallCounts.ContainsKey(name) || replacements.ContainsKey(name));

    public Quantity Of(Expr symbol) => quantities.Single(quantity => quantity.Name == symbol.Name);

    public bool IsLimit(Expr symbol) => Of(symbol) is SolutionValue;

    /// <summary>A comparison with a limit that does not exist is false.</summary>
    public Formula Compare(Expr left, Relation relation, Expr right) =>
        Formulas.And(LimitsExist([left, right]), ByCases(Formulas.Compare(left, relation, right)));

    /// <summary>Each limit(), at_time() and period() in the expressions has a value.</summary>
    public Formula LimitsExist(IEnumerable<Expr> expressions)
    {
        var limits = quantities.OfType<SolutionValue>().ToList();
        var names = limits.Count == 0 ? [] : ExprWalk.Symbols(expressions);
        return Formulas.And(limits.Where(limit => names.Contains(limit.Name)).Select(limit => limit.Exists));
    }

    /// <summary>The formula with each small count, and each number without a formula, replaced by its cases.</summary>
    public Formula ByCases(Formula formula) => HasAnyCases ? formula.ReplaceAtoms(AtomByCases) : formula;

    private Formula AtomByCases(Formula atom)
    {
        var names = ExprWalk.Symbols(atom.Expressions());
        if (names.Find(smallCounts.ContainsKey) is not { } name)
        {
            return names.Find(replacements.ContainsKey) is { } other ? replacements[other](other, atom) : atom;
        }

        return ByCases(smallCounts[name], k => ByCases(atom.Substitute(new Dictionary<string, Expr> { [name] = k })));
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

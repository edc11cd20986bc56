namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>The declared names, so that a name pasted as w₁ is read as the w1 or w_1 that the file declares.</summary>
internal sealed class Vocabulary
{
    private readonly HashSet<string> names;
    private readonly ILookup<string, string> byFold;
    private readonly Vocabulary? outer;

    public Vocabulary(IEnumerable<string> names, Vocabulary? outer = null)
    {
        this.names = [.. names];
        this.outer = outer;
        byFold = this.names.ToLookup(Typography.Fold);
    }

    public static Vocabulary Empty { get; } = new([]);

    public bool Contains(string name) => names.Contains(name) || outer?.Contains(name) == true;

    /// <summary>The declared spelling of a name. One that matches none, or several, stays as written.</summary>
    public string Spell(string name)
    {
        if (Contains(name))
        {
            return name;
        }

        var matches = Matches(name).ToList();
        var subscript = name.TakeWhile(c => !Typography.IsSubscript(c)).Count();
        if (subscript < name.Length)
        {
            matches.AddRange(Matches(name.Insert(subscript, "_")));
        }

        return matches.Distinct().Count() == 1 ? matches[0] : name;
    }

    private IEnumerable<string> Matches(string name) =>
        byFold[Typography.Fold(name)].Concat(outer?.Matches(name) ?? []);
}

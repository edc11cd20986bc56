using System.Text;
using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Reports.Typesetting;

/// <summary>
/// How the names of a paper are typeset: as the file's `notation` says, or else alpha1 as α₁, r_x with a subscript,
/// Ehat with a hat. Two names never look alike.
/// </summary>
internal sealed partial class Notation
{
    private static readonly string[] GreekNames =
    [
        "alpha",
        "beta",
        "gamma",
        "delta",
        "epsilon",
        "zeta",
        "eta",
        "theta",
        "iota",
        "kappa",
        "lambda",
        "mu",
        "nu",
        "xi",
        "pi",
        "rho",
        "sigma",
        "tau",
        "upsilon",
        "phi",
        "chi",
        "psi",
        "omega",
        "Gamma",
        "Delta",
        "Theta",
        "Lambda",
        "Xi",
        "Pi",
        "Sigma",
        "Upsilon",
        "Phi",
        "Psi",
        "Omega",
    ];

    // In the order of the names.
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";

    private readonly HashSet<string> points;
    private readonly HashSet<string> variables;
    private readonly Dictionary<string, string> known;

    public Notation(IEnumerable<PaperFile> papers)
    {
        var models = papers.SelectMany(paper => paper.Models).ToList();
        points = [.. models.SelectMany(model => model.Points.Keys)];
        variables = [.. models.SelectMany(model => model.Variables)];
        var owners = papers.SelectMany(NamesOf, (paper, name) => (paper, name)).ToLookup(pair => pair.name);

        // Several papers share a document only in an overview. A symbol serves there if they agree on it.
        var given = owners.ToDictionary(
            owner => owner.Key,
            owner =>
                owner.Select(pair => pair.paper.Notation.GetValueOrDefault(owner.Key)).Distinct().ToList() is [var one]
                    ? one
                    : null
        );
        var taken = given.Values.OfType<string>().Select(TexSymbol.Look).ToHashSet();
        string Wanted(string name) =>
            given[name] switch
            {
                null => Styled(name),
                "" => Upright(name),
                var symbol => symbol,
            };

        // A name without a symbol makes way for one with. Any that still look alike are spelled out.
        string Free(string name) =>
            string.IsNullOrEmpty(given[name]) && taken.Contains(TexSymbol.Look(Wanted(name)))
                ? Spelled(name)
                : Wanted(name);
        known = given
            .Keys.GroupBy(name => TexSymbol.Look(Free(name)))
            .SelectMany(alike => alike, (alike, name) => (name, alike.Count() > 1 ? Spelled(name) : Free(name)))
            .ToDictionary();
    }

    /// <summary>Whether the fonts for formulas have all the letters of a name.</summary>
    public static bool CanSet(string name) =>
        (Ascii.IsValid(name) ? name : Plain(name)).All(letter =>
            char.IsAsciiLetterOrDigit(letter)
            || letter == '_'
            || GreekLetters.Contains(letter, StringComparison.Ordinal)
        );

    /// <summary>The name in TeX.</summary>
    public string Tex(string name) => known.GetValueOrDefault(name) ?? Styled(name);

    /// <summary>The paper's own symbol for a coordinate of a point, if the file gives one.</summary>
    public string? Tex(string point, string variable) => known.GetValueOrDefault($"{point}.{variable}");

    private static IEnumerable<string> NamesOf(PaperFile paper) =>
        [
            .. paper.Models.SelectMany(model => model.Variables.Concat(model.Parameters)),
            .. paper.Models.SelectMany(model => model.Definitions.Keys.Concat(model.Points.Keys)),
            .. paper.Claims.SelectMany(claim => claim.Statement.Symbols.Concat(claim.Statement.Definitions.Keys)),
            .. paper.Notation.Where(pair => pair.Value.Length > 0).Select(pair => pair.Key),
        ];

    // Subscript digits become digits, and variant Greek letters the usual ones.
    private static string Plain(string name) =>
        string.Concat(
            name.Select(letter =>
                letter switch
                {
                    >= '₀' and <= '₉' => (char)(letter - '₀' + '0'),
                    'µ' => 'μ',
                    'ϕ' => 'φ',
                    'ϵ' => 'ε',
                    'ϑ' => 'θ',
                    _ => letter,
                }
            )
        );

    private static string Spelled(string name) =>
        @"\mathrm{"
        + string.Concat(
            name.Select(letter =>
                letter switch
                {
                    '_' => @"\_",
                    >= '₀' and <= '₉' => $"{{}}_{Plain($"{letter}")}",
                    _ => Letters(Plain($"{letter}")),
                }
            )
        )
        + "}";

    private static string Letters(string letters) =>
        string.Concat(
            letters.Select(letter =>
                GreekLetters.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var i
                    ? Greek(GreekNames[i])
                    : $"{letter}"
            )
        );

    private static string Greek(string name) => name is "epsilon" or "phi" ? $@"{{\var{name}}}" : $@"{{\{name}}}";

    // Several letters are upright, so that the name xs cannot be read as x times s.
    private static string Word(string word) =>
        GreekNames.Contains(word) ? Greek(word)
        : word == "eps" ? Greek("epsilon")
        : word.Length == 1 || word.All(char.IsAsciiDigit) ? Letters(word)
        : $@"\mathrm{{{Letters(word)}}}";

    // The paper's symbols are italic, so a name that it does not have is not.
    private string Upright(string name) =>
        Styled(name) is var tex && tex.StartsWith(@"\mathrm", StringComparison.Ordinal) ? tex : $@"\mathrm{{{tex}}}";

    private string Styled(string name)
    {
        if (Parts().Match(Plain(name)) is not { Success: true } match)
        {
            return Spelled(name);
        }

        var stem = match.Groups["stem"].Value;
        var subscripts = match.Groups["index"].Captures.Select(capture => Word(capture.Value)).ToList();

        // Pxy is P with a subscript, and Prey is a word.
        var namesSpecies = stem.Skip(1)
            .All(letter =>
                (points.Contains(name) && stem.Length == 2)
                || (variables.Contains($"{letter}") && (points.Contains(name) || char.IsLower(letter)))
            );
        if (namesSpecies && subscripts.Count == 0 && CapitalWithSuffix().IsMatch(stem) && !GreekNames.Contains(stem))
        {
            subscripts.Add(stem[1..]);
            stem = stem[..1];
        }

        var accent = match.Groups["accent"].Value.ToLowerInvariant();
        var head = accent is "" or "star" ? Word(stem) : $@"\{accent}{{{Word(stem)}}}";
        return head
            + (subscripts.Count > 0 ? $"_{{{string.Join(',', subscripts)}}}" : "")
            + (accent == "star" ? "^{*}" : "");
    }

    [GeneratedRegex(
        @"^(?<stem>\p{L}+?)(?<index>\d+[a-z]*?)?(?:_(?<index>[\p{L}\d]+?))*?"
            + @"(?:_?(?<accent>[Hh]at|[Bb]ar|[Tt]ilde|[Ss]tar))?$"
    )]
    private static partial Regex Parts();

    [GeneratedRegex("^[A-Z][A-Za-z]{1,3}$")]
    private static partial Regex CapitalWithSuffix();
}

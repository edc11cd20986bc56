using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Letters;

/// <summary>The tool's sentences and predicates without its terms of art.</summary>
internal static class PlainWords
{
    // Stored results hold the sentences, so they are reworded here and not where they are made. The order matters.
    private static readonly (string Term, string Plain)[] Rewordings =
    [
        ("a certified basin of", "the basin of attraction of"),
        ("An enclosure and an invariant cone show", "Integration with error bounds and an invariant cone show"),
        ("An enclosure of the solution shows", "Integration with rigorous error bounds shows"),
        ("An enclosure shows", "Integration with rigorous error bounds shows"),
        ("The solution is enclosed", "The solution was followed with rigorous error bounds"),
        ("which is enclosed by interval Newton on its return map", "whose existence was proved in interval arithmetic"),
        ("Validated integration encloses", "Integration with rigorous error bounds finds"),
        ("The theorems about solutions settle", "An argument settles"),
        ("the theorems about solutions settle", "an argument settles"),
        ("which nothing certifies", "which we could not prove"),
        ("not certified", "not proved"),
        ("certified", "proved"),
        ("certificate", "proof"),
        ("witness", "example"),
    ];

    /// <summary>Sentences of the tool, with formulas between backticks. Never use it on the user's text.</summary>
    public static IEnumerable<Inline> Of(string sentences) =>
        Prose.WithFormulas(Wording.Sentence(sentences)).Select(part => part is Words words ? Reworded(words) : part);

    /// <summary>A predicate as words around its arguments; null if it has no such phrase.</summary>
    public static IEnumerable<Inline>? Clause(CallNode call, bool denied) =>
        Predicates.Phrase(call.Function, call.Arguments.Count, denied) is { } phrase
            ? Prose.Joined(" ", phrase.Split(' ').Select(word => Filled(word, call)))
            : null;

    private static IEnumerable<Inline> Filled(string word, CallNode call) =>
        word switch
        {
            [>= '0' and <= '9' and var digit] => [new Maths(call.Arguments[digit - '0'])],
            "*" => Prose.Listed(call.Arguments),
            _ => [word],
        };

    private static Words Reworded(Words words) =>
        words with
        {
            Text = Rewordings.Aggregate(words.Text, (text, pair) =>
                text.Replace(pair.Term, pair.Plain, StringComparison.Ordinal)
            ),
        };
}

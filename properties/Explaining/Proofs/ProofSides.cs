using System.Text.RegularExpressions;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>The sides of the comparisons that a sentence has between backticks.</summary>
internal static partial class ProofSides
{
    public static IEnumerable<string> In(string sentence) =>
        sentence
            .Split('`')
            .Where((_, i) => i % 2 == 1)
            .SelectMany(formula => Connective().Split(formula).Where((_, i) => i % 2 == 0));

    public static string Replace(string sentence, Func<string, string> replace)
    {
        string Side(string piece, int i) => i % 2 == 0 ? replace(piece) : piece;
        string Formula(string piece, int i) =>
            i % 2 == 1 ? string.Concat(Connective().Split(piece).Select(Side)) : piece;
        return string.Join('`', sentence.Split('`').Select(Formula));
    }

    /// <summary>The letter, repeated until no sentence has it before a digit.</summary>
    public static string UnusedStem(string letter, IReadOnlyList<string> sentences)
    {
        var stem = letter;
        while (sentences.Any(sentence => Regex.IsMatch(sentence, $@"\b{stem}\d")))
        {
            stem += letter;
        }

        return stem;
    }

    [GeneratedRegex("( (?:[<>!]?=|[<>]) )")]
    private static partial Regex Connective();
}

using System.Text;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>Splits LaTeX into letters, digits, signs and commands. Typeset characters are respelt as LaTeX.</summary>
internal static class LatexScanner
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] GreekNames = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma "
        + "tau upsilon phi chi psi omega "
        + "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega varepsilon vartheta varkappa varpi "
        + "varrho varsigma varphi Upsilon ell"
    ).Split(' ');

    /// <summary>Whether \name is a letter.</summary>
    public static bool IsGreek(string name) => GreekNames.Contains(name);

    public static List<LatexToken> Scan(string original)
    {
        var source = Typography.Normalise(SourceText.Of(original));
        var text = source.Text;
        List<LatexToken> tokens = [];
        var spaced = true;
        for (var at = 0; at < text.Length; )
        {
            var (start, c) = (at, text[at++]);
            if (c == '%')
            {
                SkipWhile(next => next != '\n');
            }
            else if (c != '\n' && char.IsWhiteSpace(c))
            {
                spaced = true;
            }
            else if (c == '\\' && at < text.Length)
            {
                SkipWhile(char.IsAsciiLetter);
                at = Math.Max(at, start + 2);
                Add(text[start..at]);
            }
            else if (Typography.IsSubscript(c))
            {
                SkipWhile(Typography.IsSubscript);
                Array.ForEach(["_", "{", .. Typography.Fold(text[start..at]).Select(Spelling), "}"], Add);
            }
            else if (c == '∊' && tokens is [] or [.., { Text: "=" or "+" or "-" or "(" or "{" or "/" or "&" or "$" }])
            {
                // Text copied from a PDF has this sign for ε. With nothing on its left it cannot mean "element of".
                Add(@"\epsilon");
            }
            else if (c == '\u0307' && tokens.Count > 0)
            {
                tokens.Insert(tokens.Count - 1, tokens[^1].As(LatexKind.Sign, @"\dot"));
            }
            else if (
                !char.IsAscii(c)
                && char.IsLetter(c)
                && c.ToString().Normalize(NormalizationForm.FormD) is [var letter, '\u0307']
            )
            {
                Array.ForEach([@"\dot", Spelling(letter)], Add);
            }
            else
            {
                Add(Spelling(c));
            }

            void SkipWhile(Func<char, bool> belongs)
            {
                while (at < text.Length && belongs(text[at]))
                {
                    at++;
                }
            }

            void Add(string piece)
            {
                tokens.Add(new LatexToken(KindOf(piece), piece, source.PositionAt(start), spaced));
                spaced = piece == "\n";
            }
        }

        return tokens;
    }

    private static LatexKind KindOf(string piece) =>
        piece switch
        {
            "\n" => LatexKind.Newline,
            [var c] when char.IsAsciiLetter(c) => LatexKind.Letter,
            [var c] when char.IsAsciiDigit(c) => LatexKind.Digit,
            _ => LatexKind.Sign,
        };

    private static string Spelling(char c) =>
        char.IsLetter(c)
        && Typography.Fold(c.ToString()) is [var plain]
        && GreekLetters.IndexOf(plain, StringComparison.Ordinal) is >= 0 and var index
            ? "\\" + GreekNames[index]
        : char.IsSurrogate(c) ? "\uFFFD"
        : c.ToString();
}

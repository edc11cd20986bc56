using System.Text;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports.Letters;

/// <summary>Any text as LaTeX that prints it and does nothing else.</summary>
/// <remarks>
/// The result is ASCII and uses only the fonts of a basic TeX Live. A character passes unchanged only if it is listed
/// as harmless. One that has no spelling here is shown as its code point, as in the PDF.
/// </remarks>
internal static class LatexText
{
    private const string Harmless = " .,:;!?()/+=*@-'";

    // A longer word may be broken, in the source and on the page.
    private const int LongestWord = 30;

    private static readonly Dictionary<int, string> Spellings = Table()
        .ToDictionary(pair => (int)pair.Letter, pair => pair.Tex);

    public static string Of(string text)
    {
        var tex = new StringBuilder();
        var previous = new Rune(' ');
        var wordLength = 0;
        foreach (var rune in Wording.OnOneLine(text).Replace('’', '\'').EnumerateRunes())
        {
            wordLength = Rune.IsWhiteSpace(rune) ? 0 : wordLength + 1;
            if (wordLength > LongestWord)
            {
                tex.Append("\\allowbreak%\n{}");
                wordLength = 1;
            }

            // The fonts would join -- into a dash, and '' and ,, into quotation marks.
            var wouldJoin = rune == previous && rune.Value is '-' or '\'' or ',';
            tex.Append(wouldJoin ? @"\/" : "").Append(Spelled(rune));
            previous = rune;
        }

        return tex.ToString();
    }

    private static string Spelled(Rune rune) =>
        rune.IsAscii && (Rune.IsLetterOrDigit(rune) || Harmless.Contains((char)rune.Value))
            ? rune.ToString()
            : Spellings.GetValueOrDefault(rune.Value)
                ?? (Rune.IsWhiteSpace(rune) ? " " : $"{{[}}U+{rune.Value:X4}{{]}}");

    private static IEnumerable<(char Letter, string Tex)> Table() =>
        [
            .. Pairs("#%&_{}", @"\# \% \& \_ \{ \}"),
            .. Pairs("[]`\"\u00A0", @"{[} {]} {}`{} \texttt{\char34} ~"),
            .. Commands(@"\^~<>|", "textbackslash textasciicircum textasciitilde textless textgreater textbar"),
            .. Commands("–—‘“”…", "textendash textemdash textquoteleft textquotedblleft textquotedblright dots"),
            .. Commands("ßæÆœŒøØłŁı", "ss ae AE oe OE o O l L i"),
            .. Symbols("$§±×·÷−′°", @"\$ \mathsection \pm \times \cdot \div - {}' {}^\circ"),
            .. Symbols(
                "≤≥≠≈≡∞→←↔⇒⇔",
                @"\le \ge \ne \approx \equiv \infty \to \gets \leftrightarrow \Rightarrow \Leftrightarrow"
            ),
            .. Symbols("∈∂∇√∑∫∗⊂∩∪", @"\in \partial \nabla \surd \sum \int \ast \subset \cap \cup"),
            .. Symbols(
                "αβγδεϵζηθϑικλ",
                @"\alpha \beta \gamma \delta \varepsilon \epsilon \zeta \eta \theta \vartheta \iota \kappa \lambda"
            ),
            .. Symbols(
                "μµνξοπρσςτυφϕχψω",
                @"\mu \mu \nu \xi o \pi \rho \sigma \varsigma \tau \upsilon \varphi \phi \chi \psi \omega"
            ),
            .. Symbols("ΓΔΘΛΞΠΣΥΦΨΩ", @"\Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Upsilon \Phi \Psi \Omega"),
            .. Symbols(
                "άέήίόύώ",
                @"\acute\alpha \acute\varepsilon \acute\eta \acute\iota \acute{o} \acute\upsilon \acute\omega"
            ),
            .. Pairs("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "A B E Z H I K M N O P T X"),
            .. "₀₁₂₃₄₅₆₇₈₉".Select((letter, digit) => (letter, $@"\({{}}_{digit}\)")),
            .. "⁰¹²³⁴⁵⁶⁷⁸⁹".Select((letter, digit) => (letter, $@"\({{}}^{digit}\)")),
            .. Accented("'", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
            .. Accented("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
            .. Accented("^", "âêîôûŷÂÊÎÔÛ", "aeiouyAEIOU"),
            .. Accented("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
            .. Accented("~", "ãñõÃÑÕ", "anoANO"),
            .. Accented("=", "āēīōūĀĒĪŌŪ", "aeiouAEIOU"),
            .. Accented(".", "żėẋẏŻĖİ", "zexyZEI"),
            .. Accented("v", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
            .. Accented("u", "ăğĂĞ", "agAG"),
            .. Accented("H", "őűŐŰ", "ouOU"),
            .. Accented("r", "åůÅŮ", "auAU"),
            .. Accented("c", "çşţÇŞŢ", "cstCST"),
            .. Cyrillic("абвгдеёжзийклмнопр", "97 98 118 103 100 101 27 25 122 105 26 107 108 109 110 111 112 114"),
            .. Cyrillic("стуфхцчшщъыьэюяіє", "115 116 117 102 104 99 113 120 119 127 121 126 11 24 31 12 13"),
            .. Cyrillic("АБВГДЕЁЖЗИЙКЛМНОПР", "65 66 86 71 68 69 19 17 90 73 18 75 76 77 78 79 80 82"),
            .. Cyrillic("СТУФХЦЧШЩЪЫЬЭЮЯІЄ", "83 84 85 70 72 67 81 88 87 95 89 94 3 16 23 4 5"),
        ];

    private static IEnumerable<(char Letter, string Tex)> Pairs(string letters, string spellings) =>
        letters.Zip(spellings.Split(' '));

    private static IEnumerable<(char, string)> Commands(string letters, string names) =>
        Pairs(letters, names).Select(pair => (pair.Letter, $@"\{pair.Tex}{{}}"));

    private static IEnumerable<(char, string)> Symbols(string letters, string symbols) =>
        Pairs(letters, symbols).Select(pair => (pair.Letter, $@"\({pair.Tex}\)"));

    private static IEnumerable<(char, string)> Accented(string accent, string letters, string bases) =>
        letters.Zip(bases, (letter, basis) => (letter, $@"\{accent}{{{(basis == 'i' ? @"\i" : basis.ToString())}}}"));

    // The slots of the AMS font wncyr10. It comes with every TeX Live, which LaTeX's Cyrillic encodings do not.
    private static IEnumerable<(char, string)> Cyrillic(string letters, string slots) =>
        letters.Zip(slots.Split(' '), (letter, slot) => (letter, $@"{{\font\cyr=wncyr10 \cyr\char{slot}}}"));
}

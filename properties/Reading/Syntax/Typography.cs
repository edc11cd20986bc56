using System.Globalization;
using System.Text;

namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>What the characters of typeset mathematics stand for.</summary>
internal static class Typography
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵝᵞᵟᶿ";
    private const string Raised = "0123456789+-()abcdefghijklmnoprstuvwxyzβγδθ";
    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧ";
    private const string Lowered = "0123456789aehijklmnoprstuvxβγ";

    // Unicode's mathematical alphabets repeat these two rows in several styles.
    private const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const string Greek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

    /// <summary>Spaces of any width, and the invisible marks that come along with pasted text.</summary>
    public static bool IsSpace(char c) =>
        char.IsWhiteSpace(c)
        || c
            is (>= '\u200B' and <= '\u200F')
                or (>= '\u202A' and <= '\u202E')
                or (>= '\u2060' and <= '\u2063')
                or '\uFEFF';

    /// <summary>
    /// The plain form of a typeset sign or a styled letter; any other character stays. Raised and lowered ones stay
    /// too.
    /// </summary>
    public static string Plain(Rune rune) =>
        rune.Value switch
        {
            '−' or '‐' or '‑' or '‒' or '–' or '—' or '﹣' => "-",
            '×' or '·' or '⋅' or '∙' or '•' or '∗' or '⨯' or '\u0387' => "*",
            '÷' or '⁄' or '∕' => "/",
            'ˆ' => "^",
            '≤' or '≦' or '⩽' => "<=",
            '≥' or '≧' or '⩾' => ">=",
            '≠' => "!=",
            '≈' or '∼' or '≃' or '˜' => "~",
            '′' or '’' or '‘' or '´' or 'ʹ' or 'ʼ' => "'",
            '″' => "''",
            'ℎ' => "h",
            'ⅆ' => "d",
            '∆' => "Δ",
            'ﬀ' => "ff",
            'ﬁ' => "fi",
            'ﬂ' => "fl",

            // Full-width ASCII, then the styled Latin letters, Greek letters and digits.
            >= 0xFF01 and <= 0xFF5E => ((char)(rune.Value - 0xFEE0)).ToString(),
            >= 0x1D400 and <= 0x1D6A3 => Latin[(rune.Value - 0x1D400) % Latin.Length].ToString(),
            >= 0x1D6A8 and <= 0x1D7C9 => Greek[(rune.Value - 0x1D6A8) % Greek.Length].ToString(),
            >= 0x1D7CE and <= 0x1D7FF => ((char)('0' + (rune.Value - 0x1D7CE) % 10)).ToString(),
            _ => rune.ToString(),
        };

    /// <summary>
    /// The text with plain signs, letters and spaces, and with x² written x^(2). Positions still point into the
    /// original.
    /// </summary>
    public static SourceText Normalise(SourceText source)
    {
        if (Ascii.IsValid(source.Text))
        {
            return source;
        }

        var text = new StringBuilder();
        List<int> origins = [];
        var offset = 0;
        var wasRaised = false;
        foreach (var rune in source.Text.EnumerateRunes())
        {
            var raised = rune.IsBmp ? Superscripts.IndexOf((char)rune.Value, StringComparison.Ordinal) : -1;
            var isRaised = raised >= 0;
            if (isRaised != wasRaised)
            {
                Append(isRaised ? "^(" : ")");
            }

            Append(isRaised ? Raised[raised].ToString() : PlainOrSpace(rune));
            wasRaised = isRaised;
            offset += rune.Utf16SequenceLength;
        }

        Append(wasRaised ? ")" : "");
        origins.Add(offset);
        return new SourceText(text.ToString(), index => source.PositionAt(origins[index]));

        void Append(string piece)
        {
            text.Append(piece);
            origins.AddRange(Enumerable.Repeat(offset, piece.Length));
        }
    }

    public static string Normalise(string text) => Normalise(new SourceText(text, _ => default)).Text;

    public static bool StartsName(char c) => c == '_' || (char.IsLetter(c) && !IsSubscript(c));

    public static bool ContinuesName(char c) =>
        StartsName(c)
        || char.IsAsciiDigit(c)
        || IsSubscript(c)
        || (char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark && c != '\u0338');

    public static bool IsName(string text) =>
        text.Length is > 0 and <= InputLimits.NameLength && StartsName(text[0]) && text.All(ContinuesName);

    public static bool IsSubscript(char c) => !char.IsAscii(c) && Subscripts.Contains(c, StringComparison.Ordinal);

    /// <summary>
    /// What is left of a name when subscripts are set on the line and variant letters (µ and μ, ϵ and ε) are made one.
    /// </summary>
    public static string Fold(string name) => Ascii.IsValid(name) ? name : string.Concat(name.Select(FoldLetter));

    private static string PlainOrSpace(Rune rune)
    {
        var isTypesetSpace = !rune.IsAscii && rune.IsBmp && IsSpace((char)rune.Value);
        return isTypesetSpace ? " " : Plain(rune);
    }

    private static char FoldLetter(char c) =>
        c switch
        {
            '\u00B5' => 'μ',
            'ϵ' => 'ε',
            'ϑ' => 'θ',
            'ϰ' => 'κ',
            'ϕ' => 'φ',
            'ϱ' => 'ρ',
            'ℓ' => 'l',
            '\u2126' => 'Ω',
            _ => IsSubscript(c) ? Lowered[Subscripts.IndexOf(c, StringComparison.Ordinal)] : c,
        };
}

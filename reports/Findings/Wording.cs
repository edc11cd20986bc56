using System.Text;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Reports.Findings;

/// <summary>The words that all formats share.</summary>
internal static class Wording
{
    /// <summary>The heading under which suspicions stand.</summary>
    public const string WorthALook = "Worth a look";

    public static string Word(this Enum value) => value.ToString().ToLowerInvariant();

    /// <summary>"1 finding", "2 findings".</summary>
    public static string Count(int count, string one, string? many = null) =>
        $"{DecimalDigits.Grouped(count)} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string Series(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    public static string Sentence(string text) =>
        text.TrimEnd() is var trimmed && trimmed is [.., '.' or '!' or '?' or ':'] ? trimmed : trimmed + ".";

    /// <summary>
    /// The verdict, and for a failure its grade of evidence. A fault or a suspicion is named as such.
    /// </summary>
    public static string Outcome(this ClaimResult result) =>
        result.Fault is not null ? $"{result.Verdict.Word()} (fault of the tool)"
        : result.Suspicion is not null ? $"{result.Verdict.Word()} (worth a look)"
        : result.Verdict.Fails() ? $"{result.Verdict.Word()} ({result.Evidence.Word()})"
        : result.Verdict.Word();

    /// <summary>The witness on one line.</summary>
    public static string Text(this Witness witness)
    {
        (string Label, IReadOnlyDictionary<string, string>? Values)[] parts =
        [
            ("", witness.Parameters),
            ("state ", witness.State),
            ("start ", witness.Start),
        ];
        return string.Join(
            "; ",
            parts
                .Where(part => part.Values?.Count > 0)
                .Select(part =>
                    part.Label + string.Join(", ", part.Values!.Select(pair => $"{pair.Key} = {pair.Value}"))
                )
        );
    }

    public static string Explanation(this Caveat caveat) =>
        caveat switch
        {
            Caveat.Rounding => "a matter of rounding",
            Caveat.Wording => "a matter of wording",
            Caveat.Misprint => "a harmless misprint",
            Caveat.Extraction => "the copy that was read may be at fault",
            _ => "another fair reading holds",
        };

    /// <summary>The command that audits one claim again, or without one the whole file.</summary>
    public static string Command(this AuditResult audit, string? claim = null)
    {
        var selection = claim is null ? "" : $" --claim {Quoted(claim)}";
        var cases = audit.RequestedCases is { } count ? $" --cases {count}" : "";
        return $"fwverify audit {Quoted(Path.GetFileName(audit.Paper.Path))}{selection} --seed {audit.Seed}{cases}";
    }

    /// <summary>
    /// Replaces what has no place in running text: line ends, control characters and marks that reorder what follows.
    /// </summary>
    public static string OnOneLine(string text) =>
        !text.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? text
            : string.Concat(
                text.EnumerateRunes()
                    .Select(rune =>
                        Rune.IsControl(rune)
                        || rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF
                            ? " "
                            : rune.ToString()
                    )
            );

    // Readers paste these commands into a shell.
    private static string Quoted(string word) =>
        word.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.')
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}

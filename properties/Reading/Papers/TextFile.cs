using System.Buffers;
using System.Text;
using System.Text.Unicode;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>The text of a file however it was saved, with "\n" line ends.</summary>
/// <param name="Text">The decoded text.</param>
/// <param name="Warning">Set when the encoding had to be guessed.</param>
internal sealed record TextFile(string Text, Diagnostic? Warning)
{
    /// <exception cref="PaperFileException">The file is missing, unreadable, too large or not text.</exception>
    public static TextFile Read(string path, int byteLimit = InputLimits.FileBytes) =>
        Decode(ReadBytes(path, byteLimit), path);

    /// <summary>
    /// Reads UTF-8, UTF-16 and UTF-32 with or without a byte-order mark (UTF-32 only with), and else Windows-1252.
    /// </summary>
    public static TextFile Decode(ReadOnlySpan<byte> bytes, string path)
    {
        if (bytes.StartsWith("%PDF-"u8))
        {
            throw new PaperFileException(
                path,
                "This is a PDF. The paper's equations and claims go in a text file: `fwverify new` writes one to start from."
            );
        }

        var wide = WideEncoding(bytes);
        var guessed = wide is null && !Utf8.IsValid(bytes);
        var text = Clean((wide ?? (guessed ? LegacyEncoding(bytes, path) : Encoding.UTF8)).GetString(bytes));
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new PaperFileException(path, "This is not a text file. Save it as plain text in UTF-8.");
        }

        if (!guessed)
        {
            return new TextFile(text, null);
        }

        var first = Math.Max(0, text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F'));
        return new TextFile(
            text,
            new Diagnostic(
                SourceText.Of(text).PositionAt(first),
                $"The file is not UTF-8, so it was read as Windows-1252, in which this character is {Suggestions.Quote(text[first..(first + 1)])}. If that is wrong, save the file as UTF-8."
            )
        );
    }

    /// <summary>Removes byte-order and end-of-file marks, and makes every line end "\n".</summary>
    public static string Clean(string text) =>
        text.TrimStart('\uFEFF')
            .TrimEnd('\x1A')
            .Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');

    /// <summary>Reads no further than the limit, since a pipe or a device has no length to ask for.</summary>
    public static byte[] ReadBytes(string path, int byteLimit)
    {
        try
        {
            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            using var content = new MemoryStream();
            var buffer = new byte[1 << 16];
            for (var count = file.Read(buffer); count > 0; count = file.Read(buffer))
            {
                content.Write(buffer, 0, count);
                if (content.Length > byteLimit)
                {
                    throw new PaperFileException(path, $"The file is too large: the limit is {byteLimit >> 20} MB.");
                }
            }

            return content.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new PaperFileException(
                path,
                error switch
                {
                    _ when Directory.Exists(path) => "This is a folder. Name the files in it.",
                    FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
                        "There is no such file.",
                    _ => $"The file cannot be read: {error.Message}",
                }
            );
        }
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    // A code page almost never spells a three-byte sequence of UTF-8 by chance, nor more two-byte ones than stray
    // bytes.
    private static Encoding LegacyEncoding(ReadOnlySpan<byte> bytes, string path)
    {
        var (firstStray, strays, pairs, longer) = (-1, 0, 0, 0);
        for (var at = 0; at < bytes.Length; )
        {
            var valid = Rune.DecodeFromUtf8(bytes[at..], out _, out var length) == OperationStatus.Done;
            firstStray = valid || firstStray >= 0 ? firstStray : at;
            strays += valid ? 0 : 1;
            pairs += valid && length == 2 ? 1 : 0;
            longer += valid && length > 2 ? 1 : 0;
            at += length;
        }

        if ((longer == 0 && pairs < strays) || bytes.Contains((byte)0))
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        }

        var before = Clean(Encoding.UTF8.GetString(bytes[..firstStray]));
        var position = SourceText.Of(before).PositionAt(before.Length);
        throw new PaperFileException(
            path,
            [
                new Diagnostic(
                    position,
                    "The file mixes UTF-8 with another encoding. Type this character again and save as UTF-8."
                ),
            ]
        );
    }
}

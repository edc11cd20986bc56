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
    private const int BufferBytes = 1 << 16;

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
                "This is a PDF. "
                    + "The paper's equations and claims go in a text file: `fwverify new` writes one to start from."
            );
        }

        var encoding = WideEncoding(bytes);
        if (encoding is null && Utf8.IsValid(bytes))
        {
            encoding = Encoding.UTF8;
        }

        var guessed = encoding is null;
        encoding ??= LegacyEncoding(bytes, path);
        var text = Clean(encoding.GetString(bytes));
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new PaperFileException(path, "This is not a text file. Save it as plain text in UTF-8.");
        }

        return new TextFile(text, guessed ? GuessWarning(text) : null);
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
            var buffer = new byte[BufferBytes];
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

    // Points at the first character that the guess decides.
    private static Diagnostic GuessWarning(string text)
    {
        var first = Math.Max(0, text.AsSpan().IndexOfAnyExceptInRange('\0', '\x7F'));
        var character = Suggestions.Quote(text[first..(first + 1)]);
        return new Diagnostic(
            SourceText.Of(text).PositionAt(first),
            $"The file is not UTF-8, so it was read as Windows-1252, in which this character is {character}. "
                + "If that is wrong, save the file as UTF-8."
        );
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
        int? firstStray = null;
        var strays = 0;
        var pairs = 0;
        var longer = 0;
        for (var at = 0; at < bytes.Length; )
        {
            var valid = Rune.DecodeFromUtf8(bytes[at..], out _, out var length) == OperationStatus.Done;
            if (!valid)
            {
                firstStray ??= at;
                strays++;
            }
            else if (length == 2)
            {
                pairs++;
            }
            else if (length > 2)
            {
                longer++;
            }

            at += length;
        }

        if ((longer == 0 && pairs < strays) || bytes.Contains((byte)0))
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        }

        var before = Clean(Encoding.UTF8.GetString(bytes[..firstStray!.Value]));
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

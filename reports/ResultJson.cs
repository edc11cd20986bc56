using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Papers;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Reports;

/// <summary>
/// The stored form of an audit. Keys are the property names of <see cref="ClaimResult"/> in snake case, so renaming one
/// breaks the format: later releases may add optional keys and nothing else.
/// </summary>
internal static class ResultJson
{
    public const int Format = 1;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false),
            new PathOnOneLine(),
        },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { MakeNullableKeysOptional } },
    };

    public static string Write(AuditResult result)
    {
        var paper = result.Paper;
        var stored = new StoredResult(
            Format,
            result.Version,
            result.Seed,
            result.RequestedCases,
            result.Interrupted,
            result.Claims,
            new StoredPaper(Path.GetFileName(paper.Path), paper.Title, paper.Sha256, paper.Text)
        );
        return JsonSerializer.Serialize(stored, Options) + "\n";
    }

    /// <summary>Reads a stored result whole, its paper file included.</summary>
    /// <exception cref="InvalidDataException">The message names <paramref name="path"/> and the cause.</exception>
    public static AuditResult Read(string json, string path)
    {
        try
        {
            CheckOutline(JsonNode.Parse(json, documentOptions: new() { AllowDuplicateProperties = false }));
            var stored = JsonSerializer.Deserialize<StoredResult>(json, Options)!;
            var paper = ReadPaper(stored.Paper);
            CheckClaims(stored.Claims, paper);
            return new AuditResult
            {
                Paper = paper,
                Version = stored.Version,
                Seed = stored.Seed,
                RequestedCases = stored.RequestedCases,
                Interrupted = stored.Interrupted,
                Claims = stored.Claims,
            };
        }
        catch (JsonException error)
        {
            var line = error.LineNumber is { } number ? $":{number + 1}" : "";
            var cause = error.Path is null
                ? "it is not valid JSON"
                : $"the value at {error.Path} is incomplete or of the wrong kind";
            throw new InvalidDataException($"{path}{line}: this is not a readable audit result: {cause}.", error);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{path}: {error.Message}", error);
        }
    }

    private static void CheckOutline(JsonNode? root)
    {
        if (
            root is not JsonObject
            || root["format"] is not JsonValue value
            || !value.TryGetValue(out int format)
            || format < 1
        )
        {
            throw new InvalidDataException(
                "this is not an audit result: it has no format number. Write one with fwverify audit --format json."
            );
        }

        if (format > Format)
        {
            throw new InvalidDataException(
                $"this result has format {format}, and this release reads up to format {Format}. "
                    + "Use a newer FoodWebVerify."
            );
        }

        RejectNulls(root);
    }

    // The serializer checks the nullability of properties, but not that of the items of lists and tables.
    private static void RejectNulls(JsonNode node)
    {
        IEnumerable<JsonNode?> children = node switch
        {
            JsonObject table => table.Select(pair => pair.Value),
            JsonArray list => list,
            _ => [],
        };
        foreach (var child in children)
        {
            RejectNulls(
                child
                    ?? throw new InvalidDataException(
                        $"{node.GetPath()} holds a null, which an audit result never does."
                    )
            );
        }
    }

    private static PaperFile ReadPaper(StoredPaper stored)
    {
        // Reports are named after this file, so a folder in its name must not lead them elsewhere.
        var name = stored.File[(stored.File.LastIndexOfAny(['/', '\\']) + 1)..];
        PaperFile paper;
        try
        {
            paper = PaperLoader.Parse(stored.Text, name);
        }
        catch (PaperFileException error)
        {
            throw new InvalidDataException(
                $"the paper file stored in this result cannot be read:\n{error.Message}",
                error
            );
        }

        return paper.Sha256 == stored.Sha256
            ? paper
            : throw new InvalidDataException(
                "the paper file stored in this result was changed after the audit: it does not match its SHA-256."
            );
    }

    private static void CheckClaims(IReadOnlyList<ClaimResult> claims, PaperFile paper)
    {
        var unseen = paper.Claims.Select(claim => claim.Id).ToHashSet();
        foreach (var claim in claims)
        {
            if (!unseen.Remove(claim.Id))
            {
                throw new InvalidDataException(
                    $"the claim '{claim.Id}' is listed twice, or is not in the paper file stored with it."
                );
            }

            if (claim.Fault is not null && claim.Verdict != Verdict.Undecided)
            {
                throw new InvalidDataException($"the claim '{claim.Id}' has a fault, and yet is not undecided.");
            }

            if (claim.Suspicion is not null && claim.Verdict != Verdict.Undecided)
            {
                throw new InvalidDataException($"the claim '{claim.Id}' has a suspicion, and yet is not undecided.");
            }

            if (claim.Except is { } except && (claim.Verdict != Verdict.Supported || except.Edges.Count == 0))
            {
                throw new InvalidDataException(
                    $"the claim '{claim.Id}' has an exception, and yet is not supported or has no edge."
                );
            }

            if (claim.Minor is not null && !claim.Verdict.Fails())
            {
                throw new InvalidDataException($"the claim '{claim.Id}' has a minor note, and yet does not fail.");
            }

            if (!claim.Figures.All(figure => figure.IsWellFormed()))
            {
                throw new InvalidDataException(
                    $"a figure of the claim '{claim.Id}' has an empty axis, or a path or range that is not "
                        + "made of pairs."
                );
            }
        }
    }

    private static void MakeNullableKeysOptional(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            property.IsRequired &= !property.IsSetNullable;
        }
    }

    private sealed record StoredResult(
        int Format,
        string Version,
        ulong Seed,
        int? RequestedCases,
        bool Interrupted,
        IReadOnlyList<ClaimResult> Claims,
        StoredPaper Paper
    );

    private sealed record StoredPaper(string File, string Title, string Sha256, string Text);

    private sealed class PathOnOneLine : JsonConverter<double[]>
    {
        public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.StartArray)
            {
                throw new JsonException();
            }

            List<double> values = [];
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                values.Add(reader.GetDouble());
            }

            return [.. values];
        }

        public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options) =>
            writer.WriteRawValue(
                $"[{string.Join(',', value.Select(number => number.ToString(CultureInfo.InvariantCulture)))}]"
            );
    }
}

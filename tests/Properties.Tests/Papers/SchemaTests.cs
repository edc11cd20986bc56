using System.Text.Json.Nodes;
using FoodWebVerify.Properties.Meaning.Predicates;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Tests.Papers;

/// <summary>Keeps the JSON Schema and the reference page in step with the reader.</summary>
public class SchemaTests
{
    private static readonly JsonNode Schema = JsonNode.Parse(
        File.ReadAllText(Repository.PathOf("docs", "paper.schema.json"))
    );

    [Fact]
    public void TheSchemaHasTheReadersKeys()
    {
        Assert.Equal(PaperKeys.File, Keys(Schema));
        Assert.Equal(PaperKeys.Paper, Keys(Schema["properties"]["paper"]));
        Assert.Equal(PaperKeys.Model, Keys(Schema["definitions"]["model"]));
        Assert.Equal(PaperKeys.Point, Keys(Schema["definitions"]["point"]));
        Assert.Equal(PaperKeys.Claim, Keys(Schema["definitions"]["claim"]));
    }

    [Fact]
    public void TheSchemaHasTheReadersChoices()
    {
        Assert.Equal(Words<Role>(), Choices("role"));
        Assert.Equal(Words<Caveat>(), Choices("caveat"));
        Assert.Equal(Words<Expectation>(), Choices("expect"));
    }

    [Fact]
    public void TheReferenceNamesEveryKeyChoiceAndFunction()
    {
        var page = File.ReadAllText(Repository.PathOf("docs", "paper-file.md"));
        string[] words =
        [
            .. PaperKeys.Paper,
            .. PaperKeys.Model,
            .. PaperKeys.Point,
            .. PaperKeys.Claim,
            .. Words<Role>(),
            .. Words<Caveat>(),
            .. Words<Expectation>(),
        ];
        Assert.All(words, word => Assert.Contains($"`{word}`", page, StringComparison.Ordinal));
        Assert.All(Registry.Names, function => Assert.Matches($@"`{function}[(`]", page));
    }

    [Fact]
    public void TheReferencesExampleIsSound()
    {
        var example = File.ReadAllText(Repository.PathOf("docs", "paper-file.md")).Split("```toml")[1].Split("```")[0];
        Assert.NotEmpty(Sample.Read(example).Claims);
    }

    private static IEnumerable<string> Keys(JsonNode table) => table["properties"].AsObject().Select(pair => pair.Key);

    private static IEnumerable<string> Choices(string key) =>
        Schema["definitions"]["claim"]["properties"][key]["enum"].AsArray().GetValues<string>();

    private static IEnumerable<string> Words<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(PaperKeys.Word);
}

using System.Text.Json.Nodes;
using FoodWebVerify.Properties.Checking.Verdicts;

namespace FoodWebVerify.Reports.Tests;

public class ResultJsonTests
{
    [Fact]
    public void FormatOneLosesNothingOnTheWayThrough() =>
        AssertContains(JsonNode.Parse(Stored.Json)!, JsonNode.Parse(Stored.Result.AsText("json"))!);

    [Fact]
    public void FollowsTheContract()
    {
        var root = JsonNode.Parse(Stored.Result.AsText("json"))!;
        var claim = root["claims"]!.AsArray().Single(claim => (string)claim!["id"]! == "lyapunov")!;

        Assert.Equal((1, 1), ((int)root["format"]!, (int)root["seed"]!));
        Assert.Equal(("refuted", "certified"), ((string)claim["verdict"]!, (string)claim["evidence"]!));
        Assert.True((int)claim["cases"]! > 0);
        Assert.Matches(@"^\d+(/\d+)?$", (string)claim["witness"]!["parameters"]!["β"]!);
        Assert.NotNull(claim["witness"]!["state"]!["x"]);
        Assert.Null(claim["witness"]!["start"]);
    }

    [Theory]
    [InlineData("pdf")]
    [InlineData("json")]
    [InlineData("md")]
    [InlineData("junit")]
    [InlineData("py")]
    public void TheFolderOfThePaperLeavesNoTrace(string format)
    {
        var elsewhere = Stored.Result with
        {
            Paper = Stored.Result.Paper with { Path = Path.Combine("home", "someone", Stored.Result.Paper.Path) },
        };
        Assert.Equal(Stored.Result.As(format), elsewhere.As(format));
    }

    [Fact]
    public void KeepsTheLargestSeedAndIgnoresKeysItDoesNotKnow()
    {
        var json = (Stored.Result with { Seed = ulong.MaxValue })
            .AsText("json")
            .Replace("\"verdict\"", "\"added_later\": [1], \"verdict\"", StringComparison.Ordinal);
        var result = ResultJson.Read(json, "r.json");
        Assert.Equal((ulong.MaxValue, Verdict.Proved), (result.Seed, result.Claims[0].Verdict));
    }

    [Fact]
    public void AStoredFileNameCannotNameAFolder() =>
        Assert.Equal(
            "x.toml",
            ResultJson
                .Read(Stored.Json.Replace("\"sample.toml\"", "\"../..\\\\x.toml\"", StringComparison.Ordinal), "r.json")
                .Paper.Path
        );

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "Use a newer FoodWebVerify")]
    [InlineData("\"format\": 1", "\"format\": \"1\"", "no format number")]
    [InlineData(
        "\"format\": 1,",
        "\"format\": 1",
        "r.json:3: this is not a readable audit result: it is not valid JSON"
    )]
    [InlineData("\"verdict\": \"proved\"", "\"verdict\": \"likely\"", "$.claims[0].verdict")]
    [InlineData("\"verdict\": \"proved\",", "", "$.claims[0]")]
    [InlineData("\"notes\": []", "\"notes\": [null]", "holds a null")]
    [InlineData("\"id\": \"trace\"", "\"id\": \"other\"", "'other'")]
    [InlineData("\"id\": \"trace\"", "\"id\": \"jacobian\"", "listed twice")]
    [InlineData("\"logarithmic\": false", "\"logarithmic\": true", "a figure of the claim")]
    [InlineData("Coexistence is always", "Coexistence is never", "changed after the audit")]
    [InlineData("[model.points]", "[model.pints]", "cannot be read")]
    public void ADamagedResultIsRefusedWithItsCause(string old, string replacement, string message)
    {
        var error = Assert.Throws<InvalidDataException>(() =>
            ResultJson.Read(Stored.Json.Replace(old, replacement, StringComparison.Ordinal), "r.json")
        );
        Assert.StartsWith("r.json", error.Message, StringComparison.Ordinal);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("[]")]
    [InlineData("{\"format\": 1}")]
    [InlineData("{\"format\": 1, \"format\": 1}")]
    public void OtherJsonIsRefused(string json) =>
        Assert.Throws<InvalidDataException>(() => ResultJson.Read(json, "r.json"));

    // Later releases may add keys.
    private static void AssertContains(JsonNode expected, JsonNode? actual)
    {
        Assert.True(actual is not null, $"{expected.GetPath()} is lost.");
        if (expected is JsonObject table)
        {
            Assert.All(table, pair => AssertContains(pair.Value!, actual[pair.Key]));
        }
        else if (expected is JsonArray list)
        {
            Assert.Equal(list.Count, actual.AsArray().Count);
            Assert.All(list, (item, i) => AssertContains(item!, actual[i]));
        }
        else
        {
            Assert.Equal(expected.ToJsonString(), actual.ToJsonString());
        }
    }
}

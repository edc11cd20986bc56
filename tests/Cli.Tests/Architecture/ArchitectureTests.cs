using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FoodWebVerify.Cli.Tests.Architecture;

public class ArchitectureTests
{
    // The manual rounds its sizes, and should not change with every edit.
    private const double SizeTolerance = 0.2;

    [Fact]
    public void TheManualListsTheFolderOfEveryFile() =>
        AssertNone(SourceCode.Product.Files.Keys.Where(file => Layout.Of(file) is null));

    [Fact]
    public void EachFolderUsesOnlyThoseBelowIt() => AssertNone(Upward(SourceCode.Product));

    [Fact]
    public void TrustedCodeRefersToNothingLessTrusted() => AssertNone(ToLessTrusted(SourceCode.Product));

    [Theory]
    [InlineData("const int Limit = Search.Limit;")]
    [InlineData("System.Func<int> Later = () => 1.Twice();")]
    [InlineData("System.Collections.Generic.List<Search> All;")]
    public void BothRulesCatchACheckerThatUsesSearch(string member)
    {
        var code = new SourceCode(
            new Dictionary<string, string>
            {
                ["properties/Checking/Proofs/Checker.cs"] = $"class Checker {{ {member} }}",
                ["properties/Finding/Proofs/Search.cs"] =
                    "class Search { public const int Limit = 1; } "
                    + "static class More { public static int Twice(this int n) => 2 * n; }",
            }
        );
        Assert.Single(Upward(code));
        Assert.Single(ToLessTrusted(code));
    }

    [Fact]
    public void NoTwoTypesShareAName()
    {
        var names = SourceCode.Product.TopLevelTypes.GroupBy(type => type.Identifier.Text);
        AssertNone(
            names
                .Where(types => types.Count() > 1 && !types.All(type => Has(type, SyntaxKind.PartialKeyword)))
                .Select(types => types.Key)
        );
    }

    [Fact]
    public void TheReleasedTypesAreTheOnlyPublicOnesAndKeepTheirNamespaces() =>
        Assert.Equal(
            [
                "FoodWebVerify.Properties.Papers.PaperFileException",
                "FoodWebVerify.Testing.ClaimTest",
                "FoodWebVerify.Testing.ClaimTestException",
                "FoodWebVerify.Testing.ClaimTests",
            ],
            SourceCode
                .Product.TopLevelTypes.Where(type => Has(type, SyntaxKind.PublicKeyword))
                .Select(type => $"{((BaseNamespaceDeclarationSyntax)type.Parent).Name}.{type.Identifier.Text}")
                .Order(StringComparer.Ordinal)
        );

    [Fact]
    public void TheManualGivesTheSizeOfEachTrustedFolder()
    {
        var sizes = SourceCode.Product.Files.ToLookup(
            file => Layout.Of(file.Key),
            file => file.Value.Count(letter => letter == '\n')
        );
        AssertNone(
            from folder in Layout.Folders
            let lines = sizes[folder].Sum()
            where folder.Trust != Trust.None && Math.Abs(folder.Lines - lines) > SizeTolerance * lines
            select $"{folder.Path} has {lines} lines, not {folder.Lines}"
        );
    }

    private static bool Has(BaseTypeDeclarationSyntax type, SyntaxKind modifier) =>
        type.Modifiers.Any(token => token.RawKind == (int)modifier);

    private static IEnumerable<Reference> Upward(SourceCode code) =>
        code.References.Where(use => Layout.Of(use.To).Level > Layout.Of(use.From).Level);

    private static IEnumerable<Reference> ToLessTrusted(SourceCode code) =>
        code.References.Where(use => Layout.Of(use.To).Trust < Layout.Of(use.From).Trust);

    private static void AssertNone<T>(IEnumerable<T> faults) => Assert.True(!faults.Any(), string.Join('\n', faults));
}

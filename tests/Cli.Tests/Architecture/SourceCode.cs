using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FoodWebVerify.Cli.Tests.Architecture;

/// <summary>One file names a type or an extension method that another declares.</summary>
internal sealed record Reference(string From, string To, string Name);

/// <summary>The source as the compiler sees it. Compiled code would hide the use of a constant.</summary>
internal sealed class SourceCode
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    private static readonly string[] Projects = ["oracle", "properties", "reports", "cli"];

    private readonly List<SyntaxTree> trees;

    public SourceCode(IReadOnlyDictionary<string, string> files)
    {
        Files = files;
        trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Value, path: file.Key))];
        References = FindReferences();
    }

    public static SourceCode Product { get; } = new(ReadProduct());

    /// <summary>The text of each file, by its path from the root with forward slashes.</summary>
    public IReadOnlyDictionary<string, string> Files { get; }

    public IReadOnlyList<Reference> References { get; }

    public IEnumerable<BaseTypeDeclarationSyntax> TopLevelTypes =>
        Declarations<BaseTypeDeclarationSyntax>().Where(type => type.Parent is not BaseTypeDeclarationSyntax);

    private static Dictionary<string, string> ReadProduct() =>
        Projects
            .SelectMany(project => Directory.GetFiles(Repository.PathOf(project), "*.cs", SearchOption.AllDirectories))
            .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[1] is not ("bin" or "obj"))
            .ToDictionary(path => path, path => File.ReadAllText(Repository.PathOf(path)));

    private static IEnumerable<MetadataReference> Libraries() =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.')[0] is not ("FoodWebVerify" or "fwverify" or "Cli"))
            .Select(path => MetadataReference.CreateFromFile(path));

    private IEnumerable<T> Declarations<T>() =>
        trees.SelectMany(tree => tree.GetRoot().DescendantNodes(node => node is not BlockSyntax)).OfType<T>();

    // A value whose type is never named comes through the signature of something that is, so names are enough.
    private List<Reference> FindReferences()
    {
        var extensions = Declarations<MethodDeclarationSyntax>()
            .Where(method =>
                method.ParameterList.Parameters.Any(parameter => parameter.Modifiers.Any(SyntaxKind.ThisKeyword))
            );
        HashSet<string> names =
        [
            .. TopLevelTypes.Select(type => type.Identifier.Text),
            .. extensions.Select(method => method.Identifier.Text),
        ];
        var compilation = CSharpCompilation.Create(
            "Product",
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            Libraries()
        );
        var references = new HashSet<Reference>();
        foreach (var tree in trees)
        {
            var model = compilation.GetSemanticModel(tree);
            foreach (
                var name in tree.GetRoot()
                    .DescendantNodes()
                    .OfType<SimpleNameSyntax>()
                    .Where(name => names.Contains(name.Identifier.Text))
            )
            {
                var bound = model.GetSymbolInfo(name);
                var symbols = bound.Symbol is { } symbol ? [symbol] : bound.CandidateSymbols;
                var places = symbols
                    .Where(found => found is not INamespaceSymbol)
                    .SelectMany(found => found.Locations)
                    .Where(place => place.IsInSource);
                references.UnionWith(
                    places.Select(place => new Reference(
                        tree.FilePath,
                        place.SourceTree.FilePath,
                        name.Identifier.Text
                    ))
                );
            }
        }

        return [.. references];
    }
}

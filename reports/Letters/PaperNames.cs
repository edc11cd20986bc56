using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Composition;
using FoodWebVerify.Reports.Documents;
using FoodWebVerify.Reports.Findings;
using FoodWebVerify.Reports.Typesetting;

namespace FoodWebVerify.Reports.Letters;

/// <summary>Keeps the names that only the paper file knows out of what a letter says of one claim.</summary>
internal sealed partial class PaperNames(PaperFile paper, Notation notation, Statement statement)
{
    // In characters of the paper file.
    private const int LongestFormula = 130;

    // Definitions may double at each level, so writing them out stops after so many nodes.
    private const int MostNodes = 200;

    /// <summary>The formula in the paper's symbols alone; null if it is then too long, or has no such form.</summary>
    public Node? InPaperTerms(Node formula)
    {
        var budget = MostNodes;
        var written = WrittenOut(formula, ref budget);
        var isFit =
            budget >= 0
            && NodePrinter.Print(written).Length <= LongestFormula
            && !written.Descendants().OfType<CallNode>().Any(call => call.Function == "charpoly")
            && NamesIn(written).All(name => !IsOurs(name) || statement.Model.Points.ContainsKey(name));
        return isFit ? written : null;
    }

    /// <summary>Writes out the file's own definitions wherever the result is short.</summary>
    public IEnumerable<Inline> Translated(IEnumerable<Inline> content) =>
        content.Select(part => part is Maths maths ? new Maths(InPaperTerms(maths.Formula) ?? maths.Formula) : part);

    /// <summary>The names in the content that are not the paper's.</summary>
    public IEnumerable<string> OursIn(IEnumerable<Inline> content) =>
        content.OfType<Maths>().SelectMany(maths => NamesIn(maths.Formula)).Where(IsOurs).Distinct();

    /// <summary>A sentence that owns up to such names, after a space.</summary>
    public static Inline[] Disclaimer(IEnumerable<string> names) =>
        names.Distinct().ToList() is { Count: > 0 } ours
            ? [" (The notation ", .. Prose.Names(ours), " is ours; see the report.)"]
            : [];

    /// <summary>Whether free text uses the name of a claim, a model or a definition of the file's own.</summary>
    public bool SpeaksOfTheFile(string text)
    {
        var words = Word().Matches(text).Select(match => match.Value).ToHashSet();

        // An id or a name that is a plain word is most likely used as that word.
        static bool IsCoined(string word) => !word.All(char.IsLower);
        return paper.Claims.Any(claim => IsCoined(claim.Id) && words.Contains(claim.Id))
            || paper.Models.Any(model => model.Name is { } name && words.Contains(name))
            || words.Any(word => IsCoined(word) && DefinitionOf(word) is not null && IsOurs(word));
    }

    /// <summary>The file says that the paper lacks the name, or it is a definition that is named by a word.</summary>
    public bool IsOurs(string name) =>
        paper.Lacks(name)
        || (
            DefinitionOf(name) is not null
            && !paper.Notation.ContainsKey(name)
            && notation.Tex(name).Contains(@"\mathrm", StringComparison.Ordinal)
        );

    [GeneratedRegex(@"\w+(-\w+)*")]
    private static partial Regex Word();

    // A coordinate with a symbol of its own does not show the name of its point.
    private IEnumerable<string> NamesIn(Node formula) =>
        formula
            .Descendants()
            .Where(node => node is not CoordinateNode at || notation.Tex(at.Point, at.Variable) is null)
            .Where(node => node is NameNode or CoordinateNode)
            .SelectMany(UsedNames.NamesIn);

    private Node? DefinitionOf(string name) =>
        statement.Definitions.GetValueOrDefault(name) ?? statement.Model.Definitions.GetValueOrDefault(name);

    private Node WrittenOut(Node node, ref int budget) =>
        --budget < 0
            ? node
            : node switch
            {
                NameNode name when IsOurs(name.Name) && DefinitionOf(name.Name) is { } meaning => WrittenOut(
                    meaning,
                    ref budget
                ),
                NegateNode negate => new NegateNode(WrittenOut(negate.Operand, ref budget)),
                NotNode not => new NotNode(WrittenOut(not.Operand, ref budget)),
                BinaryNode binary => binary with
                {
                    Left = WrittenOut(binary.Left, ref budget),
                    Right = WrittenOut(binary.Right, ref budget),
                },
                CallNode call => call with { Arguments = WrittenOut(call.Arguments, ref budget) },
                ListNode list => new ListNode(WrittenOut(list.Items, ref budget)),
                ComparisonNode chain => chain with { Operands = WrittenOut(chain.Operands, ref budget) },
                AndNode all => new AndNode(WrittenOut(all.Operands, ref budget)),
                OrNode any => new OrNode(WrittenOut(any.Operands, ref budget)),
                _ => node,
            };

    private List<Node> WrittenOut(IReadOnlyList<Node> nodes, ref int budget)
    {
        List<Node> written = [];
        foreach (var node in nodes)
        {
            written.Add(WrittenOut(node, ref budget));
        }

        return written;
    }
}

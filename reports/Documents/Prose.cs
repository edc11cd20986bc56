using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Reports.Documents;

/// <summary>Turns the strings of a result into parts of a line.</summary>
internal static class Prose
{
    private const int LongestFormula = 1500;
    private const int LongestFraction = 14;
    private const int ShownDigits = 7;

    /// <summary>
    /// The tool's own sentences, in which backticks enclose formulas. Never use it on the user's text.
    /// </summary>
    public static IEnumerable<Inline> WithFormulas(string text)
    {
        var parts = text.Split('`');
        return parts.Length % 2 == 0
            ? [text]
            : parts.SelectMany((part, i) => i % 2 == 0 ? [part] : Quoted(Formula(part)));
    }

    public static Inline Formula(string text) =>
        text.Length > LongestFormula ? Inline.Italic("(a long formula, given in the JSON result)")
        : (Parse(text) ?? AsEigenvalue(text)) is { } formula ? new Maths(formula)
        : Inline.Code(text);

    public static Node? Parse(string text)
    {
        try
        {
            return FormulaParser.Parse(text);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>A value exactly as it is stored.</summary>
    public static Node Exact(string value) => Parse(value) ?? new NumberNode(default, value);

    /// <summary>
    /// A value for the eye: a short one whole, a long one cut after a few digits. Cutting, unlike rounding, keeps every
    /// digit certain.
    /// </summary>
    public static Node Short(string value, int digits = ShownDigits) =>
        value.Length > LongestFraction && Number(value) is { IsZero: false } number
            ? Truncated(number, digits, value.Contains('.', StringComparison.Ordinal))
            : Exact(value);

    /// <summary>The sides of a comparison, with as many digits as it takes to tell unequal ones apart.</summary>
    public static IReadOnlyList<Node> Sides(IReadOnlyList<string> values)
    {
        var distinct = values.Distinct().Count();
        var digits = Enumerable
            .Range(ShownDigits, 40)
            .FirstOrDefault(
                count => values.Select(value => NodePrinter.Print(Short(value, count))).Distinct().Count() == distinct,
                ShownDigits
            );
        return [.. values.Select(value => Short(value, digits))];
    }

    public static ComparisonNode Equation(Node left, Node right) => new([left, right], [Relation.Equal]);

    public static ComparisonNode Equation(string name, Node value) => Equation(new NameNode(name), value);

    public static IEnumerable<Inline> Joined(Inline separator, IEnumerable<IEnumerable<Inline>> parts) =>
        parts.SelectMany((part, i) => i == 0 ? part : part.Prepend(separator));

    public static IEnumerable<Inline> Joined(Inline separator, IEnumerable<Inline> parts) =>
        Joined(separator, parts.Select(part => new[] { part }));

    public static IEnumerable<Inline> Listed(IEnumerable<Node> formulas) =>
        Joined(", ", formulas.Select(formula => new Maths(formula)));

    public static IEnumerable<Inline> Names(IEnumerable<string> names) =>
        Listed(names.Select(name => new NameNode(name)));

    /// <summary>The number that the text spells, if it spells one.</summary>
    public static Rational? Number(string text) =>
        Parse(text.TrimEnd('…').TrimEnd('.')) switch
        {
            NumberNode number => number.Value,
            BinaryNode { Operator: '/', Left: NumberNode top, Right: NumberNode { Value.IsZero: false } bottom } =>
                top.Value / bottom.Value,
            _ => text.StartsWith('-') ? -Number(text[1..]) : null,
        };

    // A complex number such as -0.53 + 0.72i is read only as an eigenvalue.
    private static Node? AsEigenvalue(string text) =>
        Parse($"eigenvalue({text})") is CallNode { Arguments: [var value] }
        && value.Descendants().OfType<ImaginaryNode>().Any()
            ? value
            : null;

    // A predicate is typeset as a clause, which would run into the sentence around it.
    private static Inline[] Quoted(Inline inline) =>
        inline is Maths maths && maths.Formula.Descendants().Any(Predicates.IsClause) ? ["“", inline, "”"] : [inline];

    private static Node Truncated(Rational value, int count, bool inexact)
    {
        if (value.Sign < 0)
        {
            return new NegateNode(Truncated(-value, count, inexact));
        }

        return new NumberNode(value, DecimalDigits.Truncated(value, count, inexact));
    }
}

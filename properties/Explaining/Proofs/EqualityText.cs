using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>Tells why two expressions are equal: identically, or by the equations that are known.</summary>
internal sealed class EqualityText(Knowledge knowledge)
{
    // In characters. A longer side of the claim is not repeated.
    private const int LongestRepeated = 110;
    private const int LongestCommonForm = 120;
    private const int LongestUnsimplified = 300;
    private const int LongestMultiples = 420;
    private const long Effort = 400_000;

    private readonly Notebook notebook = knowledge.Notebook;

    private FormulaWriter Writer => notebook.Writer;

    /// <summary>Null if the sides are not seen to be equal.</summary>
    public List<string>? Tell(Comparison equality)
    {
        var difference = notebook.Value(equality.Difference);
        if (difference.IsZero)
        {
            return [Identity(equality)];
        }

        var equations = knowledge.Equations;
        bool[] orders = equations.Count == 0 ? [] : [true, false];
        return orders
            .Select(first => Work.Try(Effort, () => ByEquations(equality, difference, equations, first)))
            .OfType<List<string>>()
            .MinBy(sentences => sentences.Sum(sentence => sentence.Length));
    }

    /// <summary>The function with the equations put in, and the sentence that says how; null if none applies.</summary>
    public (RationalFunction Remainder, string How)? Simplified(RationalFunction f, bool coordinatesFirst)
    {
        var equations = knowledge.Equations;
        var elimination = Over(equations);
        var rest = elimination.Reduce(f, v => Rank(v, coordinatesFirst));
        return elimination.Solved.Count == 0 || rest.IsZero ? null : (rest, Solutions(elimination, equations));
    }

    private static string? Repeated(string side) => side.Length <= LongestRepeated ? side : null;

    private SolvedUnknowns Over(List<Comparison> equations) =>
        new(equations.ConvertAll(notebook.Algebra.Difference), knowledge.IsNonZero);

    private int Rank(int variable, bool coordinatesFirst) =>
        notebook.Algebra.IsParameter(variable) == coordinatesFirst ? 1 : 0;

    private string Identity(Comparison equality)
    {
        var (left, right) = notebook.Sides(equality);
        var factored = Writer.Factored(notebook.Value(equality.Left));
        var written = new[] { Writer.WithNames(equality.Left), Writer.WithNames(equality.Right) };
        var isHelpful =
            equality.Left != equality.Right
            && factored.Length <= Math.Max(LongestCommonForm, written.Min(text => text.Length));
        string? Unsimplified(string text, string label) =>
            (text.Length > label.Length || label.Contains("diff(", StringComparison.Ordinal))
            && (!isHelpful || (text.Length > factored.Length && text.Length <= LongestUnsimplified))
                ? text
                : null;
        var chain = FormulaWriter.Chain(
            Repeated(left),
            Unsimplified(written[0], left),
            isHelpful ? factored : null,
            Unsimplified(written[1], right),
            Repeated(right)
        );
        if (!isHelpful && equality.Left != equality.Right && factored.Length > LongestUnsimplified)
        {
            var sides =
                chain.Contains('=', StringComparison.Ordinal) && chain.Length <= LongestMultiples
                    ? $"Written out, `{chain}`. "
                    : "";
            var common = CollectedTerms.Of(notebook, notebook.Value(equality.Left)) is { } terms
                ? $"the sum of {ProofPhrases.List(terms.ConvertAll(term => $"`{term}`"))}"
                : $"`{factored}`";
            return $"{sides}With the definitions put in, both sides multiply out to {common}.";
        }

        return chain.Contains('=', StringComparison.Ordinal)
            ? $"Working out both sides gives `{chain}`."
            : $"Both sides work out to `{(chain.Length == 0 || isHelpful ? factored : chain)}`.";
    }

    private List<string>? ByEquations(
        Comparison equality,
        RationalFunction difference,
        List<Comparison> equations,
        bool coordinatesFirst
    )
    {
        var elimination = Over(equations);
        if (!elimination.Reduce(difference, v => Rank(v, coordinatesFirst)).IsZero)
        {
            return null;
        }

        var (left, right) = notebook.Sides(equality);
        var gap = notebook.Gap(equality);
        var used = equations.Zip(elimination.Multiples ?? []).Where(pair => !pair.Second.IsZero).ToList();
        var sum = string.Join(" + ", used.Select(pair => Multiple(pair.Second, pair.First)))
            .Replace(" + -", " - ", StringComparison.Ordinal);
        if (used.Count > 0 && sum.Length <= LongestMultiples)
        {
            var lead =
                gap.Length <= 2 * LongestRepeated
                    ? $"Identically, `{FormulaWriter.Chain(gap, sum)}`"
                    : $"The left side less the right is identically `{sum}`";
            return [$"{lead}, which is 0 by {Source(used.Select(pair => pair.First))}."];
        }

        List<string> solved = elimination.Solved.Count == 0 ? [] : [Solutions(elimination, equations)];
        var then = solved.Count == 0 ? "Here" : "With that put in,";
        if (elimination.Last is var (last, multiple))
        {
            return
            [
                .. solved,
                $"{then} `{gap} = {Multiple(multiple, equations[last])}`, which is 0 by {Source([equations[last]])}.",
            ];
        }

        var value = elimination.Solved.Aggregate(notebook.Value(equality.Right), SolvedUnknowns.Substitute);
        var chain = FormulaWriter.Chain(Repeated(left), Writer.Factored(value), Repeated(right));
        return [.. solved, $"{then} both sides work out to the same: `{chain}`."];
    }

    private string Multiple(RationalFunction multiple, Comparison equation) =>
        FormulaWriter.Times(Writer.Factored(multiple), notebook.Gap(equation));

    private string Solutions(SolvedUnknowns elimination, List<Comparison> equations)
    {
        var values = elimination.Solved.ConvertAll(solution =>
            $"`{notebook.Ring.Atoms[solution.Variable]} = {Writer.Factored(solution.Value)}`"
        );
        var source = Source(elimination.Solved.Select(solution => equations[solution.Equation]));
        return $"Solving {source} gives {ProofPhrases.List(values)}.";
    }

    private string Source(IEnumerable<Comparison> equations) =>
        ProofPhrases.List([.. equations.Select(SourceOf).Distinct()]);

    private string SourceOf(Comparison equation)
    {
        var values = notebook.Goal.FixedValues();
        foreach (var point in notebook.Goal.Points)
        {
            var index = Array.IndexOf(ExprWalk.Substitute(point.Equations, values), equation.Left);
            if (index >= 0)
            {
                return point.Equations.Count == point.Face.Count
                    ? $"the `{notebook.Goal.System.Variables[point.Face.Indices[index]]}`-equation at `{point.Name}`"
                    : $"the equations of `{point.Name}`";
            }
        }

        return $"`{notebook.Text(equation)}`";
    }
}

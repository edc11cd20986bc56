using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>Tells why an inequality holds. Each method gives null if it does not see why.</summary>
internal sealed class SignText(Knowledge knowledge)
{
    private const long Effort = 150_000;

    // In characters. An argument this short is not improved on.
    private const int ShortEnough = 260;
    private const int LongestMultiple = 80;

    // A hypothesis of fewer terms is cited as a factor.
    private const int FewestTermsKeptWhole = 5;

    private readonly Notebook notebook = knowledge.Notebook;

    /// <summary>The first short argument; failing that, the shortest.</summary>
    public List<string>? Tell(Comparison comparison)
    {
        var expanded = notebook.Expanded(comparison);
        Func<List<string>?>[] ways =
        [
            () =>
                expanded == comparison
                    ? null
                    : Factored(comparison, notebook.Value(comparison.Difference), searches: false),
            () => Factored(comparison, notebook.Value(expanded.Difference), searches: true),
            () => AsHypothesis(expanded),
            () => new PartsText(knowledge).Tell(comparison),
            () => ByEquations(expanded, coordinatesFirst: false),
            () => ByEquations(expanded, coordinatesFirst: true),
        ];
        var found = new List<List<string>>();
        foreach (var way in ways.Select(way => Work.Try(Effort, way)).OfType<List<string>>())
        {
            found.Add(way);
            if (way.TrueForAll(sentence => sentence.Length <= ShortEnough))
            {
                return way;
            }
        }

        return found.MinBy(sentences => sentences.Sum(sentence => sentence.Length));
    }

    /// <summary>By the signs of the factors of the difference of the sides.</summary>
    public List<string>? Factored(Comparison comparison, RationalFunction difference, bool searches)
    {
        var (signs, factors) = knowledge.SignsOf(difference, searches);
        if (signs == Signs.None || !signs.IsWithin(comparison.Relation))
        {
            return null;
        }

        var (left, right) = notebook.Sides(comparison);
        if (comparison.Left.IsConstant && comparison.Right.IsConstant)
        {
            var (first, second) = (
                FormulaWriter.Chain(left, $"{comparison.Left}"),
                FormulaWriter.Chain($"{comparison.Right}", right)
            );
            return first == left && second == right ? [] : [$"Here `{first} {comparison.Relation.Text()} {second}`."];
        }

        // The larger side comes first, so that a difference is positive.
        if (left == "0" || (right != "0" && !signs.Admits(1)))
        {
            (left, right, difference, signs) = (right, left, -difference, signs.Flipped());
        }

        var steps = notebook.NewSteps();
        var grounds = factors.SelectMany(steps.Grounds).Distinct().ToList();
        var form = notebook.Writer.Factored(difference, p =>
            factors.Find(step => step.Polynomial.Equals(p))?.Signs ?? Signs.Any
        );
        var fact = $"`{FormulaWriter.Chain(FormulaWriter.Minus(left, right), form)} {signs.Text()} 0`";
        if (steps.Sentences.Count > 0)
        {
            var rest = grounds.Except(steps.Derived);
            return grounds.Contains(fact) ? steps.Sentences : [.. steps.Sentences, $"So {fact}{StepText.Since(rest)}."];
        }

        if (grounds is [var only] && (only == fact || only == $"`{notebook.Text(comparison)}`"))
        {
            return [$"We have {only}."];
        }

        var isSum = grounds.Count == 0 && factors.Exists(step => step.Polynomial.Count > 1);
        return [$"Here {fact}{(isSum ? ", term by term" : StepText.Since(grounds))}."];
    }

    // The difference of the sides is that of a hypothesis, times something short whose sign is plain.
    private List<string>? AsHypothesis(Comparison comparison)
    {
        var difference = notebook.Value(comparison.Difference);
        foreach (var hypothesis in knowledge.Inequalities)
        {
            var gap = notebook.Algebra.Difference(hypothesis);
            if (
                gap.Numerator.Count < FewestTermsKeptWhole
                || difference.Numerator.DivideExactly(gap.Numerator) is not { } rest
            )
            {
                continue;
            }

            var multiple = difference.Factors.Aggregate(
                gap.Factors.Aggregate((RationalFunction)rest, (product, factor) =>
                    product * factor.Base.Pow(factor.Power)
                ),
                (quotient, factor) => quotient * ((RationalFunction)factor.Base).Pow(-factor.Power)
            );
            var (scale, factors) = knowledge.SignsOf(multiple, searches: false);
            var (signs, text) = (scale.Times(hypothesis.Relation), notebook.Writer.Factored(multiple));
            if (signs != Signs.None && signs.IsWithin(comparison.Relation) && text.Length <= LongestMultiple)
            {
                var steps = notebook.NewSteps();
                List<string> grounds =
                [
                    "the hypothesis gives the sign of the bracket",
                    .. factors.SelectMany(steps.Grounds),
                ];
                var chain = $"{notebook.Gap(comparison)} = {FormulaWriter.Times(text, notebook.Gap(hypothesis))}";
                return [.. steps.Sentences, $"Here `{chain} {signs.Text()} 0`{StepText.Since(grounds)}."];
            }
        }

        return null;
    }

    private List<string>? ByEquations(Comparison comparison, bool coordinatesFirst) =>
        new EqualityText(knowledge).Simplified(notebook.Value(comparison.Difference), coordinatesFirst)
            is var (rest, how)
        && Factored(comparison, rest, searches: true) is { } sentences
            ? [how, .. sentences]
            : null;
}

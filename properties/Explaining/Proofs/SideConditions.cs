using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// The algebra behind a step about solutions: a rate sorted by species, and the signs of its coefficients.
/// </summary>
internal sealed class SideConditions(SolutionGoal setting)
{
    private const long Effort = 150_000;
    private const long NumericalEffort = 1_000_000;

    private static readonly Relation[] Candidates =
    [
        Relation.Greater,
        Relation.Less,
        Relation.GreaterOrEqual,
        Relation.LessOrEqual,
    ];

    private readonly Deferred<Knowledge> knowledge = new(() =>
        Knowledge.Of(Notebook.For(setting.Algebra), Formulas.True)
    );

    private readonly Lazy<PinnedPoints?> pinned = new(() =>
        Work.Try(NumericalEffort, () => PinnedPoints.Of(setting.Algebra))
    );

    private bool hasToldPoints;

    /// <summary>As a polynomial in the species with factored coefficients; as it stands if it is none.</summary>
    public string Collected(Expr rate)
    {
        string Term((Expr Coefficient, Expr Powers) term) =>
            (knowledge.Value.Notebook.Writer.Shortest(term.Coefficient), term.Powers.IsOne) switch
            {
                (var text, true) => text,
                ("1", _) => $"{term.Powers}",
                ("-1", _) => $"-{term.Powers}",
                var (text, _) => $"{FormulaWriter.Bracketed(text, " ")}*{term.Powers}",
            };
        var sum = Work.Try(Effort, () =>
            Terms(rate) is { Count: > 0 } terms ? string.Join(" + ", terms.Select(Term)) : null
        );
        return sum?.Replace(" + -", " - ", StringComparison.Ordinal) ?? Narration.Print(rate);
    }

    /// <summary>The sign of each coefficient that has one by the hypotheses and does not show it.</summary>
    public List<string> SignsIn(IEnumerable<Expr> rates)
    {
        var coefficients = Work.Try(Effort, () =>
            rates.SelectMany(rate => Terms(rate) ?? []).Select(term => term.Coefficient).ToList()
        ) ?? [];
        var values = Work.Try(NumericalEffort, () => Values(coefficients)) ?? [];
        var open = coefficients.Where(each => values.Count == 0 || !pinned.Value!.Determine(each));
        return [.. values, .. Work.Try(Effort, () => open.SelectMany(Sign).Distinct().ToList()) ?? []];
    }

    // The coefficients that rest on the coordinates of a point, in numbers.
    private List<string> Values(List<Expr> coefficients)
    {
        if (coefficients.Count == 0 || pinned.Value is not { } points)
        {
            return [];
        }

        var notebook = knowledge.Value.Notebook;
        var values = coefficients
            .Select(each => (Value: each, Text: points.Rounded(each, notebook.Ring)))
            .Where(each => each.Text is not null)
            .Select(each => $"With the coordinates put in, `{notebook.Writer.Shortest(each.Value)}` is `{each.Text}`.")
            .Distinct()
            .ToList();
        List<string> sentences = hasToldPoints || values.Count == 0 ? values : [.. points.Coordinates(), .. values];
        hasToldPoints |= values.Count > 0;
        return sentences;
    }

    private IEnumerable<string> Sign(Expr coefficient)
    {
        var known = knowledge.Value;
        var factors = known.SignsOf(known.Notebook.Value(coefficient), searches: false).Factors;
        if (factors.TrueForAll(step => step.Polynomial.Terms.All(term => term.Coefficient.Sign > 0)))
        {
            return [];
        }

        var lines = Candidates
            .Select(sign => new Showing(known).Directly(new Comparison(coefficient, sign, Expr.Zero)))
            .FirstOrDefault(found => found is not null);
        return lines?.Select(line => line.Text) ?? [];
    }

    private List<(Expr Coefficient, Expr Powers)>? Terms(Expr rate)
    {
        var ring = knowledge.Value.Notebook.Ring;
        var value = ring.Convert(rate);
        if (!setting.IsSteady(ring.ToExpr(value.Denominator)))
        {
            return null;
        }

        List<(Polynomial Coefficient, Expr Powers)> terms = [(value.Numerator, Expr.One)];
        foreach (var v in value.Numerator.Variables.Where(v => !setting.IsSteady(ring.Atoms[v])))
        {
            terms =
            [
                .. terms.SelectMany(term =>
                    term.Coefficient.Coefficients(v).Select((part, k) => (part, term.Powers * ring.Atoms[v].Pow(k)))
                ),
            ];
            terms.RemoveAll(term => term.Coefficient.IsZero);
        }

        return terms.ConvertAll(term =>
            (ring.ToExpr((RationalFunction)term.Coefficient / value.Denominator), term.Powers)
        );
    }
}

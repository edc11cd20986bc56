using System.Globalization;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>
/// What a reader needs in order to check a claim at one case: its points, and the values of its formulas.
/// </summary>
internal static class ExampleText
{
    // More equilibria than this are not listed one by one.
    private const int MostCases = 4;
    private const long Patience = 2_000_000;

    public static IEnumerable<string> Of(Witness witness, IEnumerable<Check> checks)
    {
        foreach (
            var (name, coordinates) in witness.Points ?? new Dictionary<string, IReadOnlyDictionary<string, string>>()
        )
        {
            yield return $"There `{name}` is {Listed(coordinates.Values)}.";
        }

        foreach (var check in checks.Where(check => check.Truth == Truth.True))
        {
            if (check.Sides.Count > 0)
            {
                yield return $"The sides of `{check.Formula}` are {Listed(check.Sides)}.";
            }

            if (check.Detail is { } detail)
            {
                yield return detail;
            }
        }
    }

    /// <summary>The same at each case of a claim that fixes all parameters. Null for any other claim.</summary>
    public static List<string>? AtFixedValues(BoundClaim claim, ulong seed)
    {
        if (
            claim is not { IsExistential: false, Parts: [{ Goal: { IsAboutSolutions: false } goal } part] }
            || goal.Unknowns.Any(unknown => unknown.Fixed is null && unknown.Kind != UnknownKind.Coordinate)
            || goal.Hypotheses.Atoms().Concat(goal.Then.Atoms()).Any(atom => atom is ModelAtom)
        )
        {
            return null;
        }

        var space = new CaseSpace(goal);
        var sentences = new List<string>();
        foreach (var (i, sample) in new Sampler(space, seed).Cases(Patience).Index())
        {
            if (i == MostCases || Candidate.Of(space, sample.Case).ToExact() is not { } exact)
            {
                return null;
            }

            var view = new WitnessView(exact, exact.TruthOf, expr => Numerals.Exact(exact, expr), Behaviour: null);
            var explanation = new Explainer(claim, part, view).Explain(isExample: true);
            sentences.AddRange(Of(explanation.Witness, explanation.Checks));
        }

        const string Lead = "All parameters are fixed, so the equilibria are found exactly and the claim is evaluated.";
        return sentences.Count == 0 ? null : [Lead, .. sentences.Distinct()];
    }

    private static string Listed(IEnumerable<string> values) =>
        $"({string.Join(", ", values.Select(value => $"`{Rounded(value)}`"))})";

    private static string Rounded(string value) =>
        value.Contains('.', StringComparison.Ordinal)
        && double.TryParse(value, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) >= 1e-3
            ? number.ToString("0.######", CultureInfo.InvariantCulture)
            : value;
}

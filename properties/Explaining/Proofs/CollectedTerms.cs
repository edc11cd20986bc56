using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Splits a long quotient into a few short terms, by the powers of symbols that are not in its denominator.
/// </summary>
internal static class CollectedTerms
{
    // In characters.
    private const int LongestTerm = 260;
    private const int MostTerms = 12;
    private const long Effort = 300_000;

    /// <summary>Factored terms whose sum is the quotient; null if no such split is found.</summary>
    public static List<string>? Of(Notebook notebook, RationalFunction f) =>
        Work.Try(Effort, () => Split(notebook.Writer, f)) is { Count: > 1 and <= MostTerms } terms ? terms : null;

    private static List<string>? Split(FormulaWriter writer, RationalFunction f)
    {
        if (writer.Factored(f) is { Length: <= LongestTerm } text)
        {
            return [text];
        }

        // The best symbol lets the most cancel.
        var parts = f
            .Numerator.Variables.Except(f.Factors.SelectMany(factor => factor.Base.Variables))
            .Select(v => ByPowers(f, v))
            .Where(split => split.Count > 1)
            .MinBy(split => split.Sum(part => part.Numerator.Count));
        var terms = parts?.ConvertAll(part => Split(writer, part));
        return terms is null || terms.Contains(null) ? null : [.. terms.SelectMany(each => each!)];
    }

    private static List<RationalFunction> ByPowers(RationalFunction f, int variable) =>
        [
            .. f
                .Numerator.Coefficients(variable)
                .Select(
                    (coefficient, power) => (RationalFunction)(coefficient * Polynomial.Variable(variable).Pow(power))
                )
                .Where(part => !part.IsZero)
                .Select(part =>
                    f.Factors.Aggregate(part, (quotient, factor) =>
                        quotient * ((RationalFunction)factor.Base).Pow(-factor.Power)
                    )
                ),
        ];
}

using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Auditing.Fairness;

/// <summary>Statements made from a statement, for the ordinary checker to settle.</summary>
internal static class Variants
{
    private const int LongestFraction = 14;
    private const int ShownDigits = 7;

    public static Statement Assuming(this Statement statement, params IEnumerable<Node> hypotheses) =>
        statement with
        {
            Given = [.. statement.Given, .. hypotheses],
        };

    /// <summary>The statement with those of the values fixed that are fractions.</summary>
    public static Statement At(this Statement statement, IReadOnlyDictionary<string, string> values) =>
        statement with
        {
            Fixed = Merged(statement.Fixed, values),
        };

    /// <summary>The statement at the witness. What is irrational there stays free, for its equations to give.</summary>
    public static Statement At(this Statement statement, Witness? witness)
    {
        if (witness is null)
        {
            return statement;
        }

        var state = (witness.State ?? new Dictionary<string, string>())
            .Where(pair => IsFraction(pair.Value))
            .Select(pair => FormulaParser.Parse($"{pair.Key} = {pair.Value}"));
        return statement.At(witness.Parameters).Assuming(state) with
        {
            Start = witness.Start is null ? statement.Start : Merged(statement.Start, witness.Start),
        };
    }

    /// <summary>Null if the variant has no meaning, as where it passes a limit of size.</summary>
    public static BoundClaim? TryBind(this Statement variant)
    {
        try
        {
            return ClaimBinder.Bind(variant);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public static ClaimResult? TrySettle(
        this Statement variant,
        AuditOptions options,
        CancellationToken cancellation
    ) => variant.TryBind() is { } claim ? ClaimChecker.Settle(claim, options, cancellation) : null;

    public static Node All(IReadOnlyList<Node> formulas) => formulas is [var only] ? only : new AndNode(formulas);

    /// <summary>Whether a value of a witness is exact. An irrational one is written with a decimal point.</summary>
    public static bool IsFraction(string value) =>
        value.All(letter => char.IsAsciiDigit(letter) || letter is '-' or '/');

    /// <summary>Values of a witness for running text. Long ones are rounded, and marked so.</summary>
    public static string Listed(IEnumerable<KeyValuePair<string, string>> values) =>
        string.Join(", ", values.Select(pair => Shown(pair.Key, pair.Value)));

    private static string Shown(string name, string value) =>
        IsFraction(value) && value.Length <= LongestFraction
            ? $"`{name} = {value}`"
            : $"`{name}` ≈ `{DecimalDigits.General(Rational.Parse(value).ToDouble(), ShownDigits).ToLowerInvariant()}`";

    private static Dictionary<string, Rational> Merged(
        IReadOnlyDictionary<string, Rational> known,
        IReadOnlyDictionary<string, string> values
    )
    {
        var merged = new Dictionary<string, Rational>(known);
        foreach (var (name, value) in values.Where(pair => IsFraction(pair.Value)))
        {
            merged[name] = Rational.Parse(value);
        }

        return merged;
    }
}

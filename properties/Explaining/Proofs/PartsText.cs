using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Gives the sign of a long expression from the signs of its parts, as they are written, without multiplying it out.
/// </summary>
internal sealed class PartsText(Knowledge knowledge)
{
    private const long EffortPerPart = 15_000;

    // In characters. A part whose sign takes more to tell is taken apart further.
    private const int LongestReason = 420;

    private readonly Dictionary<Expr, Relation> known = [];
    private readonly List<string> sentences = [];

    private FormulaWriter Writer => knowledge.Notebook.Writer;

    public List<string>? Tell(Comparison comparison)
    {
        var signs = ByOperands(comparison.Difference);
        if (signs == Signs.None || !signs.IsWithin(comparison.Relation))
        {
            return null;
        }

        var chain = FormulaWriter.Chain(knowledge.Notebook.Gap(comparison), Writer.WithNames(comparison.Difference));
        return [.. sentences, $"By the signs of its parts, `{chain} {signs.Text()} 0`."];
    }

    private Relation ByOperands(Expr expr) =>
        expr.Op switch
        {
            Op.Add => Of(expr.Left!).Plus(Of(expr.Right!)),
            Op.Subtract => Of(expr.Left!).Plus(Of(expr.Right!).Flipped()),
            Op.Multiply => Of(expr.Left!).Times(Of(expr.Right!)),
            Op.Divide => Of(expr.Left!).Times(Of(expr.Right!) & Relation.NotEqual),
            Op.Negate => Of(expr.Left!).Flipped(),
            Op.Power => Of(expr.Left!).Power(expr.Exponent),
            _ => Signs.Any,
        };

    private Relation Of(Expr part)
    {
        if (known.TryGetValue(part, out var signs))
        {
            return signs;
        }

        var (name, form) = (Writer.NameOf(part), Writer.WithNames(part));
        signs = part.Left is null ? Signs.Any : ByOperands(part);
        if (!signs.IsStrict() && Work.Try(EffortPerPart, () => Whole(part, name ?? form)) is var (whole, told))
        {
            signs = whole;
            sentences.AddRange(part.Left is null && !told[^1].Contains("since", StringComparison.Ordinal) ? [] : told);
        }
        else if (name is not null && signs is not (Signs.Any or Signs.None))
        {
            sentences.Add($"By the signs of its parts, `{name} = {form} {signs.Text()} 0`.");
        }

        known[part] = signs;
        return signs;
    }

    private (Relation Signs, List<string> Told)? Whole(Expr part, string label)
    {
        if (part.IsConstant)
        {
            return (Signs.Of(part.Value.Sign), [""]);
        }

        var value = knowledge.Notebook.Value(part);
        var signs = knowledge.SignsOf(value, searches: false).Signs;
        if (signs.Admits(1) && signs.Admits(-1))
        {
            return null;
        }

        var comparison = knowledge.Notebook.Labelled(part, signs, Expr.Zero, label);
        var told = new SignText(knowledge).Factored(comparison, value, searches: false);
        return told is { Count: > 0 } && told.Sum(text => text.Length) <= LongestReason ? (signs, told) : null;
    }
}

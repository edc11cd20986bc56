using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Importers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Importing;

/// <summary>The numbers that a source gives to parameters and variables. Names without a value are absent.</summary>
internal sealed record SourceCase(string Name, IReadOnlyDictionary<string, Rational> Values)
{
    private const int Digits = 40;

    public static List<SourceCase> AllOf(ImportedModel model) =>
        [
            Evaluate(model, ImportedModel.MainCase, []),
            .. model.Variants.Select(variant => Evaluate(model, variant.Key, variant.Value)),
        ];

    private static SourceCase Evaluate(ImportedModel model, string caseName, Dictionary<string, Tree> changes)
    {
        var formulas = new Dictionary<string, Tree>(model.Initial);
        foreach (var (name, formula) in changes)
        {
            formulas[name] = formula;
        }

        var binder = new Binder(new Statement { Model = model.AtStart(formulas), Then = [] }) { InEquations = true };
        var values = new Dictionary<string, Rational>();
        foreach (var name in model.Parameters.Concat(model.Rates.Keys).Where(formulas.ContainsKey))
        {
            var position = formulas[name].Position;
            var value = binder.Number(new NameNode(name) { Position = position });
            if (value.IsConstant)
            {
                values[name] = value.Value;
            }
            else if (value.Symbols() is [var unknown, ..])
            {
                model.Note(
                    position,
                    $"The value of {name} is left out, because it depends on {unknown}, which has none."
                );
            }
            else
            {
                values[name] = Rounded(value, name, position);
                model.Note(position, $"The value of {name} is rounded to {Digits} digits.");
            }
        }

        return new SourceCase(caseName, values);
    }

    private static Rational Rounded(Expr value, string name, SourcePosition position)
    {
        var range = new Tape([], [value]).Evaluate<Interval>([], 8 * Digits)[0];
        var isKnown = range.ContainsZero ? range.Width.Magnitude < -4 * Digits : range.AccurateBits > 4 * Digits;
        return range.IsFinite && isKnown
            ? NumberText.Parse((range.ContainsZero ? BigFloat.Zero : range.Middle).ToString(Digits), position)
            : throw new InputException(position, $"The value of {name} is undefined, or too large to compute.");
    }
}

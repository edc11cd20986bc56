using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>What the totals that a model conserves mean for a survey of its equilibria.</summary>
/// <param name="Level">The states that belong to the start; null without a total or without a start.</param>
/// <param name="Preface">The lines that say so.</param>
/// <param name="Advice">How to choose a start, or that it is not needed; else empty.</param>
internal sealed record ConservedTotals(LevelSet? Level, IReadOnlyList<string> Preface, string Advice)
{
    /// <param name="scenario">The model.</param>
    /// <param name="texts">The start, as for <see cref="Scenario.Start"/>.</param>
    /// <exception cref="InputException">The texts give no whole start.</exception>
    public static ConservedTotals Of(Scenario scenario, IReadOnlyList<string> texts)
    {
        var variables = scenario.System.Variables;
        var start = texts.Count > 0 ? scenario.Start(texts) : DefaultStart(scenario);
        var laws = ConservationLaw.Of(scenario.System);

        // Where nothing moves, a level set is a single state, with no stability to speak of.
        if (laws.Count == 0 || laws.Count == variables.Count)
        {
            var unused = texts.Count > 0 ? "The start plays no part: no conserved total ties the variables." : "";
            return new ConservedTotals(null, [], unused);
        }

        if (start is null)
        {
            var totals = string.Join(" and ", laws.Select(law => Spell(law, variables)));
            var option = string.Join(',', variables.Select(name => name + "=…"));
            var advice =
                $"The model conserves {totals}. For the equilibria that belong to a start, add --start {option}.";
            return new ConservedTotals(null, [], advice);
        }

        var level = new LevelSet(laws, start);
        var equations = laws.Select(law =>
            $"{Spell(law, variables)} = {DecimalDigits.Exact(level.ValueOf(law) / LeadOf(law))}"
        );
        string[] preface =
        [
            $"Start: {Assignments.Text(variables.Zip(start, KeyValuePair.Create))}.",
            $"The model conserves {string.Join(" and ", equations)}. "
                + "The equilibria and their stability are those within that set.",
        ];
        return new ConservedTotals(level, preface, "");
    }

    private static Rational[]? DefaultStart(Scenario scenario)
    {
        try
        {
            return scenario.Start([]);
        }
        catch (InputException)
        {
            // The file has no start, or one that leaves a variable out.
            return null;
        }
    }

    private static Rational LeadOf(ConservationLaw law) => law.Weights.First(weight => !weight.IsZero);

    // With the weight 1 on the first variable.
    private static string Spell(ConservationLaw law, IReadOnlyList<string> variables)
    {
        var text = "";
        foreach (var (weight, name) in law.Weights.Zip(variables).Where(pair => !pair.First.IsZero))
        {
            var share = weight / LeadOf(law);
            var sign = share.Sign < 0 ? " - " : " + ";
            var factor = share.Abs().IsOne ? "" : DecimalDigits.Exact(share.Abs()) + "*";
            text += (text.Length == 0 ? "" : sign) + factor + name;
        }

        return text;
    }
}

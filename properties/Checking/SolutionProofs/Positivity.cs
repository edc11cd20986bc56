using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.SolutionProofs;

/// <summary>The first step of every argument: the solution keeps its signs, and can end only by blowing up.</summary>
internal static class Positivity
{
    /// <summary>A locally Lipschitz rate that is not negative at x = 0 is at least -L x on bounded sets.</summary>
    public static Facts? Apply(Facts facts, KeepsOrthant step)
    {
        var setting = facts.Setting;
        var closed = facts.Orthant();
        var valid =
            StartsIn(facts, step.Positive)
            && closed.IsRegular(setting.System.Rates)
            && setting.Species.All(i =>
                closed.Implies(
                    Formulas.Compare(
                        setting.System.Rates[i].Substitute(setting.State[i].Name, Expr.Zero),
                        Relation.GreaterOrEqual,
                        Expr.Zero
                    )
                )
            );
        return valid ? facts with { InOrthant = true, IsRegular = true, Positive = step.Positive } : null;
    }

    /// <summary>
    /// While the solution is bounded, each loss rate is bounded once the species before it are known to keep away from
    /// 0.
    /// </summary>
    public static Facts? Apply(Facts facts, KeepsInterior step)
    {
        var setting = facts.Setting;
        var all = facts.Present;
        var interior = facts.Orthant(all);
        if (
            !step.Losses.Select(loss => loss.Species).Order().SequenceEqual(setting.Species)
            || !StartsIn(facts, all)
            || !interior.IsRegular(setting.System.Rates)
        )
        {
            return null;
        }

        var valid = step.Losses.Select(
            (loss, done) =>
                setting.IsOfState(loss.Rate)
                && facts
                    .Orthant(Face.Of(step.Losses.Take(done).Select(earlier => earlier.Species)))
                    .IsRegular(loss.Rate)
                && interior.Implies(
                    Formulas.Compare(setting.PerCapita(loss.Species), Relation.GreaterOrEqual, -loss.Rate)
                )
        );
        return valid.All(holds => holds) ? facts with { InOrthant = true, Positive = all } : null;
    }

    private static bool StartsIn(Facts facts, Face positive) =>
        facts.Holds(
            Formulas.And(
                facts.Setting.Start.Select(
                    (start, i) =>
                        Formulas.Compare(
                            start,
                            positive.Contains(i) ? Relation.Greater : Relation.GreaterOrEqual,
                            Expr.Zero
                        )
                )
            )
        );
}

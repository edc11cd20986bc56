using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.ClosedOrbits;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Finding.ClosedOrbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining;

/// <summary>The arguments about closed orbits, a sentence a step.</summary>
internal static class CycleText
{
    // A multiplier is printed only if its enclosure is narrower than this share of it.
    private const double PrintableWidth = 1e-4;

    public static IEnumerable<string> Of(Lemma lemma, bool isAtCase)
    {
        if (lemma is EnclosedCycles enclosed)
        {
            return Of(enclosed);
        }

        var theorem = ((CountedCycles)lemma).Theorem;
        var argument = theorem switch
        {
            NoClosedOrbit none => [.. Steps(none.Start, none.Steps), "So there is no closed orbit."],
            NoPeriodicSolution solutions => Of(solutions),
            FirstIntegral integral => Of(integral),
            _ => Of((GauseCycle)theorem),
        };
        return isAtCase || theorem.Condition == Formulas.True ? argument : [Supposing(theorem.Condition), .. argument];
    }

    private static string Supposing(Formula condition)
    {
        var parts = condition.Conjuncts().Select(part => part is Comparison each ? ProofPhrases.Shortest(each) : null);
        return parts.Contains(null)
            ? "Take the cases in which the hypotheses of the following argument hold."
            : $"Take the cases with {ProofPhrases.List([.. parts.OfType<string>()])}.";
    }

    private static IEnumerable<string> Of(EnclosedCycles enclosed)
    {
        foreach (var cycle in enclosed.Cycles)
        {
            var kind = cycle.Stability switch
            {
                CycleStability.Stable => "a stable",
                CycleStability.Unstable => "an unstable",
                _ => "a",
            };
            var point = string.Join(
                ", ",
                cycle.Point.Select(side => Numerals.Rounded(side.Contains(0) ? 0 : side.Middle).Trim('`'))
            );
            var multiplier =
                cycle.Multiplier.Width < PrintableWidth * cycle.Multiplier.Size
                    ? $", with multiplier {Numerals.Rounded(cycle.Multiplier.Middle)}"
                    : "";
            yield return $"Validated integration encloses {kind} closed orbit of period "
                + $"{Numerals.Rounded(cycle.Period.Middle)} through `[{point}]`{multiplier}.";
        }

        if (enclosed.Cycles.Count > 1)
        {
            yield return "Any two of them differ in their periods or their ranges.";
        }
    }

    private static IEnumerable<string> Of(NoPeriodicSolution theorem) =>
        [
            .. CheckedProof.Of(theorem.Premise.Goal, theorem.Premise.AboutSolutions!)?.Argument() ?? [],
            "So no solution is periodic, and there is no closed orbit.",
        ];

    private static IEnumerable<string> Of(FirstIntegral theorem)
    {
        yield return $"{Field(theorem.Multiplier)} has divergence 0, so it has a first integral, and every closed "
            + "orbit has the multiplier 1.";
        if (theorem.Centre is { } centre)
        {
            var point = ProofPhrases.Quote($"[{string.Join(", ", centre)}]") is { } text
                ? $"the equilibrium {text}"
                : null;
            yield return $"At {point ?? "an equilibrium"} the determinant of the Jacobian is positive, so the integral "
                + "has an extremum there, and infinitely many closed orbits surround it.";
        }
    }

    private static IEnumerable<string> Of(GauseCycle theorem)
    {
        var (prey, g, p, q, capacity) = theorem.Form;
        var (x, y) = (theorem.Scope.System.Variables[prey], theorem.Scope.System.Variables[1 - prey]);
        yield return $"The system is of Gause's type: the prey `{x}` has a per-capita growth{Named(g)} that is "
            + $"positive only below a capacity{Named(capacity)}, each `{y}` eats at a positive rate{Named(p)}, and the "
            + $"per-capita rate{Named(q)} of `{y}` rises through 0 before that capacity.";
        yield return "The rate of eating times the slope of the prey's nullcline, divided by the predator's "
            + "per-capita rate, falls strictly on both sides of the equilibrium, at which the nullcline rises.";
        yield return "So the equilibrium repels, and by the criterion of Kuang and Freedman there is exactly one "
            + "closed orbit, which is stable.";
    }

    private static IEnumerable<string> Steps(OrbitFacts facts, IReadOnlyList<ExclusionStep> steps)
    {
        foreach (var step in steps)
        {
            foreach (var sentence in Step(facts, step))
            {
                yield return sentence;
            }

            facts = NoClosedOrbit.Apply(facts, step)!;
        }

        if (facts.Moving is [var last])
        {
            yield return $"Only `{facts.Variable(last)}` can move, and a solution of one equation is monotone.";
        }
    }

    private static IEnumerable<string> Step(OrbitFacts facts, ExclusionStep step) =>
        step switch
        {
            OffFace(var i, var onFace) =>
            [
                $"Suppose that `{facts.Variable(i)} = 0` on a closed orbit.",
                .. Steps(NoClosedOrbit.Where(facts, i, Expr.Zero), onFace),
                $"So `{facts.Variable(i)}` is positive on any closed orbit.",
            ],
            NeverIncreases(var function) =>
            [
                $"The quantity{Named(function)} never increases, so on a closed orbit its rate is 0.",
            ],
            Rests(var i) when facts.DependsOnly(facts.Rates[i], i) =>
            [
                $"`{facts.Variable(i)}` obeys an equation of its own, so on a closed orbit it is constant.",
            ],
            Rests(var i) => [$"Then `{facts.Variable(i)}` is constant there."],
            Replaced(var i, var value) =>
            [
                $"Then {ProofPhrases.Quote($"{facts.Variable(i)} = {value}") ?? "one variable follows from the others"}"
                    + " there, which leaves one equation fewer.",
            ],
            InPlane plane => [InPlane(facts, plane)],
            _ => ["No state in the domain allows that."],
        };

    private static string InPlane(OrbitFacts facts, InPlane step)
    {
        var pair = $"`{facts.Variable(step.First)}` and `{facts.Variable(step.Second)}`";
        var outcome = facts.System.Dimension == 2 ? "" : $" So on a closed orbit {pair} are constant.";
        var reason = step switch
        {
            ByDulac dulac => Dulac(PlaneRules.PlaneOf(facts, step.First, step.Second)!, dulac, pair),
            ByOrder order => $"{pair} {(order.Sign < 0 ? "compete" : "cooperate")}, so each is monotone in the end.",
            _ => $"A closed orbit of {pair} would surround an equilibrium that is no saddle, and there is none.",
        };
        return reason + outcome;
    }

    private static string Dulac(OrbitFacts plane, ByDulac step, string pair)
    {
        var divergence = PlaneAlgebra.Simplify(PlaneRules.Divergence(plane, step.Multiplier));
        var size =
            ProofPhrases.Short(divergence) is { } text && step.Curve is null
                ? $", namely {text}{(step.Multiplier.Count > 0 ? " times that factor" : "")}"
                : "";
        return $"{Field(step.Multiplier)} of {pair} has a {(step.Sign < 0 ? "negative" : "positive")} divergence"
            + $"{(step.Curve is null ? "" : " off one curve")}{size}. The region is convex, so the Bendixson-Dulac "
            + "criterion applies.";
    }

    private static string Field(IReadOnlyList<DulacFactor> multiplier)
    {
        static string Bracketed(Expr expr) => expr.Op == Op.Symbol ? expr.Name : $"({expr})";
        static string Power(DulacFactor factor) => $"{Bracketed(factor.Base)}^{Bracketed(factor.Exponent)}";

        var whole = multiplier.Where(factor => factor.Exponent is { IsConstant: true, Value.IsInteger: true }).ToList();
        Expr Side(int sign) =>
            Expr.Product(
                whole
                    .Where(each => each.Exponent.Value.Sign == sign)
                    .Select(each => each.Base.Pow(sign * each.Exponent))
            );
        var product = string.Join("*", [(Side(1) / Side(-1)).ToString(), .. multiplier.Except(whole).Select(Power)]);
        return multiplier.Count == 0
            ? "The field"
            : $"Multiplied by {ProofPhrases.Quote(product) ?? "a suitable positive factor"}, the field";
    }

    private static string Named(Expr expr) => ProofPhrases.Short(expr) is { } text ? $" {text}" : "";
}

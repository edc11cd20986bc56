using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.AllSolutions;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.AllSolutions;

/// <summary>The lemmas about dissipativity, permanence, invariance and global attraction in words.</summary>
internal static class GlobalLemmaText
{
    private const long TidyingEffort = 20_000;

    public static IEnumerable<string> Of(Lemma lemma, ExactCase? at) =>
        lemma switch
        {
            AbsorbingSet { Bounds: { } bounds } =>
            [
                .. Steps(bounds),
                "In the long run none of these bounds depends on the start, so the system is dissipative.",
            ],
            AbsorbingSet =>
            [
                "The domain is bounded and the field nowhere points out of it, so the system is dissipative.",
            ],
            UnboundedSum sum => [Unbounded(sum)],
            Permanence permanence => Permanent(permanence.Floors),
            NoCoexistence =>
            [
                "A permanent system has an equilibrium at which all species are positive"
                    + (at is null ? "." : ", and here there is none."),
            ],
            RivalEquilibrium rival => [Rival(rival, at!)],
            EverySolution every => [.. Steps(every.Proof), Every(every)],
            StraySolution stray => [Stray(stray.Orbit), OrbitText.Behaviour(stray.Orbit)],
            InwardField inward => Inward(inward),
            OutwardCrossing crossing => [Crossing(crossing, at!)],
            _ => [],
        };

    // The last sentence of a narration only says that the conclusion follows.
    private static IEnumerable<string> Steps(ProvedPremise proof) =>
        new Narration(SolutionGoal.Of(proof.Goal)!).Of(proof.AboutSolutions!.Steps).SkipLast(1);

    private static string Listed(OdeSystem system, IEnumerable<int> species) =>
        ProofPhrases.List([.. species.Select(i => $"`{system.Variables[i]}`")]);

    private static Expr Tidy(Expr expr)
    {
        var ring = new PolynomialRing();
        var tidy = Work.Try(TidyingEffort, () => ring.ToExpr(ring.Convert(expr))) ?? expr;
        return tidy.ToString().Length < expr.ToString().Length ? tidy : expr;
    }

    // The formula between commas, or nothing if it is too long to quote.
    private static string Aside(Expr expr) => ProofPhrases.Short(Tidy(expr)) is { } text ? $", {text}," : "";

    private static string Unbounded(UnboundedSum lemma)
    {
        var system = lemma.Scope.System;
        var absent = Enumerable.Range(0, system.Dimension).Where(i => !lemma.Face.Contains(i)).ToList();
        var rate = system.RateOf(lemma.Sum).Substitute(system.ZerosOutside(lemma.Face));
        var lead = absent.Count == 0 ? "The" : $"In solutions that start without {Listed(system, absent)}, the";
        var above = lemma.Level.IsZero ? "" : $" above `{lemma.Level}`";
        return $"{lead} rate of `{lemma.Sum}`{Aside(rate)} is never negative{above}. "
            + "So what starts large stays large, and no one bound serves all starts.";
    }

    private static IEnumerable<string> Permanent(Floors floors) =>
        floors.Steps.SelectMany(
            (step, index) =>
                step switch
                {
                    Replenished fed => [Replenishment(floors.Scope.System, fed.Species)],
                    InvadesFaces invades => Invasion(floors.Scope.System, invades, isFirst: index == 0),
                    InvadesTogether group => Together(floors.Scope.System, group),
                    _ => [],
                }
        );

    private static string Where(OdeSystem system, Face face) =>
        face.Count == 0 ? "At the origin" : $"With only {Listed(system, face.Indices)} present";

    private static string Replenishment(OdeSystem system, int species)
    {
        var name = system.Variables[species];
        return $"Where `{name} = 0` its rate{Aside(system.Rates[species].Substitute(name, 0))} is positive in the "
            + $"long run, so `{name}` has a positive lower bound that serves all starts.";
    }

    private static IEnumerable<string> Invasion(OdeSystem system, InvadesFaces step, bool isFirst)
    {
        var names = Listed(system, step.Species.Indices);
        var isAlone = step.Species.Count == 1;
        foreach (var (face, reason) in step.Faces)
        {
            var rate = Aside(step.Rate.Substitute(system.ZerosOutside(face)));
            var what = $"the {(isAlone ? "" : "weighted ")}per-capita rate of {names}{rate}";
            yield return OnFace(Where(system, face), what, reason);
        }

        var which = isFirst ? "" : " that the earlier bounds leave";
        yield return $"These are all the faces without {(isAlone ? names : "one of them")}{which}. By the theorem on "
            + $"average Lyapunov functions, one positive lower bound for {names} serves all starts.";
    }

    private static IEnumerable<string> Together(OdeSystem system, InvadesTogether step)
    {
        var names = Listed(system, step.Species.Indices);
        return
        [
            $"The rates of {names} are a matrix times these variables, and through it each of them feeds the others.",
            .. step.Faces.Select(each =>
                OnFace(Where(system, each.Face), "the leading eigenvalue of that matrix", each.Reason)
            ),
            $"So they invade together wherever they are rare, and one positive lower bound for {names} serves all "
                + "starts.",
        ];
    }

    private static string OnFace(string where, string rate, FaceReason reason) =>
        reason switch
        {
            FaceReason.NothingStays => $"{where}, no solution can stay: the rates cannot all average to 0.",
            FaceReason.AtRest => $"{where}, solutions come to rest, and at each equilibrium {rate} is positive.",
            FaceReason.ByMeans => $"{where}, the rates of these species average to 0, and it follows that {rate} is "
                + "positive on average.",
            FaceReason.InLongRun => $"{where}, {rate} has a positive lower limit along every solution.",
            _ => $"{where}, {rate} is positive.",
        };

    private static string Rival(RivalEquilibrium lemma, ExactCase at)
    {
        var point = Numerals.Tuple(lemma.Rest, at.EquilibriumNames.Select(Expr.Symbol));
        return lemma.Absent.Count == 0
            ? $"The solution that starts at the equilibrium {point} stays there."
            : $"At the equilibrium {point}, {Listed(at.Goal.System, lemma.Absent.Indices)} cannot invade: "
                + "small amounts die away exponentially. So some solutions from the interior tend to it.";
    }

    private static string Every(EverySolution lemma) =>
        (lemma.Atom, lemma.Value) switch
        {
            (AttractsAll attracts, true) => $"So every solution in question tends to `{attracts.Target.Name}`.",
            (AttractsAll attracts, false) => $"So solutions from the interior do not tend to `{attracts.Target.Name}`.",
            (IsInvariant, _) => "So every solution that starts in the region stays in it.",
            (IsPermanent, _) => "So solutions from the interior lose a species, and the system is not permanent.",
            _ => "So solutions from the interior are not bounded, and the system is not dissipative.",
        };

    private static string Stray(CertifiedOrbit orbit) =>
        $"Take the start {Numerals.Tuple(orbit.Case, Passage.StartOf(orbit.Case.Goal))}.";

    private static IEnumerable<string> Inward(InwardField lemma)
    {
        var system = lemma.Scope.System;
        string OnEdge(Expr gap) =>
            $"On the edge where {ProofPhrases.Short(gap) ?? "a constraint"} is 0, its rate{Aside(system.RateOf(gap))} "
            + "is not negative.";
        return
        [
            .. lemma.Constraints.Select(OnEdge),
            "The field is locally Lipschitz and nowhere points out, so by Nagumo's theorem the region is invariant.",
        ];
    }

    private static string Crossing(OutwardCrossing lemma, ExactCase at)
    {
        var system = at.Goal.System;
        Expr[] state = [.. at.EquilibriumNames.Select(Expr.Symbol)];
        var rate = Numerals.Short(lemma.Point, system.RateOf(lemma.Edge).Substitute(system.At(state)));
        return $"The solution through {Numerals.Tuple(lemma.Point, state)} passes out of the region there: "
            + $"{ProofPhrases.Short(lemma.Edge) ?? "a constraint"} is 0 and has the rate `{rate}`.";
    }
}

using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Reports.Documents;

/// <summary>Predicates in words. A digit stands for that argument, and * for all of them.</summary>
internal static class Predicates
{
    // In place of a number of arguments: two or more.
    private const int Several = -1;

    // These stand for a number. The other phrases are clauses, but for the set of eigenvalues.
    private static readonly HashSet<string> Numbers =
    [
        "count",
        "cycles",
        "stable_cycles",
        "unstable_cycles",
        "period",
        "next_generation",
    ];

    private static readonly Dictionary<(string Name, int Arguments), (string Affirmed, string? Denied)> Phrases = new()
    {
        [("equilibrium", 1)] = ("0 is an equilibrium", "0 is not an equilibrium"),
        [("exists", 1)] = ("0 exists", "0 does not exist"),
        [("stable", 1)] = ("0 is linearly stable", "0 is not linearly stable"),
        [("unstable", 1)] = ("0 is linearly unstable", "0 is not linearly unstable"),
        [("saddle", 1)] = ("0 is a saddle", "0 is not a saddle"),
        [("node", 1)] = ("0 has only real eigenvalues", "0 has complex eigenvalues"),
        [("asymptotically_stable", 1)] = ("0 is asymptotically stable", "0 is not asymptotically stable"),
        [("lyapunov_stable", 1)] = ("0 is Lyapunov stable", "0 is not Lyapunov stable"),
        [("eigenvalue", 2)] = ("0 has the eigenvalue 1", "0 does not have the eigenvalue 1"),
        [("hopf", 2)] = ("0 has a Hopf bifurcation in 1", "0 has no Hopf bifurcation in 1"),
        [("transcritical", 2)] = ("0 has a transcritical bifurcation in 1", "0 has no transcritical bifurcation in 1"),
        [("fold", 2)] = ("0 has a fold in 1", "0 has no fold in 1"),
        [("supercritical", 2)] = (
            "0 has a supercritical Hopf bifurcation in 1",
            "0 has no supercritical Hopf bifurcation in 1"
        ),
        [("subcritical", 2)] = (
            "0 has a subcritical Hopf bifurcation in 1",
            "0 has no subcritical Hopf bifurcation in 1"
        ),
        [("pitchfork", 2)] = ("0 has a pitchfork bifurcation in 1", "0 has no pitchfork bifurcation in 1"),
        [("forward", 2)] = ("0 has a forward bifurcation in 1", "0 has no forward bifurcation in 1"),
        [("backward", 2)] = ("0 has a backward bifurcation in 1", "0 has no backward bifurcation in 1"),
        [("bogdanov_takens", 3)] = (
            "0 has a Bogdanov-Takens bifurcation in 1 and 2",
            "0 has no Bogdanov-Takens bifurcation in 1 and 2"
        ),
        [("positive", 0)] = ("the solution stays positive", "the solution does not stay positive"),
        [("positive", 1)] = ("0 stays positive", "0 does not stay positive"),
        [("positive", Several)] = ("* stay positive", "not all of * stay positive"),
        [("bounded", 0)] = ("the solution is bounded", "the solution is unbounded"),
        [("bounded", 1)] = ("0 is bounded", "0 is unbounded"),
        [("bounded", Several)] = ("* are bounded", "not all of * are bounded"),
        [("persistent", 0)] = ("every species persists", "not every species persists"),
        [("persistent", 1)] = ("0 persists", "0 does not persist"),
        [("persistent", Several)] = ("* persist", "not all of * persist"),
        [("periodic", 0)] = ("the solution approaches a closed orbit", "the solution approaches no closed orbit"),
        [("chaotic", 0)] = ("the solution is chaotic", "the solution is not chaotic"),
        [("attracts", 1)] = ("the solution converges to 0", "the solution does not converge to 0"),
        [("always", 1)] = ("at all times, 0", null),
        [("eventually", 1)] = ("from some time on, 0", null),
        [("dissipative", 0)] = ("the system is dissipative", "the system is not dissipative"),
        [("permanent", 0)] = ("the system is permanent", "the system is not permanent"),
        [("permanent", 1)] = ("the system is permanent in 0", "the system is not permanent in 0"),
        [("permanent", Several)] = ("the system is permanent in *", "the system is not permanent in *"),
        [("invariant", 1)] = ("the region 0 is positively invariant", "the region 0 is not positively invariant"),
        [("globally_stable", 1)] = ("0 is globally stable", "0 is not globally stable"),
        [("globally_stable", 2)] = ("0 is globally stable in the region 1", "0 is not globally stable in the region 1"),
        [("cycles", 0)] = ("number of closed orbits", null),
        [("stable_cycles", 0)] = ("number of stable closed orbits", null),
        [("unstable_cycles", 0)] = ("number of unstable closed orbits", null),
        [("period", 0)] = ("period of the closed orbit", null),
        [("next_generation", 3)] = ("reproduction number at 0 for 1 with new infections 2", null),
        [("count", 0)] = ("number of equilibria", null),
        [("count", 1)] = ("number of equilibria 0", null),
        [("eigenvalues", 1)] = ("eigenvalues of 0", null),
    };

    public static bool IsClause(Node node) =>
        node is CallNode { Function: not "eigenvalues" } call
        && !IsNumber(call.Function)
        && Phrase(call.Function, call.Arguments.Count, denied: false) is not null;

    public static bool IsNumber(string name) => Numbers.Contains(name);

    public static string? Phrase(string name, int arguments, bool denied)
    {
        var key = arguments > 1 && Phrases.ContainsKey((name, Several)) ? (name, Several) : (name, arguments);
        return Phrases.TryGetValue(key, out var phrase) ? (denied ? phrase.Denied : phrase.Affirmed) : null;
    }
}

using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Reports.Documents;

/// <summary>Predicates in words. A digit stands for that argument.</summary>
internal static class Predicates
{
    private static readonly Dictionary<(string Name, int Arguments), (string Affirmed, string? Denied)> Phrases = new()
    {
        [("equilibrium", 1)] = ("0 is an equilibrium", "0 is not an equilibrium"),
        [("exists", 1)] = ("0 exists", "0 does not exist"),
        [("stable", 1)] = ("0 is linearly stable", "0 is not linearly stable"),
        [("unstable", 1)] = ("0 is linearly unstable", "0 is not linearly unstable"),
        [("saddle", 1)] = ("0 is a saddle", "0 is not a saddle"),
        [("node", 1)] = ("0 has only real eigenvalues", "0 has complex eigenvalues"),
        [("eigenvalue", 2)] = ("0 has the eigenvalue 1", "0 does not have the eigenvalue 1"),
        [("hopf", 2)] = ("0 has a Hopf bifurcation in 1", "0 has no Hopf bifurcation in 1"),
        [("transcritical", 2)] = ("0 has a transcritical bifurcation in 1", "0 has no transcritical bifurcation in 1"),
        [("fold", 2)] = ("0 has a fold in 1", "0 has no fold in 1"),
        [("positive", 0)] = ("the solution stays positive", "the solution does not stay positive"),
        [("bounded", 0)] = ("the solution is bounded", "the solution is unbounded"),
        [("persistent", 0)] = ("every species persists", "not every species persists"),
        [("periodic", 0)] = ("the solution approaches a closed orbit", "the solution approaches no closed orbit"),
        [("chaotic", 0)] = ("the solution is chaotic", "the solution is not chaotic"),
        [("attracts", 1)] = ("the solution converges to 0", "the solution does not converge to 0"),
        [("always", 1)] = ("at all times, 0", null),
        [("eventually", 1)] = ("from some time on, 0", null),
        [("count", 0)] = ("number of equilibria", null),
        [("count", 1)] = ("number of equilibria 0", null),
        [("eigenvalues", 1)] = ("eigenvalues of 0", null),
    };

    public static bool IsClause(Node node) =>
        node is CallNode { Function: not ("count" or "eigenvalues") } call
        && Phrases.ContainsKey((call.Function, call.Arguments.Count));

    public static string? Phrase(string name, int arguments, bool denied) =>
        Phrases.TryGetValue((name, arguments), out var phrase) ? (denied ? phrase.Denied : phrase.Affirmed) : null;
}

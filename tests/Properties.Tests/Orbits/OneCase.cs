using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Orbits;

/// <summary>Goals on small models, each with a case that meets its hypotheses.</summary>
internal static class OneCase
{
    private const long Patience = 4_000_000;

    /// <summary>Lines are parted by semicolons. The model's keys beside its equations go in `model`.</summary>
    public static Proposal Of(string equations, string claim, string model = "")
    {
        static string Lines(string text) => text.Replace("; ", "\n", StringComparison.Ordinal);
        var text =
            $"format = 1\n[model]\nequations = \"\"\"\n{Lines(equations)}\n\"\"\"\n{Lines(model)}\n"
            + $"[[claim]]\nid = \"c\"\n{Lines(claim)}\n";
        return Of(ClaimBinder.Bind(PaperLoader.Parse(text, "orbit.toml").Claims[0].Statement).Parts[0].Goal);
    }

    public static Proposal From(string equations, string start, string then) =>
        Of(equations, $"start = {{ {start} }}; then = \"{then}\"");

    public static Proposal Of(Goal goal)
    {
        var space = new CaseSpace(goal);
        return Candidate.Of(space, new Sampler(space, seed: 0).Cases(Patience).First().Case).ToProposal();
    }

    public static ExactCase Exact(this Proposal proposal) => new(proposal.Goal, proposal.ToExact(), proposal.Solver);
}

using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Auditing.Fairness;

/// <summary>
/// For a supported claim about formulas and equilibria: searches the edges, on which random cases never land, and puts
/// the claim without those that fail to the ordinary checker.
/// </summary>
internal sealed class EdgeSearch(Statement statement, AuditOptions options, CancellationToken cancellation)
{
    private const int CasesOnEdge = 24;

    // A failure is moved off its edge by about 2^-30 of each value, to see whether it is one of an open set.
    private const int OffEdgeBits = 30;

    private readonly BoundClaim claim = ClaimBinder.Bind(statement);
    private readonly List<FailingEdge> edges = [];
    private readonly List<Node> exclusions = [];

    // Some edge has cases that algebra does not decide, so the claim may fail there too.
    private bool hasOpenEdge;

    /// <summary>The result with its failing edges; or a refutation, if a failure proves to reach beyond one.</summary>
    public ClaimResult Review(ClaimResult supported)
    {
        if (claim.IsExistential || claim.Parts.Any(part => part.Goal.IsAboutSolutions))
        {
            return supported;
        }

        var notes = supported.Notes;
        foreach (var part in claim.Parts)
        {
            var space = new CaseSpace(part.Goal);
            var remaining = part.Goal;
            foreach (var edge in EdgeEquations.Of(space))
            {
                if (FailureOn(remaining, edge) is not { } found)
                {
                    continue;
                }

                if (BesideEdge(space, found) is { } open)
                {
                    return Outcome.Refuted(open).ToResult(claim, part) with { Cases = supported.Cases };
                }

                var exclusion = FormulaParser.Parse($"{edge.Left} != {edge.Right}");
                var where = $"{edge.Left} = {edge.Right}";
                if (ExcludesNoMore(exclusion) && !edges.Exists(known => known.Where == where))
                {
                    var explainer = new Explainer(claim, part, WitnessView.Of(found));
                    edges.Add(new FailingEdge(where, explainer.Explain(isExample: false).Witness));
                    exclusions.Add(exclusion);
                    notes = notes.Any(IsOnEdge) ? notes : [explainer.AsEdge(), .. notes];
                    remaining = remaining with { Given = Formulas.And(remaining.Given, edge.Not()) };
                }
            }
        }

        return edges.Count == 0 ? supported : WithoutEdges(supported with { Notes = notes });
    }

    private static bool IsOnEdge(string note) => note.StartsWith(Explainer.EdgeLead, StringComparison.Ordinal);

    private ClaimResult WithoutEdges(ClaimResult supported)
    {
        var rest = statement.Assuming(exclusions).TrySettle(options, cancellation);
        if (rest is { Verdict: Verdict.Refuted })
        {
            var added = exclusions.ConvertAll(NodePrinter.Print);
            bool IsAdded(Check check) => check.Part == CheckPart.Given && added.Contains(check.Formula);
            return rest with { Checks = [.. rest.Checks.Where(check => !IsAdded(check))] };
        }

        // Support that comes with a further edge, or with an untested part, does not make these the only exceptions.
        var holds = rest is { Reason: null } && rest.Verdict.Holds() && !rest.Notes.Any(IsOnEdge);
        var isSure = rest?.Verdict == Verdict.Proved || !hasOpenEdge;
        var except =
            holds && isSure
                ? new EdgeFailure(edges, rest!.Verdict) { Proof = rest.Proof }
                : new EdgeFailure(edges, Verdict.Undecided);
        return supported with { Except = except };
    }

    private Counterexample? FailureOn(Goal goal, Comparison edge)
    {
        var onEdge = goal with { Given = Formulas.And(goal.Given, edge) };
        var search = new CounterexampleSearch(
            Reduction.Direct(onEdge),
            onEdge,
            options.Seed,
            needsGeneric: false,
            cancellation
        );
        var found = search.Sample(CasesOnEdge, Budgets.SidePatience) ?? search.CheckExactly();
        hasOpenEdge |= found is null && search.Search.Unknown > 0;
        return found;
    }

    // A narrow open set of failures around the edge would escape sampling too.
    private Counterexample? BesideEdge(CaseSpace space, Counterexample found)
    {
        var values = space.Goal.Unknowns.Select(unknown => found.Case.Point.Approximate(Expr.Symbol(unknown.Name)));
        Estimate[] estimates = [.. values.Select(Estimate.Of)];
        if (space.Charts is not [var chart, ..] || !Array.TrueForAll(estimates, value => double.IsFinite(value.Value)))
        {
            return null;
        }

        var proposal = Candidate.Of(space, new Case(chart, [], estimates)).ToProposal();
        Counterexample? Beside(int side) =>
            Counterexample.Certify(
                Reduction.Direct(space.Goal),
                proposal.Nudged(OffEdgeBits, side),
                claim.Parts[^1].Goal.Points
            )
                is { IsGeneric: true } open
                ? open
                : null;
        return Beside(1) ?? Beside(-1);
    }

    // A hypothesis takes its points and its roots for granted, which could leave out more than the edge.
    private bool ExcludesNoMore(Node exclusion)
    {
        static bool IsAlike(ClaimPart one, ClaimPart other) =>
            one.Goal.Presupposed.Conjuncts().Count == other.Goal.Presupposed.Conjuncts().Count
            && one.Goal.Points.Count == other.Goal.Points.Count;

        return statement.Assuming(exclusion).TryBind() is { } narrowed
            && narrowed.Uses.Optional.SequenceEqual(claim.Uses.Optional)
            && narrowed.Parts.Zip(claim.Parts, IsAlike).All(isAlike => isAlike);
    }
}

using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Proofs.Checking;

namespace FoodWebVerify.Properties.Proofs.Finding;

/// <summary>The search for one goal: each way in which the conclusion could fail is refuted by the cheapest method that works.</summary>
internal sealed class Search
{
    private const long SmallEffort = 150_000;

    private readonly Context context;
    private readonly long largeEffort;
    private readonly Algebra algebra;
    private readonly Branch domains;
    private readonly Lazy<Branch> hypotheses;

    public Search(Goal goal, long budget)
    {
        context = new Context(goal);
        largeEffort = budget / 3;
        algebra = new Algebra(goal, new PolynomialRing());
        domains = new Branch(context);
        hypotheses = new(() => new Branch(new Branch(domains, context.Hypotheses), context.Equations, isPointEquations: true));
    }

    public Certificate? Run() => (context.Failure is AnyOf or Literal { Value: false } ? Found.Cases(context.Failure, context, Refute) : Refute(context.Failure))?.Certificate;

    private static Found? JustifyAll(Branch? branch, Found? found) => branch is null ? found : JustifyAll(branch.Parent, branch.Justify(found));

    private Found? Refute(Formula failure)
    {
        // Most identities need no hypothesis.
        if (failure is Comparison comparison && algebra.CanExpand(comparison, SmallEffort)
            && domains.Facts(algebra, Elimination.Least, SmallEffort).With([comparison]).Contradiction is { } plain)
        {
            return Found.From(algebra.Ring.Atoms, plain);
        }

        var branch = new Branch(hypotheses.Value, failure);
        var quick = new Tableau(algebra, SmallEffort);
        return JustifyAll(branch, quick.Refute(branch) ?? (quick.RanOut ? new Tableau(algebra, largeEffort).Refute(branch) : null));
    }
}

using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// The search for one goal: each way in which the conclusion could fail is refuted by the cheapest method that works.
/// </summary>
internal sealed class ProofSearch
{
    private const long SmallEffort = 60_000;
    private const long MediumEffort = 300_000;

    private readonly Context context;
    private readonly long largeEffort;
    private readonly Algebra algebra;
    private readonly ProofBranch domains;
    private readonly Deferred<ProofBranch> hypotheses;
    private readonly Deferred<ProofBranch> atPoints;
    private readonly Deferred<CountSearch> counts;
    private readonly Deferred<List<Abstraction>> abstractions;
    private readonly Dictionary<Abstraction, (ProofBranch Branch, Algebra Algebra)> prepared = [];
    private readonly Tableau quick;

    // Once an abstraction has been needed, the other parts of the conclusion are likely to need it too.
    private Abstraction? lastSuccessful;

    public ProofSearch(Goal goal, long budget)
    {
        context = new Context(goal);
        largeEffort = budget / 3;
        algebra = new Algebra(goal, new PolynomialRing());
        quick = new Tableau(algebra, SmallEffort);
        domains = new ProofBranch(context);
        hypotheses = new(() =>
            new ProofBranch(
                new ProofBranch(domains, context.Hypotheses),
                context.Equations,
                isPointEquations: true
            ).Citing(goal.Quantities.OfType<RootCount>().Select(count => new RouthHurwitz(count.Name)))
        );
        atPoints = new(() => new ProofBranch(domains, context.Equations, isPointEquations: true));
        counts = new(() => new CountSearch(hypotheses.Value, MediumEffort));
        abstractions = new(() => Work.Try(MediumEffort, () => Abstractions.For(context, algebra).ToList()) ?? []);
    }

    public Certificate? Run() =>
        context.Failure is not Literal
        && Work.Try(largeEffort, () => Enumeration.AllCasesPass(context.Goal, RootGuesser.Solver))
            ? new ByEvaluation(RootGuesser.Solver)
            : (
                context.Failure is AnyOf or Literal { Value: false }
                    ? Found.Cases(context.Failure, context, Refute)
                    : Refute(context.Failure)
            )?.Certificate;

    private Found? Refute(Formula failure)
    {
        // Most identities need no hypothesis.
        if (
            failure is Comparison comparison
            && algebra.CanExpand(comparison, SmallEffort)
            && Work.Try(SmallEffort, () =>
                domains.Facts(algebra, EliminationPolicy.Least, SmallEffort).With([comparison]).Contradiction
            )
                is { } plain
        )
        {
            return Found.From(algebra.Ring.Atoms, plain);
        }

        return hypotheses.Value.JustifyTo(
            domains,
            (lastSuccessful is null ? null : Abstractly(lastSuccessful, failure)) ?? RefuteByAnyMeans(failure)
        );
    }

    private Found? RefuteByAnyMeans(Formula failure)
    {
        var branch = hypotheses.Value;
        if (quick.Refute(branch, failure) is { } found)
        {
            return found;
        }

        // A sample that meets the polynomial facts leaves hope only in what polynomials do not say.
        var (foundModel, ranOut) = (quick.FoundModel, quick.RanOut);
        return counts.Value.Refute(failure)
            ?? Work.Try(largeEffort, () => FunctionHints.Refute(quick, branch, branch, failure))
            ?? (ranOut && failure is Comparison { Relation: Relation.NotEqual } ? ByEquationsAlone(failure) : null)
            ?? (
                foundModel
                    ? null
                    : abstractions
                        .Value.Select(abstraction => Abstractly(abstraction, failure))
                        .FirstOrDefault(result => result is not null)
            )
            ?? (ranOut ? new Tableau(algebra, largeEffort).Refute(branch, failure) : null)
            ?? (foundModel && algebra.Ring.Atoms.All(atom => atom.Op == Op.Symbol) ? null : ByBoxes(failure));
    }

    // An identity at an equilibrium seldom needs the hypotheses, and substituting into them is costly.
    private Found? ByEquationsAlone(Formula failure) =>
        context.Equations == Formulas.True
            ? null
            : new Tableau(algebra, MediumEffort) { Policies = [EliminationPolicy.Parameters] }.Refute(
                domains,
                atPoints.Value,
                failure
            );

    private Found? ByBoxes(Formula failure) =>
        Work.Try(largeEffort, () =>
            BranchAndBound.Refute([context.Domains, context.Equations, context.Hypotheses, failure])
        );

    private Found? Abstractly(Abstraction abstraction, Formula failure) => Work.Try(largeEffort / 2, () =>
        {
            if (!prepared.TryGetValue(abstraction, out var ready))
            {
                prepared[abstraction] = ready = (
                    WithLemmas(abstraction),
                    new Algebra(context.Goal, PolynomialRing.Over(abstraction.Atoms))
                );
            }

            foreach (var effort in new[] { SmallEffort / 2, MediumEffort })
            {
                var tableau = new Tableau(ready.Algebra, effort)
                {
                    Policies = [EliminationPolicy.Least, EliminationPolicy.Stated],
                };
                if (tableau.Refute(hypotheses.Value, ready.Branch, failure) is { } found)
                {
                    lastSuccessful = abstraction;
                    return found;
                }
            }

            return null;
        });

    // All that the abstract search will know about its atoms: which are equal, and the signs that come cheaply.
    private ProofBranch WithLemmas(Abstraction abstraction)
    {
        var signs = new Tableau(algebra, SmallEffort / 4) { Policies = [EliminationPolicy.Least] };
        var branch = abstraction.Equalities.Aggregate(hypotheses.Value, (known, equality) =>
            known.Proving(equality, failure => quick.Refute(domains, atPoints.Value, failure)) ?? known
        );
        foreach (var atom in abstraction.Atoms)
        {
            ProofBranch? Showing(Formula sign) =>
                branch.Proving(sign, failure => signs.Refute(hypotheses.Value, failure));
            branch = Showing(Formulas.IsPositive(atom)) ?? Showing(Formulas.IsNegative(atom)) ?? branch;
        }

        return branch;
    }
}

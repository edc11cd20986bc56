using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Claims;
using FoodWebVerify.Properties.Proofs.Checking;

namespace FoodWebVerify.Properties.Proofs.Finding;

/// <summary>The search for one goal: each way in which the conclusion could fail is refuted by the cheapest method that works.</summary>
internal sealed class Search
{
    private const long SmallEffort = 60_000;
    private const long MediumEffort = 300_000;

    private readonly Context context;
    private readonly long largeEffort;
    private readonly Algebra algebra;
    private readonly Branch domains;
    private readonly Lazy<Branch> hypotheses;
    private readonly Lazy<CountSearch> counts;
    private readonly Lazy<List<Abstraction>> abstractions;
    private readonly Dictionary<Abstraction, (Branch Branch, Tableau Tableau)> prepared = [];
    private readonly Tableau quick;
    private readonly Tableau thorough;

    // Once a costly method has been needed, the other parts of the conclusion are likely to need it too.
    private Func<Formula, Found?>? favourite;

    public Search(Goal goal, long budget)
    {
        context = new Context(goal);
        largeEffort = budget / 3;
        algebra = new Algebra(goal, new PolynomialRing());
        quick = new Tableau(algebra, SmallEffort);
        thorough = new Tableau(algebra, largeEffort);
        domains = new Branch(context);
        hypotheses = new(() => new Branch(new Branch(domains, context.Hypotheses), context.Equations, isPointEquations: true)
            .Citing(goal.Quantities.OfType<RootCount>().Select(count => new RouthHurwitz(count.Name))));
        counts = new(() => new CountSearch(hypotheses.Value, MediumEffort));
        abstractions = new(() => Work.Try(MediumEffort, () => Abstractions.For(context, algebra).ToList()) ?? []);
    }

    public Certificate? Run() => (context.Failure is AnyOf or Literal { Value: false } ? Found.Cases(context.Failure, context, Refute) : Refute(context.Failure))?.Certificate;

    private Found? Refute(Formula failure)
    {
        // Most identities need no hypothesis.
        if (failure is Comparison comparison && algebra.CanExpand(comparison, SmallEffort)
            && Work.Try(SmallEffort, () => domains.Facts(algebra, Elimination.Least, SmallEffort).With([comparison]).Contradiction) is { } plain)
        {
            return Found.From(algebra.Ring.Atoms, plain);
        }

        return hypotheses.Value.JustifyTo(domains, favourite?.Invoke(failure) ?? RefuteByAnyMeans(failure));
    }

    private Found? RefuteByAnyMeans(Formula failure)
    {
        var branch = hypotheses.Value;
        var found = quick.Refute(branch, failure);
        var (foundModel, ranOut) = (quick.FoundModel, quick.RanOut);
        found ??= counts.Value.Refute(failure) ?? Work.Try(largeEffort, () => ByFunctionLaws(failure));
        foreach (var abstraction in found is not null || foundModel ? [] : abstractions.Value)
        {
            Found? Abstractly(Formula formula) => Work.Try(largeEffort, () => RefuteAbstractly(abstraction, formula));
            if ((found = Abstractly(failure)) is not null)
            {
                favourite = Abstractly;
                break;
            }
        }

        return found ?? (ranOut ? thorough.Refute(branch, failure) : null) ?? (foundModel && algebra.Ring.Atoms.All(atom => atom.Op == Op.Symbol) ? null : ByBoxes(failure));
    }

    private Found? ByBoxes(Formula failure) => Work.Try(largeEffort, () => BoxSearch.Refute([context.Domains, context.Equations, context.Hypotheses, failure]));

    private Found? ByFunctionLaws(Formula failure) => FunctionHints.For(failure, context.Hypotheses)
        .Select(laws => new Tableau(algebra, SmallEffort).Refute(hypotheses.Value, hypotheses.Value.Citing(laws), failure))
        .FirstOrDefault(found => found is not null);

    private Found? RefuteAbstractly(Abstraction abstraction, Formula failure)
    {
        if (!prepared.TryGetValue(abstraction, out var ready))
        {
            prepared[abstraction] = ready = (WithLemmas(abstraction), new Tableau(new Algebra(context.Goal, PolynomialRing.Over(abstraction.Atoms)), MediumEffort));
        }

        return ready.Tableau.Refute(hypotheses.Value, ready.Branch, failure);
    }

    // All that the abstract search will know about its atoms: which are equal, and the signs that come cheaply.
    private Branch WithLemmas(Abstraction abstraction)
    {
        var atPoints = new Branch(domains, context.Equations, isPointEquations: true);
        var signs = new Tableau(algebra, SmallEffort / 4) { Policies = [Elimination.Least] };
        var branch = abstraction.Equalities.Aggregate(hypotheses.Value, (known, equality) => known.Proving(equality, failure => quick.Refute(domains, atPoints, failure)) ?? known);
        foreach (var atom in abstraction.Atoms)
        {
            Branch? Showing(Formula sign) => branch.Proving(sign, failure => signs.Refute(hypotheses.Value, failure));
            branch = Showing(Formulas.IsPositive(atom)) ?? Showing(Formulas.IsNegative(atom)) ?? branch;
        }

        return branch;
    }
}

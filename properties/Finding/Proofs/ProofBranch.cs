using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// A node of the search: its parent and one more formula, with the definitions of the functions in it.
/// Its polynomial facts are worked out when first asked for, and shared by its children.
/// </summary>
internal sealed class ProofBranch
{
    private readonly List<(Law Law, Formula Statement, Context Before)> laws = [];
    private readonly List<Comparison> comparisons;
    private readonly ImmutableHashSet<Expr> defined;
    private readonly Dictionary<(Algebra, EliminationPolicy), (FactSet Facts, long Effort)> facts = [];
    private readonly bool isPointEquations;

    public ProofBranch(Context context)
    {
        Context = context;
        comparisons = [.. context.Domains.Conjuncts().OfType<Comparison>()];
        defined = [];
        Open = [];
        Assumed = [];
    }

    public ProofBranch(ProofBranch parent, Formula formula, bool isPointEquations = false)
    {
        Parent = parent;
        Context = parent.Context.With(formula);
        defined = parent.defined;
        this.isPointEquations = isPointEquations;
        var parts = new List<Formula>();
        foreach (var source in formula.Conjuncts().OfType<Comparison>())
        {
            var nodes = ExprWalk.Nodes([source.Left, source.Right]);
            Work.Spend(10 + nodes.Count);
            foreach (var node in nodes.Where(node => node.Op is Op.Divide or > Op.Power && !defined.Contains(node)))
            {
                var statement = Definition.Of(node);
                defined = defined.Add(node);
                if (!statement.Conjuncts().All(Context.Holds))
                {
                    laws.Add((new Definition(node, source), statement, Context));
                    parts.AddRange(statement.Conjuncts());
                    Context = Context.With(statement);
                }
            }
        }

        // Saying first what is not zero spares multiplying by denominators.
        parts.AddRange(formula.Conjuncts());
        comparisons = [.. parts.OfType<Comparison>().OrderBy(comparison => comparison.Relation != Relation.NotEqual)];
        Assumed = parent.Assumed.Add(formula);
        Open = parent.Open.AddRange(parts.Where(part => part is AnyOf or Literal));
    }

    public ProofBranch? Parent { get; }

    public Context Context { get; }

    /// <summary>The formulas of the branch apart from the domains, oldest first.</summary>
    public ImmutableList<Formula> Assumed { get; }

    /// <summary>The disjunctions, oldest first.</summary>
    public ImmutableList<Formula> Open { get; }

    // Accounts for this node's formula, unless it is a hypothesis or an alternative of a disjunction.
    private Func<Found, Found>? Discharge { get; init; }

    /// <summary>Whether the comparisons were all small enough to be used.</summary>
    public bool IsComplete(Algebra algebra, EliminationPolicy policy) =>
        facts[(algebra, policy)].Effort == long.MaxValue;

    /// <summary>The facts, without any comparison whose expansion takes more than the effort.</summary>
    public FactSet Facts(Algebra algebra, EliminationPolicy policy, long effort)
    {
        if (!facts.TryGetValue((algebra, policy), out var known) || known.Effort < effort)
        {
            var inherited = Parent?.Facts(algebra, policy, effort) ?? new FactSet(algebra, policy);
            List<Comparison> wanted =
                inherited.Contradiction is not null || (isPointEquations && !policy.UsesPoints()) ? [] : comparisons;
            var usable = wanted.FindAll(comparison => algebra.CanExpand(comparison, effort));
            var isComplete = usable.Count == wanted.Count && Parent?.IsComplete(algebra, policy) != false;
            facts[(algebra, policy)] = known = (
                usable.Count == 0 ? inherited : inherited.With(usable),
                isComplete ? long.MaxValue : effort
            );
        }

        return known.Facts;
    }

    /// <summary>A descendant that knows what the laws say.</summary>
    public ProofBranch Citing(params IEnumerable<Law> cited) => cited.Aggregate(this, (branch, law) =>
        {
            var statement = law.In(branch.Context);
            return new ProofBranch(branch, statement)
            {
                Discharge = found => found.After(law, statement, branch.Context),
            };
        });

    /// <summary>A child that knows the lemma, if each way in which it could fail is refuted.</summary>
    public ProofBranch? Proving(Formula lemma, Func<Formula, Found?> refute)
    {
        if (lemma is not Comparison comparison || Context.Holds(lemma))
        {
            return lemma == Formulas.False ? null : this;
        }

        var law = new ExcludedMiddle(comparison);
        var cases = law.In(Context);
        var failures = new Dictionary<Formula, Found>();
        foreach (var failure in cases.Disjuncts().Where(alternative => alternative != lemma))
        {
            if (refute(failure) is not { } found)
            {
                return null;
            }

            failures[failure] = found;
        }

        return new ProofBranch(this, lemma)
        {
            Discharge = found =>
                Found.Cases(cases, Context, one => failures.GetValueOrDefault(one, found))!.After(law, cases, Context),
        };
    }

    /// <summary>
    /// Turns a refutation of this branch into one of an ancestor, by citing the laws and lemmas between them that it
    /// needs.
    /// </summary>
    public Found? JustifyTo(ProofBranch ancestor, Found? found)
    {
        for (var branch = this; branch != ancestor && found is not null; branch = branch.Parent!)
        {
            found = Enumerable
                .Reverse(branch.laws)
                .Aggregate(found, (rest, law) => rest.After(law.Law, law.Statement, law.Before));
            found = branch.Discharge?.Invoke(found) ?? found;
        }

        return found;
    }
}

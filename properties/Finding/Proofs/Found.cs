using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>A certificate, and the formulas that it takes to be true.</summary>
internal sealed record Found(Certificate Certificate, ImmutableHashSet<Formula> Uses)
{
    public static Found Using(Certificate certificate, IEnumerable<Formula> uses) =>
        new(certificate, ImmutableHashSet.CreateRange(FormulaComparer.Instance, uses));

    public static Found From(IReadOnlyList<Expr> atoms, SignStep contradiction) =>
        Using(
            new ByAlgebra(atoms, contradiction),
            contradiction.Derivation().Select(step => step.Rule).OfType<Stated>().Select(stated => stated.Source)
        );

    /// <summary>
    /// Refutes each alternative in turn. A refutation that does not use its alternative serves for all.
    /// </summary>
    public static Found? Cases(Formula disjunction, Context context, Func<Formula, Found?> refute)
    {
        var branches = new List<Certificate>();
        var uses = ImmutableHashSet.Create(FormulaComparer.Instance, disjunction);
        foreach (var alternative in disjunction.Disjuncts())
        {
            var found = refute(alternative);
            if (found is null || !found.Needs(alternative, context))
            {
                return found;
            }

            branches.Add(found.Certificate);
            uses = uses.Union(found.Uses.Except(alternative.Conjuncts()));
        }

        return new Found(new ByCases(disjunction, branches), uses);
    }

    /// <summary>Cites the law, if the certificate needs what it says.</summary>
    public Found After(Law law, Formula statement, Context context) =>
        Needs(statement, context)
            ? new Found(
                new ByLaw(law, Certificate),
                Uses.Except(statement.Conjuncts()).Union(law is Definition definition ? [definition.Source] : [])
            )
            : this;

    private bool Needs(Formula formula, Context context) =>
        formula.Conjuncts().Any(part => Uses.Contains(part) && !context.Holds(part));
}

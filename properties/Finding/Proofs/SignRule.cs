using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>Proposes uses of Descartes' rule for the equation that is left when a face's others are solved.</summary>
internal static class SignRule
{
    // Below this degree the other methods compare the roots directly.
    private const int LeastDegree = 3;
    private const int MaxTerms = 60;
    private const int MaxEquations = 3;
    private const long SignEffort = 4_000;

    /// <summary>The laws that would deny that all the named points are different equilibria of the face.</summary>
    public static IEnumerable<Descartes> For(ProofBranch hypotheses, Face face, IReadOnlyList<string> names)
    {
        var context = hypotheses.Context;
        var tableau = new Tableau(new Algebra(context.Goal, new PolynomialRing()), SignEffort)
        {
            Policies = [EliminationPolicy.Least],
        };

        Relation SignsOf(Expr coefficient)
        {
            bool IsPossible(Relation sign) =>
                coefficient.IsConstant
                    ? sign.Admits(coefficient.Value.Sign)
                    : tableau.Refute(hypotheses, Formulas.Compare(coefficient, sign, Expr.Zero)) is null;

            var sides = new[] { Relation.Greater, Relation.Less }.Where(IsPossible).ToList();
            return sides switch
            {
                [] => Relation.Equal,
                [var side] => IsPossible(Relation.Equal) ? side | Relation.Equal : side,
                _ => Signs.Any,
            };
        }

        var equations = Constructions.LastEquations(context, face, names[0], MaxTerms);
        foreach (var (species, coefficients) in equations.Take(MaxEquations))
        {
            if (coefficients.Length <= LeastDegree)
            {
                continue;
            }

            var pattern = Array.ConvertAll(coefficients, SignsOf);
            var tooMany = Descartes.MostChanges(pattern) + 1;
            if (tooMany <= names.Count)
            {
                var points = names.Take(tooMany).Select(name => CountedEquilibria.Point(context.Goal, name, face));
                yield return new Descartes(coefficients, pattern, [.. points.Select(at => at.Coordinates[species])]);
            }
        }
    }
}

using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>The system is not dissipative: on an invariant face, a large weighted sum never falls.</summary>
/// <remarks>
/// The species of the face range over [0, ∞), and the others may be 0. If the field is regular on the closed face, does
/// not point out of it, and W = Σ weight x with positive weights has W' ≥ 0 wherever W is above a level, then a
/// solution that starts with W as large as one likes keeps it that large, or blows up.
/// </remarks>
internal sealed class UnboundedSum : Lemma
{
    private UnboundedSum(Goal scope, ModelAtom atom, Face face, Expr sum, Rational level)
        : base(scope, atom, false, Formulas.True) => (Scope, Face, Sum, Level) = (scope, face, sum, level);

    public Goal Scope { get; }

    public Face Face { get; }

    public Expr Sum { get; }

    public Rational Level { get; }

    /// <summary>The face is that of the species whose weight is not 0.</summary>
    public static UnboundedSum? Check(
        Goal scope,
        IsDissipative atom,
        IReadOnlyList<Expr> weights,
        Rational level,
        ProofSupply supply
    )
    {
        var system = scope.System;
        var (box, state) = (system.Closure(), system.State());
        var species = Enumerable.Range(0, system.Dimension).ToList();
        if (weights.Count != system.Dimension || weights.Any(system.Varies))
        {
            return null;
        }

        var face = Face.Of(species.Where(i => !weights[i].IsZero));
        if (
            face.Count == 0
            || !species.All(i => face.Contains(i) ? box[i] == Domain.Positive.Closure : box[i].Contains(0))
        )
        {
            return null;
        }

        var premises = new Premises(scope, supply);
        var zeros = system.ZerosOutside(face);
        bool HoldsOnFace(Formula given, Formula then) => premises.HoldAtStates(box, given, then.Substitute(zeros));
        Formula Stays(int i) =>
            face.Contains(i)
                ? Formulas.Compare(system.Rates[i].Substitute(state[i].Name, 0), Relation.GreaterOrEqual, Expr.Zero)
                : Formulas.IsZero(system.Rates[i]);

        var sum = Expr.Sum(face.Indices.Select(i => weights[i] * state[i]));
        var neverFalls = Formulas.Compare(system.RateOf(sum), Relation.GreaterOrEqual, Expr.Zero);
        var holds =
            HoldsOnFace(Formulas.Compare(sum, Relation.Greater, level), neverFalls)
            && premises.Hold(Formulas.And(face.Indices.Select(i => Formulas.IsPositive(weights[i]))))
            && HoldsOnFace(Formulas.True, system.IsRegular(system.Rates))
            && species.All(i => HoldsOnFace(Formulas.True, Stays(i)));
        return holds ? new UnboundedSum(scope, atom, face, sum, level) : null;
    }
}

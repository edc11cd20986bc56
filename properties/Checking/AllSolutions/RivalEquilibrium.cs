using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>
/// Permanence or global attraction fails at a case, because some solution rests at, or tends to, the wrong equilibrium.
/// </summary>
/// <remarks>
/// Either the equilibrium is itself an allowed start, or it lies on the boundary and draws a solution from the
/// interior. For that, let the absent species be 0 at it and the others inside their domains, and let the field be
/// smooth there. If the rates of the absent species have no derivative by the others, and their own block of the
/// Jacobian is stable, then the stable subspace projects onto all of their coordinates. The stable manifold is tangent
/// to it, and so holds points at which they are all positive. The other eigenvalues play no part.
/// </remarks>
internal sealed class RivalEquilibrium : Lemma
{
    private RivalEquilibrium(ExactCase exact, ModelAtom atom, ExactPoint rest, Face absent)
        : base(exact, atom, false) => (Rest, Absent) = (rest, absent);

    /// <summary>Has the coordinates under the case's <see cref="ExactCase.EquilibriumNames"/>.</summary>
    public ExactPoint Rest { get; }

    /// <summary>The species that cannot invade; none if the equilibrium is itself a start.</summary>
    public Face Absent { get; }

    /// <summary>Tries each of the equilibria that the case lists for the face, or for all faces.</summary>
    public static RivalEquilibrium? Check(ExactCase exact, GlobalAtom atom, Face? face, ExactSolver solver)
    {
        var system = exact.Goal.System;
        Expr[] point = [.. exact.EquilibriumNames.Select(Expr.Symbol)];
        var at = system.At(point);
        var (isWrong, isStart, allowsInterior) = Demands(atom, system, point);
        var isAtRest = Formulas.And([system.IsRegular(system.Rates), .. system.Rates.Select(Formulas.IsZero)]);
        foreach (var rest in exact.Equilibria(face).Points)
        {
            bool Holds(Formula formula) => new ExactCase(exact.Goal, rest, solver).TruthOf(formula) == Truth.True;
            if (!Holds(isWrong) || !Holds(isAtRest.Substitute(at)))
            {
                continue;
            }

            if (Holds(isStart))
            {
                return new RivalEquilibrium(exact, atom, rest, default);
            }

            var absent = Face.Of(
                Enumerable
                    .Range(0, system.Dimension)
                    .Where(i => system.Domains[i].Low is { IsZero: true } && Holds(Formulas.IsZero(point[i])))
            );
            if (
                allowsInterior
                && absent.Count > 0
                && system.HasInterior()
                && Holds(DrawsInterior(system, point, absent))
            )
            {
                return new RivalEquilibrium(exact, atom, rest, absent);
            }
        }

        return null;
    }

    // That a solution which tends to the point contradicts the atom; that the point is a start which the atom speaks
    // of; and whether it speaks of every start in the interior.
    private static (Formula IsWrong, Formula IsStart, bool AllowsInterior) Demands(
        GlobalAtom atom,
        OdeSystem system,
        Expr[] point
    ) =>
        atom switch
        {
            IsPermanent permanent => (
                Formulas.Or(permanent.Species.Indices.Select(i => Formulas.IsPositive(point[i]).Not())),
                StateSpace.IsIn(point, system.Interior()),
                true
            ),
            AttractsAll attracts => (
                Formulas.Or(point.Zip(attracts.Target.Point, (x, p) => Formulas.Compare(x, Relation.NotEqual, p))),
                Formulas.And(
                    StateSpace.IsIn(point, system.Domains),
                    Formulas
                        .And(system.IsRegular(attracts.Region.Expressions()), attracts.Region)
                        .Substitute(system.At(point))
                ),
                attracts.Region == Formulas.True
            ),
            _ => (Formulas.False, Formulas.False, false),
        };

    private static Formula DrawsInterior(OdeSystem system, Expr[] point, Face absent)
    {
        var at = system.At(point);
        var jacobian = system.Jacobian.Substitute(at);
        var present = Enumerable.Range(0, system.Dimension).Where(i => !absent.Contains(i)).ToList();
        var areInside = present.Select(i => Formulas.InDomain(point[i], system.Interior()[i]));
        var areUnfed = absent.Indices.SelectMany(row =>
            present.Select(column => Formulas.IsZero(jacobian[row, column]))
        );
        return Formulas.And([
            system.IsSmooth(system.Rates).Substitute(at),
            .. areInside,
            .. areUnfed,
            Spectrum.IsStable(jacobian.Principal(absent.Indices)),
        ]);
    }
}

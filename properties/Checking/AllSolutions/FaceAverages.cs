using System.Globalization;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>Why a function has a positive average over every ergodic measure on a face.</summary>
internal enum FaceReason
{
    /// <summary>It is positive all over the face.</summary>
    Everywhere,

    /// <summary>The measure can only sit at an equilibrium, and it is positive at each.</summary>
    AtRest,

    /// <summary>No measure is possible: the rates cannot all average to 0.</summary>
    NothingStays,

    /// <summary>The averages of the terms of the rates obey linear equations, and those make it positive.</summary>
    ByMeans,

    /// <summary>Its lower limit is positive along every solution on the face.</summary>
    InLongRun,
}

/// <summary>Decides the sign of time averages on the faces of a system.</summary>
/// <remarks>
/// The field must be regular on the closure of the domain and keep it, and every domain must begin at 0. A positive
/// species then stays positive, so each ergodic measure with compact support has a face: the species that are positive
/// almost everywhere, the others being 0 on its support. Every rate averages to 0, and by Poincaré's recurrence theorem
/// so does the per-capita rate of each species of the face.
/// </remarks>
internal sealed class FaceAverages(Premises premises)
{
    private const string LimitName = "#invasion";

    private readonly OdeSystem system = premises.Scope.System;

    private Domain[] Box => [.. system.Closure().Select(domain => domain with { LowClosed = false })];

    /// <summary>Null unless the function, which must be continuous, averages above 0 for each such measure.</summary>
    public FaceReason? IsPositive(Expr function, Face face, bool mayFollowSolutions)
    {
        var value = function.Substitute(system.ZerosOutside(face));
        if (premises.HoldAtStates(Box, Formulas.True, Formulas.IsPositive(value)))
        {
            return FaceReason.Everywhere;
        }

        if (HoldsAtRest(Formulas.IsPositive(value), face) is { } reason)
        {
            return reason;
        }

        if (face.Count > 1 && ByMeans(Vanishing(face), value, Box))
        {
            return FaceReason.ByMeans;
        }

        return face.Count > 1 && mayFollowSolutions && InLongRun(value, face, Box) ? FaceReason.InLongRun : null;
    }

    /// <summary>
    /// Null unless each such measure, if there is any, sits at an equilibrium where the formula holds.
    /// </summary>
    public FaceReason? HoldsAtRest(Formula formula, Face face)
    {
        var vanishing = Vanishing(face);
        if (ByMeans(vanishing, null, Box))
        {
            return FaceReason.NothingStays;
        }

        var isAtRest = Formulas.And(vanishing.Select(Formulas.IsZero));
        return IsCascade(face) && premises.HoldAtStates(Box, isAtRest, formula.Substitute(system.ZerosOutside(face)))
            ? FaceReason.AtRest
            : null;
    }

    // What averages to 0 on the face.
    private Expr[] Vanishing(Face face) =>
        ExprWalk.Substitute(
            [.. system.Rates.Select((rate, i) => face.Contains(i) ? system.PerCapita[i] ?? rate : rate)],
            system.ZerosOutside(face)
        );

    // In some order each rate depends on its own species and earlier ones alone. A recurrent solution of one equation
    // is constant, so each species in turn is.
    private bool IsCascade(Face face)
    {
        var rates = Vanishing(face);
        var left = face.Indices.ToList();
        bool IsFree(int i) => left.TrueForAll(k => k == i || !rates[i].Symbols().Contains(system.Variables[k]));
        while (left.FindIndex(IsFree) is >= 0 and var next)
        {
            left.RemoveAt(next);
        }

        return left.Count == 0;
    }

    // Averaging is linear, and the average of a term lies in any interval that holds its values. Without a function,
    // the equations are to be contradictory.
    private bool ByMeans(Expr[] vanishing, Expr? function, Domain[] box)
    {
        var ranges = Ranges.None.With([
            .. premises.Scope.Unknowns.Select(unknown =>
                (unknown.Name, unknown.Fixed is { } value ? DomainArithmetic.Point(value) : unknown.Domain)
            ),
            .. system.Variables.Zip(box),
        ]);
        var shapes = new List<Expr>();
        string NameOf(int index) => string.Create(CultureInfo.InvariantCulture, $"mean#{index}");
        Expr MeanOf(Expr shape)
        {
            if (shape.IsOne)
            {
                return shape;
            }

            if (!shapes.Contains(shape))
            {
                shapes.Add(shape);
            }

            return Expr.Symbol(NameOf(shapes.IndexOf(shape)));
        }

        Expr Averaged(Expr expr) => Expr.Sum(system.TermsOf(expr).Select(term => term.Factor * MeanOf(term.Shape)));

        var equations = Formulas.And([.. vanishing.Select(Averaged).Select(Formulas.IsZero)]);
        var then = function is null ? Formulas.False : Formulas.IsPositive(Averaged(function));
        return premises.HoldFor([.. shapes.Select((shape, k) => (NameOf(k), ranges.Of(shape)))], equations, then);
    }

    // Almost every point of the measure starts a solution of the face's own system, along which the function has the
    // same average. What the scope says of the equilibria of the whole system is kept only as equations.
    private bool InLongRun(Expr function, Face face, Domain[] box)
    {
        var scope = premises.Scope;
        var kept = face.Indices;
        var zeros = system.ZerosOutside(face);
        var onFace = new OdeSystem(
            [.. kept.Select(i => system.Variables[i])],
            system.Parameters,
            [.. kept.Select(i => system.Rates[i].Substitute(zeros))],
            [.. kept.Select(i => system.Domains[i])]
        );
        var names = scope.Unknowns.Select(unknown => unknown.Name).ToHashSet();
        bool IsPlain(Formula part) =>
            part.Atoms().All(atom => atom is Comparison) && names.IsSupersetOf(ExprWalk.Symbols(part.Expressions()));
        var equations = scope.Points.SelectMany(point => point.Equations).Select(Formulas.IsZero);
        Unknown AsSymbol(Unknown unknown) =>
            unknown.Kind == UnknownKind.Coordinate ? unknown with { Kind = UnknownKind.Symbol } : unknown;

        return premises.Accepts(
            new Goal
            {
                System = onFace,
                Unknowns =
                [
                    .. scope.Unknowns.Select(AsSymbol),
                    .. kept.Select(i => new Unknown(Names.Initial(system.Variables[i]), UnknownKind.Start, box[i])),
                ],
                Quantities = [new LongRunValue(LimitName, LimitKind.Inferior, function)],
                Given = Formulas.And(scope.Hypotheses.Conjuncts().Concat(equations).Where(IsPlain)),
                Then = Formulas.IsPositive(Expr.Symbol(LimitName)),
            }
        );
    }
}

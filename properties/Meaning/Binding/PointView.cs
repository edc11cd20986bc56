using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>The model at one point: whether that is an equilibrium, and the values of derivatives there.</summary>
/// <remarks>On the boundary of the domain, what is undefined as written takes its limit from inside.</remarks>
internal sealed class PointView(Binder binder, BoundPoint point)
{
    private readonly OdeSystem system = binder.System;
    private readonly FaceRates face = binder.System.OnFace(point.Support);
    private readonly Dictionary<string, Expr> at = binder.System.At(point.InFace);

    private List<Domain> Domains => [.. point.Support.Indices.Select(i => binder.Points.DomainOf(point, i))];

    // A limit was worked out for coordinates in these ranges.
    private Formula IsWhereLimitsHold =>
        And(point.Support.Indices.Select(i => InDomain(point.InFace[i], FaceView.RangeOnFace(system.Domains[i]))));

    /// <summary>For a point without a formula: where its equations are those of an equilibrium.</summary>
    public Formula EquationsApply() => And(face.Guards.Select(guard => guard.AsComputed.Substitute(at).Condition()));

    /// <summary>
    /// For a point given by formula: its coordinates are real and in their domains, and every rate is 0.
    /// </summary>
    public Formula Exists()
    {
        var ranges = binder.Points.RangesWith([point.Name, .. point.Needs.Points]);
        var isDefined = point.Needs.AllGuards.Concat(CertainGuards(Domains)).Select(guard => guard.Condition(ranges));
        var inDomain = point.Support.Indices.Select(i => InDomain(point.InFace[i], system.Domains[i]));
        var exists = And([.. isDefined, .. inDomain, IsAtRest(Domains, ranges)]);
        var own = binder.Points.RangesWith(point.Needs.Points);
        var provisos = point.Needs.Provisos.Select(proviso =>
            proviso with
            {
                Condition = proviso.Condition.Within(own),
            }
        );
        return PowerCases.Split(AtomBinder.Provided(exists, provisos), ranges, _ => true);
    }

    /// <summary>
    /// Every rate is 0, whatever the signs of the coordinates. The point must be real and the model defined.
    /// </summary>
    public Formula IsEquilibrium()
    {
        var closures = Domains.ConvertAll(domain => domain.Closure);
        binder.Needs.Add(point.Needs);
        foreach (var guard in CertainGuards(closures))
        {
            binder.Needs.Add(guard);
        }

        return IsAtRest(closures, binder.Ranges);
    }

    /// <summary>A derivative of the rates at the point, which is taken to exist.</summary>
    public Expr ValueOf(Expr derivative)
    {
        var found = face.View.Of(derivative, [.. Guard.In([derivative])]);
        var applies = found.Kind switch
        {
            FaceValueKind.AsWritten => True,
            FaceValueKind.Limit => IsWhereLimitsHold,
            _ => False,
        };
        binder.Needs.Require(applies, Proviso.NoLinearisation);
        Require(found.Guards);
        return found.Value?.Substitute(at) ?? Expr.Zero;
    }

    /// <summary>Notes that the rates must have derivatives of every order, on all sides of the point.</summary>
    public void RequireSmooth(params IEnumerable<string> parameters)
    {
        var byParameters = parameters.SelectMany(parameter => system.Rates.Select(rate => rate.Diff(parameter)));
        Require(Guard.In([.. system.Jacobian.Entries, .. byParameters]));
    }

    // The guards that the existence of the point already grants need not be asked again.
    private void Require(IEnumerable<Guard> guards)
    {
        var atPoint = guards.Select(guard => guard.Substitute(at)).ToList();
        foreach (var guard in atPoint.Count == 0 ? [] : atPoint.Except(CertainGuards(Domains)))
        {
            binder.Needs.Require(guard.Condition(), Proviso.NoLinearisation);
        }
    }

    // Where one of these fails, there is no equilibrium.
    private IEnumerable<Guard> CertainGuards(List<Domain> domains) =>
        face
            .Rates.SelectMany(rate => rate.Guards.Except(face.DoubtfulGuards(rate, domains)))
            .Select(guard => guard.Substitute(at));

    private Formula IsAtRest(List<Domain> domains, Ranges ranges)
    {
        var outside = point.Symbols.Where((_, i) => !binder.Face.Contains(i)).Select(IsZero);
        return And(outside.Concat(face.Rates.Select(rate => Vanishes(rate, domains, ranges))));
    }

    private Formula Vanishes(FaceValue rate, List<Domain> domains, Ranges ranges)
    {
        var notKnown = new Undecidable(Proviso.NoRate);
        if (rate.Kind == FaceValueKind.Unknown)
        {
            return notKnown;
        }

        var vanishes = rate.Value is null ? False : IsZero(rate.Value.Substitute(at));
        if (rate.Kind != FaceValueKind.AsWritten)
        {
            vanishes = vanishes.Provided(IsWhereLimitsHold.Within(ranges), Proviso.NoRate);
        }

        // A guard that fails with its operand at 0 may leave a limit. One that fails otherwise does so all around.
        var doubtful = face.DoubtfulGuards(rate, domains).Select(guard => guard.Substitute(at)).ToList();
        var isDefined = And(doubtful.Select(guard => guard.Condition(ranges)));
        var isSingular = Or(doubtful.Select(guard => And(IsZero(guard.Operand), guard.Condition(ranges).Not())));
        return Or(And(isDefined, vanishes), And(isSingular, notKnown));
    }
}

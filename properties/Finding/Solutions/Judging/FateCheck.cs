using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Checking.Cases;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>
/// Checks a fate at a witness by other means than those that found it, since two integrations share the classifier's
/// blind spots.
/// </summary>
internal static class FateCheck
{
    // In multiples of the time that a stable equilibrium takes to attract.
    private const double Outlasting = 500;

    // A rate of attraction below this share of the Lyapunov exponent is taken for the rounding of 0.
    private const double NegligibleRate = 1e-12;

    public static bool Upholds(SolutionRun run, ExactCase exact, PreciseDriver driver) =>
        run.Fate switch
        {
            Cycles { IsNeutral: true } cycle => HasCentre(exact, run, cycle) && driver.Closes(run, cycle),
            Cycles cycle => CycleApproach.IsSeen(run, cycle, new LaneDriver()),
            Chaotic chaos => OutlastsStableEquilibria(exact, run.Field, chaos),
            Settles { IsTrapped: false } settles => DoesNotRepel(exact, run.Field, settles.Point),
            _ => true,
        };

    /// <summary>
    /// No precision tells a neutral cycle from a spiral that is weak enough. So there must be an exact reason for
    /// neutrality: an equilibrium of the cycle's species with a pair of eigenvalues exactly on the imaginary axis.
    /// </summary>
    public static bool HasCentre(ExactCase exact, SolutionRun run, Cycles cycle)
    {
        var system = exact.Goal.System;
        var gone = new Face(cycle.Dying.Mask | run.Field.Frame.Absent.Mask);
        Expr[] names = [.. exact.EquilibriumNames.Select(Expr.Symbol)];
        int[] living = [.. Enumerable.Range(0, system.Dimension).Where(i => !gone.Contains(i))];
        var polynomial = system.Jacobian.Principal(living).Substitute(system.At(names)).CharacteristicPolynomial();
        bool IsCentre(ExactPoint point)
        {
            // The roots at 0 count as imaginary too, so a pair must come on top of them.
            bool IsZero(Expr value) => point.SignOf(value) == ExactSign.Zero;
            var rootsAtZero = polynomial.Reverse().TakeWhile(IsZero).Count();
            var liesOnFace = gone.Indices.All(i => IsZero(names[i]));
            return liesOnFace && RootCounts.Of(point, polynomial)?.Imaginary >= rootsAtZero + 2;
        }

        return exact.Equilibria(Face.Of(living)).Points.Any(IsCentre) || exact.Equilibria(null).Points.Any(IsCentre);
    }

    // Just past a transcritical point a species seems to die like 1/t, while its growth rate at 0 is positive but lost
    // in rounding.
    private static bool DoesNotRepel(ExactCase exact, Field field, Band[] limit)
    {
        var system = field.Frame.System;
        Expr[] names = [.. exact.EquilibriumNames.Select(Expr.Symbol)];
        var polynomial = system.Jacobian.Substitute(system.At(names)).CharacteristicPolynomial();
        bool IsAtLimit(ExactPoint point) =>
            Enumerable.Range(0, limit.Length).All(i => (limit[i] - Band.Of(point.Approximate(names[i]))).ContainsZero);
        var equilibria = exact.Equilibria(null);
        var matches = equilibria.Points.Where(IsAtLimit).ToList();
        var isTied = HasRateOfUnknownSign(field, limit);
        if (matches.Count == 0)
        {
            // Just past a fold, the ghost of an equilibrium holds a solution for longer than any run.
            var isGhost = equilibria.Status == SolutionStatus.Complete && IsRegularInDomain(field, limit);
            return !isTied && !isGhost;
        }

        // An exact count of the eigenvalues decides where there is one.
        return matches.TrueForAll(point => RootCounts.Of(point, polynomial) is { } roots ? roots.Right == 0 : !isTied);
    }

    private static bool IsRegularInDomain(Field field, Band[] limit)
    {
        field.Cover(limit);
        bool IsInside(int i) =>
            limit[i].Low >= field.Frame.Bounds[i].Low && limit[i].High <= field.Frame.Bounds[i].High;
        return Enumerable.Range(0, limit.Length).All(i => IsInside(i) && field.SpeedBand(i).IsKnown);
    }

    // Whether a species that is 0 at the limit has a growth rate there that cannot be told from 0.
    private static bool HasRateOfUnknownSign(Field field, Band[] limit)
    {
        field.Cover(limit);
        Band GrowthRate(int i) => field.IsLogged(i) ? field.SpeedBand(i) : field.SlopeBand(i, i);
        return Enumerable.Range(0, limit.Length).Any(i => limit[i].IsZero && GrowthRate(i).ContainsZero);
    }

    // Chaos might be the long way to a stable equilibrium, unless it has lasted far longer than that takes to attract.
    private static bool OutlastsStableEquilibria(ExactCase exact, Field field, Chaotic chaos)
    {
        var spectrum = new JacobianSpectrum(field.Frame.Source);
        Expr[] names = [.. exact.EquilibriumNames.Select(Expr.Symbol)];
        var states = exact.Equilibria(null).Points.Select(point => Array.ConvertAll(names, point.Approximate));
        var rates = states.Select(state => -spectrum.Abscissa(field.Parameters, state));
        return rates.All(rate => rate <= NegligibleRate * chaos.Exponent || rate * chaos.Duration > Outlasting);
    }
}

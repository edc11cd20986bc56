using FoodWebVerify.Oracle.Fitting;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;

namespace FoodWebVerify.Properties.Finding.Orbits;

/// <summary>Proposes the closed orbits that a solution tends to, forward or backward in time.</summary>
internal static class CycleFinder
{
    // For each section that is tried.
    private const long Budget = 20_000_000;

    // The size of a trap depends on where its section lies, so several are tried unless one has this radius.
    private const int Sections = 3;
    private const double AmpleRadius = 1e-6;

    // A start is written with as few significant digits as keep it within this share of the trap's radius.
    private const int FewestDigits = 2;
    private const int MostDigits = 15;
    private const double RadiusShare = 0.5;

    /// <summary>The attracting cycle that the hint describes. Without a hint, the solution is followed first.</summary>
    public static FittedCycle? Attracting(ExactCase exact, Fate? hint) =>
        Near(exact, hint ?? FateOf(exact, exact.Goal.System)) is { Cycle.IsAttracting: true } found ? found : null;

    /// <summary>
    /// A cycle that the solution comes from. In the plane, every hyperbolic unstable cycle is such a one.
    /// </summary>
    public static CycleGuess? Repelling(ExactCase exact) =>
        Near(exact, FateOf(exact, exact.Goal.System.Reversed()))?.Guess;

    /// <summary>A start of short decimals at the trap, in which the dying species are small and positive.</summary>
    public static Rational[]? SimpleStart(FittedCycle found)
    {
        var cycle = found.Cycle;
        for (var digits = FewestDigits; digits <= MostDigits; digits++)
        {
            Rational Rounded(Interval64 side, int i) =>
                cycle.Absent.Contains(i)
                    ? ((Rational)10).Pow(-digits)
                    : Rational.Parse(BigFloat.FromDouble(side.Middle).ToString(digits));

            Rational[] start = [.. cycle.Point.Select(Rounded)];
            var coordinates = cycle.Field.CoordinatesOf(Array.ConvertAll(start, value => Interval64.From(value)));
            if (cycle.Section.PlaceOf(coordinates).Norm().High < RadiusShare * found.Guess.Radius)
            {
                return start;
            }
        }

        return null;
    }

    public static Fate? FateOf(ExactCase exact, OdeSystem system)
    {
        double[] Middles(IEnumerable<string> names) =>
            Array.ConvertAll(CycleLimit.ValuesOf(exact, names), value => value.Middle);

        var parameters = Middles(system.Parameters);
        var start = Middles(Passage.StartOf(exact.Goal).Select(symbol => symbol.Name));
        var canCycle = system.Dimension > 1 && parameters.Concat(start).All(double.IsFinite);
        return canCycle ? Classifier.Classify(system, parameters, start).Fate : null;
    }

    private static FittedCycle? Near(ExactCase exact, Fate? fate)
    {
        if (fate is not Cycles { IsNeutral: false, Orbit.Value: { } orbit } cycles)
        {
            return null;
        }

        var system = exact.Goal.System;
        var parameters = CycleLimit.ValuesOf(exact, system.Parameters);
        var bands = new Band[system.Dimension];
        FittedCycle? best = null;
        for (var i = 0; i < Sections && !(best?.Guess.Radius >= AmpleRadius); i++)
        {
            orbit.Read(orbit.Places().Last() * i / Sections, bands);
            var state = Array.ConvertAll(bands, band => band.ToDouble());
            var found = Work.Try(Budget, () => CycleFitter.Find(system, parameters, state, cycles.Period));
            best = found?.Guess.Radius > (best?.Guess.Radius ?? 0) ? found : best;
        }

        return best;
    }
}

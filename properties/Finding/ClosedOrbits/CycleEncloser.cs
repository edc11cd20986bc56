using FoodWebVerify.Oracle.Fitting;
using FoodWebVerify.Oracle.Fitting.Search;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.ClosedOrbits;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.ClosedOrbits;

/// <summary>Proposes enclosures of the closed orbits at one exact case.</summary>
internal static class CycleEncloser
{
    // Units of work for each section that is tried.
    private const long Budget = 15_000_000;
    private const int Sections = 3;

    public static EnclosedCycles? Find(ExactCase exact, HasCycles atom)
    {
        var system = exact.Goal.System;
        var parameters = CycleLimit.ValuesOf(exact, system.Parameters);
        if (!parameters.IsFinite())
        {
            return null;
        }

        var seen = new CycleSearch(system).Run(Array.ConvertAll(parameters, value => value.Middle));
        var suitable = seen.Cycles.Where(cycle => !cycle.IsInFamily && CycleJudge.MayCount(cycle, atom.Kind)).ToList();
        var certificates = suitable.Select(cycle => Fit(system, parameters, cycle)).OfType<CycleCertificate>();
        return suitable.Count < atom.AtLeast ? null : EnclosedCycles.Check(exact, atom, certificates);
    }

    /// <summary>Null if no section gives an enclosure.</summary>
    public static CycleCertificate? Fit(OdeSystem system, Interval64[] parameters, FoundCycle cycle)
    {
        var isBackward = system.Dimension == 2 && cycle.Stability == CycleStability.Unstable;
        var followed = isBackward ? system.Reversed() : system;
        var fitted = Enumerable
            .Range(0, Sections)
            .Select(k => cycle.States[k * cycle.States.Count / Sections])
            .Select(state => Work.Try(Budget, () => CycleFitter.Find(followed, parameters, state, cycle.Period)))
            .FirstOrDefault(found => found is not null);
        return fitted is null ? null : new CycleCertificate(fitted.Guess, isBackward);
    }
}

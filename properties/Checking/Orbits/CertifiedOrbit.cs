using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// A goal at one exact case, with what a checked <see cref="OrbitCertificate"/> shows of its solution. What it calls
/// true or false is so.
/// </summary>
internal sealed class CertifiedOrbit
{
    // Units of work. A certificate that needs more is not accepted, and a truth that needs more is unknown.
    private const long Budget = 500_000_000;

    private readonly Dictionary<Formula, Truth> truths = [];

    private CertifiedOrbit(Passage passage, IReadOnlyList<Destiny> destinies)
    {
        Passage = passage;
        Destinies = destinies;
        Timed = new TimedValues(passage, destinies);
    }

    public ExactCase Case => Passage.Case;

    public Passage Passage { get; }

    public TimedValues Timed { get; }

    /// <summary>One for each trap of the certificate.</summary>
    public IReadOnlyList<Destiny> Destinies { get; }

    /// <summary>Null unless the case is in the domain, the passage is enclosed and every trap is confirmed.</summary>
    public static CertifiedOrbit? Check(ExactCase exact, OrbitCertificate certificate) =>
        exact.IsInDomain == Truth.True ? Work.Try(Budget, () => CheckTraps(exact, certificate)) : null;

    /// <summary>
    /// The solution that starts on a cycle, with all else as in the case; null unless the cycle is proved.
    /// </summary>
    public static CertifiedOrbit? OnCycle(ExactCase near, ExactSolver solver, CycleGuess guess) =>
        Work.Try(Budget, () => CycleLimit.StartingOn(near, solver, guess)) is { } cycle
            ? new CertifiedOrbit(cycle.Passage, [cycle])
            : null;

    public Truth TruthOf(Formula formula) => formula.Evaluate(TruthOfAtom);

    private static CertifiedOrbit? CheckTraps(ExactCase exact, OrbitCertificate certificate)
    {
        if (Passage.Of(exact, certificate.Time, certificate.Moments) is not { } passage)
        {
            return null;
        }

        List<Destiny> destinies = [.. certificate.Traps.Select(trap => Check(passage, trap)).OfType<Destiny>()];
        return destinies.Count == certificate.Traps.Count ? new CertifiedOrbit(passage, destinies) : null;
    }

    private static Destiny? Check(Passage passage, Trap trap) =>
        trap switch
        {
            EquilibriumTrap equilibrium => StableEquilibrium.Check(passage, equilibrium),
            RestTrap => RestingStart.Check(passage),
            CycleTrap cycle => CycleLimit.Check(passage, cycle),
            NeutralCycleTrap neutral => NeutralCycle.Check(passage, neutral),
            ExtinctionTrap extinction => Extinction.Check(passage, extinction),
            BoxTrap box => InvariantBox.Check(passage, box),
            RegionTrap region => ProvedRegion.Check(passage, region),
            _ => null,
        };

    private Truth TruthOfAtom(Formula atom)
    {
        if (!Case.Goal.NeedsSolution(atom))
        {
            return Case.TruthOfAtom(atom);
        }

        if (!truths.TryGetValue(atom, out var truth))
        {
            truth = Work.Try(Budget, () => FirstKnown(atom));
            truths[atom] = truth;
        }

        return truth;
    }

    private Truth FirstKnown(Formula atom) =>
        Destinies
            .Select(destiny => destiny.TruthOf(atom))
            .Prepend(Timed.TruthOf(atom))
            .Prepend(FiniteTime.TruthOf(Passage, atom))
            .FirstOrDefault(truth => truth != Truth.Unknown);
}

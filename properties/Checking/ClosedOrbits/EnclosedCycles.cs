using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.ClosedOrbits;

/// <summary>An alleged closed orbit.</summary>
/// <param name="Guess">Where it is.</param>
/// <param name="IsBackward">
/// The guess is for the system with time reversed, in which a repelling cycle attracts.
/// </param>
internal sealed record CycleCertificate(CycleGuess Guess, bool IsBackward);

/// <summary>A closed orbit that is proved to lie in the domain, with enclosures of what tells it from others.</summary>
/// <param name="Point">A state on it.</param>
/// <param name="Period">Its least period.</param>
/// <param name="Ranges">The least and greatest value of each variable.</param>
/// <param name="Stability">As proved.</param>
/// <param name="Multiplier">In the plane, the multiplier beside the trivial one.</param>
internal sealed record CertifiedCycle(
    Interval64[] Point,
    Interval64 Period,
    Extremes[] Ranges,
    CycleStability Stability,
    Interval64 Multiplier
)
{
    public bool IsOfKind(CycleKind kind) =>
        kind == CycleKind.All
        || Stability == (kind == CycleKind.Stable ? CycleStability.Stable : CycleStability.Unstable);

    /// <summary>One orbit has one least period and one range, wherever it is entered.</summary>
    public bool DiffersFrom(CertifiedCycle other) =>
        AreApart(Period, other.Period)
        || Ranges
            .Zip(other.Ranges, (own, its) => AreApart(own.Least, its.Least) || AreApart(own.Greatest, its.Greatest))
            .Contains(true);

    private static bool AreApart(Interval64 left, Interval64 right) => left.High < right.Low || right.High < left.Low;
}

/// <summary>At one exact case, enough different closed orbits of a kind are enclosed.</summary>
/// <remarks>
/// <see cref="EnclosedCycle"/> shows that each exists, is no equilibrium, and is run through once in its period. So the
/// derivative of its return map has the multipliers as eigenvalues.
/// </remarks>
internal sealed class EnclosedCycles : Lemma
{
    // Units of work for one cycle.
    private const long Budget = 200_000_000;

    private EnclosedCycles(ExactCase exact, HasCycles atom, List<CertifiedCycle> cycles)
        : base(exact, atom, value: true) => Cycles = cycles;

    public IReadOnlyList<CertifiedCycle> Cycles { get; }

    /// <summary>Null unless enough certificates pass. They are read only until there are enough.</summary>
    public static EnclosedCycles? Check(ExactCase exact, HasCycles atom, IEnumerable<CycleCertificate> certificates)
    {
        var system = exact.Goal.System;
        var parameters = CycleLimit.ValuesOf(exact, system.Parameters);
        List<CertifiedCycle> cycles = [];
        foreach (var certificate in certificates)
        {
            var cycle = Work.Try(Budget, () => Certify(system, parameters, certificate));
            if (cycle is not null && cycle.IsOfKind(atom.Kind) && cycles.TrueForAll(cycle.DiffersFrom))
            {
                cycles.Add(cycle);
            }

            if (cycles.Count >= atom.AtLeast)
            {
                return new EnclosedCycles(exact, atom, cycles);
            }
        }

        return null;
    }

    private static CertifiedCycle? Certify(OdeSystem system, Interval64[] parameters, CycleCertificate certificate)
    {
        var followed = certificate.IsBackward ? system.Reversed() : system;
        if (EnclosedCycle.Prove(followed, parameters, certificate.Guess) is not { } cycle)
        {
            return null;
        }

        Extremes RangeOf(string name, int i) =>
            cycle.Absent.Contains(i) ? default : cycle.ExtremesOf(Expr.Symbol(name));
        Extremes[] ranges = [.. system.Variables.Select(RangeOf)];
        bool StaysInDomain(int i) =>
            cycle.Absent.Contains(i)
                ? system.Domains[i].Contains(Rational.Zero)
                : IsInside(ranges[i], system.Domains[i], isPositive: cycle.Field.IsLogarithmic(i));
        if (!Enumerable.Range(0, system.Dimension).All(StaysInDomain))
        {
            return null;
        }

        var stability = cycle.IsAttracting ? CycleStability.Stable : Multipliers.Classify(cycle.ReturnDerivative);
        var multiplier = system.Dimension == 2 ? cycle.ReturnDerivative[0, 0] : Interval64.Unknown;
        if (certificate.IsBackward)
        {
            // Reversing time inverts the multipliers.
            stability = stability == CycleStability.Stable ? CycleStability.Unstable : CycleStability.Unknown;
            multiplier = Interval64.One / multiplier;
        }

        return new CertifiedCycle(cycle.Point, cycle.Period, ranges, stability, multiplier);
    }

    // A variable that is held as its logarithm is positive, even below the range of doubles.
    private static bool IsInside(Extremes range, Domain domain, bool isPositive)
    {
        var isAbove =
            domain.Low is not { } low || (isPositive && low.Sign <= 0) || range.Least.Low > Interval64.From(low).High;
        var isBelow = domain.High is not { } high || range.Greatest.High < Interval64.From(high).Low;
        return isAbove && isBelow;
    }
}

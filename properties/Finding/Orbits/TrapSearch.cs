using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Finding.SolutionProofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Orbits;

/// <summary>Looks for a certificate that makes a formula true at one exact case, cheapest means first.</summary>
internal sealed class TrapSearch(ExactCase exact, Formula wanted, Fate? hint)
{
    // In the units of Work: for the whole search, and for each attempt of the solution prover.
    private const long Budget = 150_000_000;
    private const long ProofBudget = SolutionProver.DefaultBudget;
    private const long LaterProofBudget = ProofBudget / 6;

    // A box of simple fractions reaches about 2^-6 of each coordinate beyond the enclosure.
    private const int MarginBits = 6;

    private OrbitCertificate certificate = new(Rational.Zero, []);
    private CertifiedOrbit? orbit;

    private Truth Reached => orbit?.TruthOf(wanted) ?? Truth.False;

    public static OrbitCertificate? Find(ExactCase exact, Formula wanted, Fate? hint) =>
        Work.Try(Budget, new TrapSearch(exact, wanted, hint).Run);

    private OrbitCertificate? Run()
    {
        orbit = CertifiedOrbit.Check(exact, certificate);
        using var candidates = Candidates().GetEnumerator();
        while (Reached == Truth.Unknown && candidates.MoveNext())
        {
            Adopt(candidates.Current);
        }

        return Reached == Truth.True ? certificate : null;
    }

    // Each extends the certificate as it stands when it is asked for.
    private IEnumerable<OrbitCertificate> Candidates()
    {
        var basins = BasinFinder.Basins(exact, hint);
        foreach (var (trap, _) in basins)
        {
            yield return With(trap);
        }

        yield return With(new RestTrap());

        if (hint is null or Cycles or Undetermined && IntegratingFactorFinder.For(exact, hint) is { } neutral)
        {
            yield return With(neutral);
        }

        // A voyage may be long, so it comes first only where it has something to find.
        List<Formula> toBreak = [.. Missing(wanted).Select(BodyDeniedBy).OfType<Formula>()];
        var provesFirst = toBreak.Count == 0 && hint is not (null or Cycles or Settles { IsTrapped: true });
        foreach (var region in provesFirst ? Regions() : [])
        {
            yield return With(region);
        }

        var extinctions = toBreak.Count > 0 ? ExtinctionVoyage.Sightings(exact) : [];
        foreach (var sighting in extinctions.Concat(Voyage.Sightings(exact, basins, toBreak)))
        {
            var extended = sighting.Trap is { } trap && !certificate.Traps.Contains(trap) ? With(trap) : certificate;
            yield return extended with
            {
                Time = sighting.Time,
                Moments = [.. certificate.Moments, .. sighting.Moments],
            };
        }

        if (
            CycleFinder.Attracting(exact, hint) is { } cycle
            && CycleVoyage.Entry(exact, cycle, certificate.Time) is { } entry
        )
        {
            yield return With(entry.Trap!) with
            {
                Time = entry.Time,
            };
        }

        foreach (var region in provesFirst ? [] : Regions())
        {
            yield return With(region);
        }

        if (BoxFinder.Around(orbit!.Passage) is { } box)
        {
            yield return With(box);
        }

        foreach (var (time, states) in Voyage.Stations(exact).Where(station => station.Time >= certificate.Time))
        {
            var from = Array.ConvertAll(states, Around);
            foreach (var statement in Missing(wanted).Distinct().ToList())
            {
                if (Prove(statement, from, LaterProofBudget) is { } region)
                {
                    yield return With(region) with
                    {
                        Time = time,
                    };
                }
            }
        }
    }

    private IEnumerable<RegionTrap> Regions() =>
        Missing(wanted)
            .Distinct()
            .ToList()
            .Where(statement => orbit!.TruthOf(statement) == Truth.Unknown)
            .Select(Prove)
            .OfType<RegionTrap>();

    private Formula? BodyDeniedBy(Formula statement) =>
        statement is Negation denial ? FiniteTime.BodyOf(exact.Goal, denial.Operand) : null;

    private OrbitCertificate With(Trap trap) => certificate with { Traps = [.. certificate.Traps, trap] };

    // A candidate is kept if it settles something that was open.
    private void Adopt(OrbitCertificate candidate)
    {
        if (CertifiedOrbit.Check(exact, candidate) is not { } next)
        {
            return;
        }

        var atoms = wanted.Atoms().ToList();
        int Unknowns(CertifiedOrbit of) => atoms.Count(atom => of.TruthOf(atom) == Truth.Unknown);
        if (next.TruthOf(wanted) != Truth.Unknown || Unknowns(next) < Unknowns(orbit!))
        {
            (certificate, orbit) = (candidate, next);
        }
    }

    // The atoms and opposites of atoms whose truth would bring the formula closer to being true.
    private IEnumerable<Formula> Missing(Formula formula) =>
        formula switch
        {
            _ when orbit!.TruthOf(formula) != Truth.Unknown => [],
            AllOf all => LimitsTogether(all).Concat(all.Operands.SelectMany(Missing)),
            AnyOf any => any.Operands.SelectMany(Missing),

            // A failure that is shown of one species says which it is.
            Negation { Operand: SpeciesAtom { Species.Count: > 1 } listed } =>
            [
                .. listed.Species.Indices.SelectMany(i => Missing((listed with { Species = Face.Of([i]) }).Not())),
                formula,
            ],
            _ => formula.Atoms().Any(exact.Goal.NeedsSolution) ? [formula] : [],
        };

    // The level that a comparison names tells the prover where to look for the limit beside it.
    private IEnumerable<Formula> LimitsTogether(AllOf all)
    {
        var open = all.Operands.Where(part => part is HasLimit or Comparison && Missing(part).Any()).ToList();
        return open.Count > 1 && open.Exists(part => part is HasLimit) ? [Formulas.And(open)] : [];
    }

    // A proof for the whole open orthant also covers the starts close by.
    private RegionTrap? Prove(Formula statement)
    {
        if (Prove(statement, null, ProofBudget) is not { } atStart)
        {
            return null;
        }

        var startIsFree = exact.Goal.Unknowns.Any(unknown => unknown is { Kind: UnknownKind.Start, Fixed: null });
        var end = orbit!.Passage.End;
        var mayWiden = startIsFree && certificate.Time.IsZero && end.All(side => side.IsPositive);
        return (mayWiden ? Prove(statement, [.. end.Select(_ => Domain.Positive)], ProofBudget) : null) ?? atStart;
    }

    private RegionTrap? Prove(Formula statement, IReadOnlyList<Domain>? from, long budget) =>
        SolutionProver.Find(ProvedRegion.GoalFor(exact, statement, from), budget) is { } proof
            ? new RegionTrap(statement, from, proof)
            : null;

    private static Domain Around(Interval side)
    {
        // Beyond this binary magnitude a fraction is too long to be worth a proof, and only its sign is kept.
        const int LargestMagnitude = 256;
        if (!side.Size.IsZero && Math.Abs(side.Size.Magnitude) > LargestMagnitude)
        {
            return side.IsPositive ? Domain.Positive : Domain.Line;
        }

        var margin = side.Size.Scale(-MarginBits).ToRational();
        var low = side.Low.ToRational() - margin;
        var high = side.High.ToRational() + margin;
        return new Domain(
            Rational.SimplestBetween(low - margin, low),
            true,
            Rational.SimplestBetween(high, high + margin),
            true
        );
    }
}

using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>An atom fails at a case, because one solution that it speaks of is certified to do otherwise.</summary>
internal sealed class StraySolution : Lemma
{
    private StraySolution(ExactCase exact, ModelAtom atom, CertifiedOrbit orbit)
        : base(exact, atom, false) => Orbit = orbit;

    public CertifiedOrbit Orbit { get; }

    /// <summary>The supplier is not trusted. It gets the case with its start, whose conclusion is to fail.</summary>
    public static StraySolution? Check(
        ExactCase exact,
        GlobalAtom atom,
        IReadOnlyList<Rational> start,
        ExactSolver solver,
        Func<ExactCase, OrbitCertificate?> supply
    )
    {
        if (Started(exact, atom, start, solver) is not { } started || started.TruthOf(started.Goal.Given) != Truth.True)
        {
            return null;
        }

        var orbit = supply(started) is { } certificate ? CertifiedOrbit.Check(started, certificate) : null;
        return orbit?.TruthOf(started.Goal.Then) == Truth.False ? new StraySolution(exact, atom, orbit) : null;
    }

    /// <summary>The case with a start, as a case of the goal that the atom sets for each single solution.</summary>
    public static ExactCase? Started(
        ExactCase exact,
        GlobalAtom atom,
        IReadOnlyList<Rational> start,
        ExactSolver solver
    )
    {
        var scope = Scopes.Of(exact.Goal);
        var system = scope.System;
        var symbols = Passage.StartOf(scope);
        (IReadOnlyList<Domain> Box, Formula Region, Formula Then)? demanded = atom switch
        {
            IsDissipative => (system.Closure(), Formulas.True, new StaysBounded(Face.Full(system.Dimension))),
            IsPermanent permanent => (system.Interior(), Formulas.True, new Persists(permanent.Species)),
            AttractsAll attracts => (system.Domains, attracts.Region, attracts.Target),
            _ => null,
        };
        if (demanded is not var (box, region, then) || start.Count != system.Dimension)
        {
            return null;
        }

        var isAllowed = Formulas.And(
            StateSpace.IsIn(system.State(), box),
            system.IsRegular([.. system.Rates, .. region.Expressions()]),
            region
        );
        var goal = scope with
        {
            Unknowns = [.. scope.Unknowns, .. symbols.Select((x, i) => new Unknown(x.Name, UnknownKind.Start, box[i]))],
            Given = isAllowed.Substitute(system.At(symbols)),
            Then = then,
        };
        var point = symbols
            .Zip(start)
            .Aggregate(exact.Point, (known, pair) => known.With(pair.First.Name, pair.Second));
        return new ExactCase(goal, point, solver);
    }
}

using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Properties.Checking.AllSolutions;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Finding.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.AllSolutions;

/// <summary>The order in which the theorems about a <see cref="GlobalAtom"/> are tried, and its judge.</summary>
internal static class GlobalLemmas
{
    // Starts followed, and lines drawn across a region's edges, for each case of many and for a case that stands alone.
    private const int FewStarts = 4;
    private const int ManyStarts = 32;
    private const int FewLines = 40;
    private const int ManyLines = 1500;

    private const int ExitsTried = 3;

    private static readonly double[] Roundings = [0.3, 0.02, 1e-4];

    public static IEnumerable<Lemma> In(Goal scope, GlobalAtom atom, bool value) =>
        Tried(scope, atom, value).OfType<Lemma>();

    public static Lemma? At(ExactCase exact, GlobalAtom atom, bool value)
    {
        Lemma? InScope() => In(Scopes.At(exact), atom, value).FirstOrDefault(lemma => lemma.AppliesAt(exact));
        Lemma? ByEquilibrium() =>
            new Face?[] { null }
                .Concat(Face.All(exact.Goal.System.Dimension).Select(face => (Face?)face))
                .Select(face => RivalEquilibrium.Check(exact, atom, face, RootGuesser.Solver))
                .FirstOrDefault(lemma => lemma is not null);

        return (atom, value) switch
        {
            (_, true) => InScope(),
            (IsInvariant invariant, _) => Crossing(exact, invariant),
            (IsDissipative dissipative, _) => (Lemma?)DissipationFinder.Unbounded(Scopes.At(exact), dissipative)
                ?? Stray(exact, atom),
            _ => ByEquilibrium() ?? Stray(exact, atom) ?? InScope(),
        };
    }

    public static AtomJudge Judge(Goal goal, GlobalAtom atom, ulong seed)
    {
        var isAlone = goal.Unknowns.All(unknown => unknown.Fixed is not null || unknown.Kind != UnknownKind.Parameter);
        if (atom is IsInvariant invariant)
        {
            var survey = new EdgeSurvey(goal, invariant);
            return values => survey.Run(values, isAlone ? ManyLines : FewLines, seed).Sighting;
        }

        var trials = new StartTrials(goal, isAlone ? ManyStarts : FewStarts, seed)
        {
            FirstEffort = isAlone ? Effort.Patient : Effort.Quick,
        };
        return values => Sight(trials, atom, values);
    }

    /// <summary>A start whose solution seems to contradict the atom at the case; null if none is seen.</summary>
    public static double[]? StrayStartAt(Goal goal, GlobalAtom atom, double[] values)
    {
        if (atom is IsInvariant invariant)
        {
            var survey = new EdgeSurvey(goal, invariant);
            return survey.Run(values, ManyLines, seed: 0).Exits is [var exit, ..] ? survey.Before(exit, values) : null;
        }

        var trials = new StartTrials(goal, ManyStarts, seed: 0);
        Sight(trials, atom, values);
        return trials.Stray?.State;
    }

    private static IEnumerable<Lemma?> Tried(Goal scope, GlobalAtom atom, bool value)
    {
        var supply = ScreenedSupply.Default;
        switch (atom, value)
        {
            case (IsDissipative dissipative, true):
                yield return DissipationFinder.Absorbing(scope, dissipative);
                break;
            case (IsDissipative dissipative, false):
                yield return DissipationFinder.Unbounded(scope, dissipative);
                break;
            case (IsPermanent permanent, true):
                yield return PermanenceFinder.Permanent(scope, permanent);
                break;
            case (IsPermanent permanent, false):
                yield return NoCoexistence.Check(scope, permanent, supply);
                break;
            case (IsInvariant invariant, true):
                yield return InvarianceFinder.Inward(scope, invariant);
                break;
        }

        yield return EverySolution.Check(scope, atom, value, supply);
        if (atom is IsPermanent excluded && !value)
        {
            yield return PermanenceFinder.Excluded(scope, excluded);
        }
    }

    private static Lemmas.Sighting Sight(StartTrials trials, GlobalAtom atom, double[] values) =>
        atom switch
        {
            IsPermanent permanent => trials.Persists(values, permanent),
            AttractsAll attracts => trials.Attracts(values, attracts),
            _ => trials.Dissipates(values),
        };

    private static double[] ValuesAt(ExactCase exact) =>
        [.. exact.Goal.Unknowns.Select(unknown => exact.Point.Approximate(Expr.Symbol(unknown.Name)))];

    private static Rational[] Rounded(OdeSystem system, double[] state, double tolerance) =>
        [
            .. state.Zip(system.Domains, (value, domain) =>
                new Axis(domain) is var axis && axis.IsInside(value)
                    ? Simplicity.Near(value, axis, tolerance)
                    : Rational.FromDouble(value)
            ),
        ];

    private static OutwardCrossing? Crossing(ExactCase exact, IsInvariant atom)
    {
        var lemmas =
            from exit in new EdgeSurvey(exact.Goal, atom)
                .Run(ValuesAt(exact), ManyLines, seed: 0)
                .Exits.Take(ExitsTried)
            from tolerance in Roundings
            let guess = new CrossingGuess(Rounded(exact.Goal.System, exit.State, tolerance), exit.Edge, exit.Pivot)
            select OutwardCrossing.Check(exact, atom, guess, RootGuesser.Solver);
        return lemmas.FirstOrDefault(lemma => lemma is not null);
    }

    // A start beside the cycle that the stray solution reaches needs no integration on the way.
    private static StraySolution? Stray(ExactCase exact, GlobalAtom atom)
    {
        var trials = new StartTrials(exact.Goal, ManyStarts, seed: 0);
        Sight(trials, atom, ValuesAt(exact));
        if (trials.Stray is not var (state, fate))
        {
            return null;
        }

        var solver = RootGuesser.Solver;
        var rounded = Rounded(exact.Goal.System, state, Roundings[1]);
        var started = StraySolution.Started(exact, atom, rounded, solver)!;
        var atCycle =
            fate is Cycles && CycleFinder.Attracting(started, fate) is { } cycle
                ? CycleFinder.SimpleStart(cycle)
                : null;
        OrbitCertificate? Certificate(ExactCase from) => TrapSearch.Find(from, from.Goal.Then.Not(), fate);
        return new[] { atCycle, rounded }
            .OfType<Rational[]>()
            .Select(start => StraySolution.Check(exact, atom, start, solver, Certificate))
            .FirstOrDefault(lemma => lemma is not null);
    }
}

using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Finding.Orbits;
using FoodWebVerify.Properties.Finding.Solutions.Judging;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>
/// Turns the trials that settle a goal into the strongest evidence that can be had: a certificate at any of several
/// witnesses, else a numerical confirmation. A search gets only a few attempts in all.
/// </summary>
internal sealed class WitnessSearch(TrialRunner runner, ulong seed)
{
    private const int MostAttempts = 4;

    // Certificates are tried at so many of the proposals for one trial.
    private const int CertificatesPerAttempt = 2;

    private readonly HashSet<Trial> attempted = new(ReferenceEqualityComparer.Instance);

    public IReadOnlyCollection<Trial> Attempted => attempted;

    /// <summary>The mildest first, with the kinds of fate taking turns: one kind may have no certificate.</summary>
    public static IEnumerable<Trial> MildestFirst(IEnumerable<Trial> trials) =>
        trials
            .OrderBy(TrialShrinker.Awkwardness)
            .GroupBy(trial => (trial.Fate.GetType(), trial.IsMarginal))
            .SelectMany(kind => kind.Index())
            .OrderBy(ranked => ranked.Index)
            .Select(ranked => ranked.Item);

    /// <summary>The findings with the evidence that these failing trials give; null if they give none.</summary>
    public SolutionFindings? Failure(IEnumerable<Trial> trials, Func<SolutionFindings> findings)
    {
        var (certificate, tried) = Certify(trials, (proposal, fate) =>
            OrbitCertifier.Refute(proposal, fate) is { IsGeneric: true } found ? found : null
        );
        if (certificate is not null)
        {
            return findings() with { Certificate = certificate };
        }

        if (First(tried.SelectMany(witnesses => witnesses.Take(CertificatesPerAttempt)), SeenToFail) is { } seen)
        {
            return findings() with { Counterexample = seen };
        }

        var suspicion = First(tried.SelectMany(witnesses => witnesses), witness => Suspicion.Confirm(witness.Proposal));
        return suspicion is null ? null : findings() with { Suspicion = suspicion };
    }

    /// <summary>The same for trials that meet hypotheses and conclusion.</summary>
    public SolutionFindings? Example(IEnumerable<Trial> trials, bool needsGeneric, Func<SolutionFindings> findings)
    {
        var (certificate, tried) = Certify(trials, (proposal, fate) =>
            OrbitCertifier.Establish(proposal, fate) is { } found && (found.IsGeneric || !needsGeneric) ? found : null
        );
        if (certificate is not null)
        {
            return findings() with { CertifiedExample = certificate };
        }

        var example = First(tried.SelectMany(witnesses => witnesses), witness =>
            NumericalExample.Confirm(witness.Proposal, needsGeneric)
        );
        return example is null ? null : findings() with { Example = example };
    }

    /// <summary>An example at an equilibrium or on an unstable cycle, which no sampled start meets.</summary>
    public OrbitExample? OffTheSamples(IEnumerable<Trial> trials) =>
        First(MildestFirst(trials).Take(MostAttempts).SelectMany(trial => WitnessesFor(trial).Take(1)), witness =>
            OrbitCertifier.EstablishAtRest(witness.Proposal) ?? OrbitCertifier.EstablishOnCycle(witness.Proposal)
        );

    /// <summary>A failure that two integrations agree on, at one of these trials.</summary>
    public Suspicion? Suspect(IEnumerable<Trial> trials) =>
        First(Fresh(trials).SelectMany(WitnessesFor), witness => Suspicion.Confirm(witness.Proposal));

    /// <summary>Simple cases like the trial's, simplest first.</summary>
    public List<ProposedWitness> WitnessesFor(Trial trial) =>
        [.. TrialShrinker.For(runner, trial, seed).Select(candidate => new ProposedWitness(runner, candidate))];

    private static T? First<T>(IEnumerable<ProposedWitness> witnesses, Func<ProposedWitness, T?> confirm)
        where T : class => witnesses.Select(confirm).FirstOrDefault(found => found is not null);

    private static NumericalCounterexample? SeenToFail(ProposedWitness witness) =>
        witness.Trial.Guess is { } guess ? NumericalCounterexample.Confirm(witness.Proposal, guess) : null;

    private IEnumerable<Trial> Fresh(IEnumerable<Trial> trials)
    {
        // The next trial may be costly to find, so it is not asked for unless it can be used.
        using var source = trials.GetEnumerator();
        while (attempted.Count < MostAttempts && source.MoveNext())
        {
            if (attempted.Add(source.Current))
            {
                yield return source.Current;
            }
        }
    }

    // The first certificate, and the witnesses of each trial that was tried for one.
    private (T? Certificate, List<List<ProposedWitness>> Tried) Certify<T>(
        IEnumerable<Trial> trials,
        Func<Proposal, Fate, T?> certify
    )
        where T : class
    {
        var tried = new List<List<ProposedWitness>>();
        foreach (var trial in Fresh(trials))
        {
            tried.Add(WitnessesFor(trial));
            var found = First(tried[^1].Take(CertificatesPerAttempt), witness =>
                certify(witness.Proposal, witness.Trial.Fate)
            );
            if (found is not null)
            {
                return (found, tried);
            }

            // Chaos has no certificate, and is slow to find again.
            if (trial.Fate is Chaotic)
            {
                break;
            }
        }

        return (null, tried);
    }
}

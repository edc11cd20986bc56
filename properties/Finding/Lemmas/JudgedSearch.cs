using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Lemmas;

/// <summary>Samples the cases of a goal and has its statements about all solutions judged in floating point.</summary>
/// <param name="goal">The goal.</param>
/// <param name="sought">The truth of the conclusion that is looked for: false for a counterexample.</param>
/// <param name="judgeOf">Makes the judge of an atom.</param>
/// <param name="seed">Seeds the draws.</param>
internal sealed class JudgedSearch(Goal goal, bool sought, Func<ModelAtom, AtomJudge> judgeOf, ulong seed)
{
    private const long Patience = 20_000_000;
    private const int ShrinkingTrials = 30;

    // Draws that miss the hypotheses are judged too, so there is a limit to them.
    private const int DrawsPerCase = 4;

    // So many borders between regimes are approached, each by so many halvings.
    private const int Borders = 5;
    private const int Halvings = 8;

    // A step along each axis, small enough to stay in an open set and large enough to leave an edge.
    private const double Nudge = 3e-3;

    private readonly Dictionary<Formula, CompiledFormula> compiled = [];
    private readonly Dictionary<ModelAtom, AtomJudge> judges = [];
    private readonly Dictionary<(ModelAtom, Case), Sighting> sightings = [];
    private readonly OrderedDictionary<Case, int> regimes = [];
    private readonly List<Case> hits = [];
    private IEnumerator<Sample>? draws;
    private List<(Lemma Lemma, Formula Condition)> lemmas = [];

    public Goal Goal => goal;

    public CaseSpace Space { get; } = new(WithoutAtoms(goal, sought));

    /// <summary>Cases that met the hypotheses and were decided.</summary>
    public int Cases { get; private set; }

    public int Missed { get; private set; }

    public int Unknown { get; private set; }

    /// <summary>Whether nothing is free, so that there are only a few cases.</summary>
    public bool IsFinite => Space.Charts.Count > 0 && Space.Charts.All(chart => chart.Free.Length == 0);

    /// <summary>Whether some case is judged to meet the hypotheses.</summary>
    public bool IsMet { get; private set; }

    /// <summary>The cases drawn that meet the algebraic hypotheses and that the judges left open.</summary>
    public List<Case> Open { get; } = [];

    /// <summary>The cases with the conclusion that is sought, the mildest values first.</summary>
    public IEnumerable<Case> Hits =>
        hits.Where(IsHit).OrderBy(hit => hit.Position.Sum(position => position * position));

    // The algebraic hypotheses hold at every case that the space admits.
    private Formula LeftOver { get; } =
        Formulas.And(
            goal.Hypotheses.Conjuncts()
                .Where(part => part.Atoms().Any(atom => atom is ModelAtom or Undecidable || goal.NeedsSolution(atom)))
        );

    /// <summary>Where one of these applies, the judge is not asked.</summary>
    public void Use(IEnumerable<Lemma> known) => lemmas = [.. known.Select(lemma => (lemma, lemma.ConditionIn(goal)))];

    /// <summary>Goes on until so many cases are decided in all, or so many hits are found.</summary>
    public void Sample(int quota, int enoughHits, CancellationToken cancellation)
    {
        draws ??= new Sampler(Space, seed).Cases(Patience).GetEnumerator();
        bool GoesOn() => Cases < quota && Unknown < quota && Missed < DrawsPerCase * quota && hits.Count < enoughHits;
        while (GoesOn() && draws.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            var (drawn, _) = draws.Current;
            Tally(drawn);
        }
    }

    /// <summary>Judges cases ever closer to the borders between the regimes of those judged so far.</summary>
    public void ApproachBorders(CancellationToken cancellation)
    {
        static double Gap(Case left, Case right) =>
            left.Position.Zip(right.Position, (a, b) => (a - b) * (a - b)).Sum();

        var labelled = regimes.ToList();
        var pairs =
            from low in labelled
            from high in labelled
            where low.Value < high.Value && low.Key.Chart == high.Key.Chart
            orderby Gap(low.Key, high.Key)
            select (Low: low.Key, High: high.Key);
        foreach (var (low, high) in pairs.DistinctBy(pair => pair.High).Take(Borders).TakeWhile(_ => hits.Count == 0))
        {
            cancellation.ThrowIfCancellationRequested();
            Bisect(low, high);
        }
    }

    /// <summary>Simple cases near a hit that are hits too, as are their neighbours. The simplest comes first.</summary>
    public List<Candidate> Simplified(Case hit)
    {
        var chain =
            hit.Chart.Free.Length == 0
                ? [Candidate.Of(Space, hit)]
                : Shrinker.Shrink(Space, hit, each => IsHit(each) && IsOffEdge(each), ShrinkingTrials, seed);
        var picked = new[] { 0, chain.Count / 2, chain.Count - 2, chain.Count - 1 }.Where(i => i >= 0).Distinct();
        return [.. picked.Order().Select(i => chain[i]).Where(candidate => IsOffEdge(candidate.Case))];
    }

    public Truth TruthOf(Formula formula, Case drawn)
    {
        // Judges are dear, so they wait until algebra has not settled the formula.
        var truth = formula.Evaluate(atom => atom is ModelAtom ? Truth.Unknown : Read(atom, drawn));
        return truth != Truth.Unknown
            ? truth
            : formula.Evaluate(atom => atom is ModelAtom model ? Sight(model, drawn).Truth : Read(atom, drawn));
    }

    /// <summary>Whether the case is a hit even without the sightings that rest on samples.</summary>
    public bool IsFirm(Case hit)
    {
        Truth Firmly(ModelAtom atom) => Sight(atom, hit) is { IsBySamples: false } seen ? seen.Truth : Truth.Unknown;
        var wanted = Formulas.And(LeftOver, sought ? goal.Then : goal.Then.Not());
        return wanted.Evaluate(atom => atom is ModelAtom model ? Firmly(model) : Read(atom, hit)) == Truth.True;
    }

    public Sighting Sight(ModelAtom atom, Case drawn)
    {
        foreach (var (lemma, condition) in lemmas)
        {
            if (lemma.Atom == atom && Read(condition, drawn) == Truth.True)
            {
                return new Sighting(lemma.Value.ToTruth());
            }
        }

        if (!sightings.TryGetValue((atom, drawn), out var sighting))
        {
            var judge = judges.TryGetValue(atom, out var known) ? known : judges[atom] = judgeOf(atom);
            sighting = sightings[(atom, drawn)] = judge(drawn.Values);
            if (sighting.Regime is { } regime)
            {
                regimes.TryAdd(drawn, regime);
            }
        }

        return sighting;
    }

    // An example must meet the algebraic part of the conclusion too, which sampling then climbs into.
    private static Goal WithoutAtoms(Goal goal, bool sought)
    {
        static Formula Weakened(Formula formula) => formula.ReplaceSigned((_, _) => Formulas.True);
        return goal with
        {
            Presupposed = Weakened(Formulas.And(goal.Presupposed, sought ? goal.Then : Formulas.True)),
            Given = Weakened(goal.Given),
            Then = Formulas.False,
        };
    }

    private void Bisect(Case low, Case high)
    {
        for (var i = 0; i < Halvings; i++)
        {
            if (Space.Move(low, [.. low.Position.Zip(high.Position, (a, b) => (a + b) / 2)]) is not { } middle)
            {
                return;
            }

            Tally(middle);
            if (!regimes.TryGetValue(middle, out var regime))
            {
                return;
            }

            (low, high) = regime == regimes[low] ? (middle, high) : (low, middle);
        }
    }

    private void Tally(Case drawn)
    {
        var applies = Applies(drawn);
        if (applies == Truth.False)
        {
            Missed++;
            return;
        }

        IsMet |= applies == Truth.True;
        var conclusion = applies == Truth.True ? TruthOf(goal.Then, drawn) : Truth.Unknown;
        if (conclusion == Truth.Unknown)
        {
            Unknown++;
            Open.Add(drawn);
            return;
        }

        Cases++;
        if (conclusion == sought.ToTruth())
        {
            hits.Add(drawn);
        }
    }

    private Truth Applies(Case drawn) => TruthOf(LeftOver, drawn);

    public bool IsHit(Case drawn) => TruthOf(goal.Then, drawn) == sought.ToTruth() && Applies(drawn) == Truth.True;

    private bool IsOffEdge(Case hit)
    {
        var free = hit.Chart.Free.Length;
        bool IsHitBeside(double step) =>
            Space.Move(hit, [.. hit.Position.Select((value, i) => i < free ? value + step * Math.Sin(i + 1) : value)])
                is { } moved
            && IsHit(moved);
        return free == 0 || (IsHitBeside(Nudge) && IsHitBeside(-Nudge));
    }

    private Truth Read(Formula formula, Case drawn)
    {
        if (formula.Atoms().Any(goal.NeedsSolution))
        {
            return Truth.Unknown;
        }

        if (!compiled.TryGetValue(formula, out var reader))
        {
            reader = compiled[formula] = new CompiledFormula(Space, formula);
        }

        return reader.ReadFirmly(drawn.Estimates);
    }
}

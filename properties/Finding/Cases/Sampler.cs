using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// A case that meets the algebraic hypotheses, and whether it was drawn independently or reached by walking.
/// </summary>
internal readonly record struct Sample(Case Case, bool IsIndependent);

/// <summary>
/// Supplies cases that meet a goal's algebraic hypotheses. Where independent draws seldom do, it climbs into the
/// hypotheses from several sides and then walks within them.
/// </summary>
/// <param name="space">The goal's cases.</param>
/// <param name="seed">Decides every case.</param>
/// <param name="widest">How far from the middle of an axis a draw or a walk may go; 2.3 is one decade.</param>
/// <param name="stride">How many steps of a walk lie between two of its cases.</param>
internal sealed class Sampler(CaseSpace space, ulong seed, double widest = 9.2, int stride = 1)
{
    private const int PilotDraws = 160;
    private const int Chains = 16;

    // Hypotheses that fewer draws meet than this share get a fixed number of draws, and then walks.
    private const double CommonFrom = 0.3;
    private const int IndependentDraws = 16_000;

    // A walk prefers moderate values: its density falls by e for each such distance from the middle of an axis.
    private const double WalkScale = 2.5;

    private const double LongestStep = 2.5;

    private const double ShortestStep = 1e-9;

    // Cases whose values agree to this relative error are one.
    private const double SameValue = 1e-8;

    // A climb into the hypotheses starts from the best of so many draws.
    private const int EntryDraws = 8;
    private const int EntryEvaluationsPerDimension = 60;

    private readonly Random steps = SeededRandom.For(seed, 2);
    private double longestStep = LongestStep;

    /// <summary>Draws and steps that missed the hypotheses.</summary>
    public int Missed { get; private set; }

    /// <summary>Charts that are not to be used.</summary>
    public IReadOnlyCollection<Chart> Skipped { get; init; } = [];

    /// <summary>
    /// The cases, until <paramref name="patience"/> units of work have passed without one. A goal with nothing free
    /// gives each of its cases once.
    /// </summary>
    public IEnumerable<Sample> Cases(long patience = 40_000_000)
    {
        // Solving numerically is dear, and explicit charts reach the same cases, so it comes only where they fail.
        var isFound = false;
        var usable = space.Charts.Append(space.ProjectedChart).OfType<Chart>().Except(Skipped);
        var groups = usable.GroupBy(chart => chart.IsExplicit).OrderBy(group => !group.Key);
        foreach (var charts in groups.TakeWhile(_ => !isFound))
        {
            foreach (var sample in CasesOn(charts, patience))
            {
                isFound = true;
                yield return sample;
            }
        }
    }

    private IEnumerable<Sample> CasesOn(IEnumerable<Chart> charts, long patience)
    {
        var sources = new List<Source>();
        var entries = new List<Case>();
        foreach (var chart in charts)
        {
            // Projection is for points that plain draws seldom have.
            if (chart.IsProjected && sources.Exists(source => source.Hits >= CommonFrom * PilotDraws))
            {
                continue;
            }

            sources.Add(
                new Source(
                    chart,
                    Draws.For(seed).Positions(chart.Dimension, widest).Skip(sources.Count * 4 * 512).GetEnumerator()
                )
            );
            for (var i = 0; i < (chart.Dimension == 0 ? 1 : PilotDraws); i++)
            {
                if (
                    Draw(sources[^1]) is { } drawn
                    && (chart.Free.Length > 0 || !entries.Exists(entry => IsSame(entry, drawn)))
                )
                {
                    entries.Add(drawn);
                    yield return new Sample(drawn, true);
                }
            }
        }

        sources.RemoveAll(source => source.Chart.Free.Length == 0);
        var best = sources.Select(source => source.Hits).DefaultIfEmpty().Max();
        sources.RemoveAll(source => 3 * source.Hits < best);
        var isCommon = best >= CommonFrom * PilotDraws;
        foreach (
            var drawn in Independent(
                sources,
                isCommon ? long.MaxValue : IndependentDraws,
                isCommon ? patience : patience / 8
            )
        )
        {
            if (entries.Count < Chains)
            {
                entries.Add(drawn);
            }

            yield return new Sample(drawn, true);
        }

        foreach (var reached in sources.Count == 0 ? [] : Walk(sources, entries, patience))
        {
            yield return new Sample(reached, false);
        }
    }

    private static bool IsSame(Case left, Case right) =>
        left
            .Values.Zip(right.Values)
            .All(pair => Math.Abs(pair.First - pair.Second) <= SameValue * Math.Abs(pair.First));

    private Case? Draw(Source source)
    {
        source.Positions.MoveNext();
        var drawn = space.At(source.Chart, source.Positions.Current);
        if (!space.Admits(drawn))
        {
            Missed++;
            return null;
        }

        source.Hits++;
        return drawn;
    }

    private IEnumerable<Case> Independent(List<Source> sources, long draws, long patience)
    {
        var deadline = space.Work + patience;
        for (var turn = 0L; turn < draws && sources.Count > 0 && space.Work < deadline; turn++)
        {
            if (Draw(sources[(int)(turn % sources.Count)]) is { } drawn)
            {
                yield return drawn;
                deadline = space.Work + patience;
            }
        }
    }

    private IEnumerable<Case> Walk(List<Source> sources, List<Case> entries, long patience)
    {
        var chains = entries.Take(Chains).ToList();
        var begun = space.Work;
        for (
            var turn = 0;
            chains.Count < Chains && space.Work - begun < (chains.Count == 0 ? patience : patience / 4);
            turn++
        )
        {
            if (Enter(sources[turn % sources.Count], space.Work + 4 * patience) is { } entry)
            {
                chains.Add(entry);
            }
        }

        var deadline = space.Work + patience;
        for (var turn = 0; chains.Count > 0 && space.Work < deadline; turn = (turn + 1) % chains.Count)
        {
            var before = chains[turn];
            for (var i = 0; i < stride; i++)
            {
                chains[turn] = Step(chains[turn], chains) ?? chains[turn];
            }

            if (!ReferenceEquals(before, chains[turn]))
            {
                yield return chains[turn];
                deadline = space.Work + patience;
            }
        }
    }

    private Case? Enter(Source source, long deadline)
    {
        Case? reached = null;
        double Height(double[] position)
        {
            reached = space.Work < deadline ? space.At(source.Chart, position) : null;
            return reached is null ? double.PositiveInfinity : space.Measure(reached).Shortfall;
        }

        // The best of a few draws is a far better start than any one of them.
        var start = Enumerable
            .Range(0, EntryDraws)
            .Select(_ => source.Positions.MoveNext() ? source.Positions.Current : [])
            .MinBy(Height)!;
        reached = space.At(
            source.Chart,
            Climber.Descend(Height, start, EntryEvaluationsPerDimension * (source.Chart.Dimension + 2), steps).Position
        );
        return space.Admits(reached) ? reached : null;
    }

    // One Metropolis step. Most move a few coordinates; the others copy the offset between two chains, which runs along
    // a thin region.
    private Case? Step(Case from, List<Case> chains)
    {
        var position = (double[])from.Position.Clone();
        var free = from.Chart.Free.Length;
        var (first, second) = (chains[steps.Next(chains.Count)], chains[steps.Next(chains.Count)]);
        var isCopied =
            steps.Next(3) == 0
            && !ReferenceEquals(first, second)
            && first.Chart == from.Chart
            && second.Chart == from.Chart;
        var share = Math.Exp(-5 * steps.NextDouble() * steps.NextDouble());
        for (var i = 0; i < free && isCopied; i++)
        {
            position[i] += 0.5 * share * (first.Position[i] - second.Position[i]);
        }

        for (var moves = isCopied ? 0 : 1 + steps.Next(Math.Min(free, 4)); moves > 0; moves--)
        {
            position[steps.Next(free)] += longestStep * share * Climber.Noise(steps);
        }

        var outward = 0.0;
        for (var i = 0; i < free; i++)
        {
            var growth = Math.Abs(position[i]) - Math.Abs(from.Position[i]);
            outward += growth > 0 && Math.Abs(position[i]) > widest ? double.PositiveInfinity : growth;
        }

        space.Work += 20;
        if (steps.NextDouble() > Math.Exp(-outward / WalkScale))
        {
            return null;
        }

        var next = space.Move(from, position);
        var isInside = space.Admits(next);
        Missed += isInside ? 0 : 1;

        // The steps settle at the length at which about a third stay inside.
        longestStep = isCopied
            ? longestStep
            : Math.Clamp(longestStep * (isInside ? 1.02 : 0.99), ShortestStep, LongestStep);
        return isInside ? next : null;
    }

    private sealed record Source(Chart Chart, IEnumerator<double[]> Positions)
    {
        public int Hits { get; set; }
    }
}

using FoodWebVerify.Oracle.Validated;

namespace FoodWebVerify.Oracle.Fitting.Search;

/// <summary>A turn that closes, and how the radii beside it move.</summary>
internal sealed record ClosedTurn(Turn Turn, CycleStability AlongRay, bool IsInFamily = false);

/// <summary>Looks for the fixed points of the return map along one <see cref="Spoke"/>.</summary>
/// <param name="spoke">The ray.</param>
/// <param name="longest">The largest radius to try.</param>
/// <param name="gainAtCentre">The gain of a very small turn, by the linearisation; not a number at a node.</param>
internal sealed class SpokeScan(Spoke spoke, double longest, double gainAtCentre)
{
    private const double FirstRadius = 4e-3;
    private const double RadiusRatio = 1.6;

    // Far out the turns are dear, and the radii grow faster.
    private const double FarRadius = 5;
    private const double FarRatio = 3;

    // The linearisation stands for a turn of this radius.
    private const double TinyRadius = 1e-5;

    // How often a gap is halved where the turns end, or where the gain dips towards 0.
    private const int Refinements = 8;
    private const int RootSteps = 40;

    // A radius that changes by less than so many tolerances, beside a share of itself, has not changed.
    private const double NoiseTolerances = 50;

    // So many turns in a row that close are a continuum.
    private const int FamilyTurns = 6;

    private readonly List<Turn> turns = [];

    /// <summary>There were signs of a cycle that could not be followed up.</summary>
    public bool HasDoubt { get; private set; }

    public List<ClosedTurn> Run()
    {
        Climb();
        var closing = turns.TakeWhile(Closes).ToList();
        if (closing.Count >= FamilyTurns)
        {
            return [new ClosedTurn(closing[^2], CycleStability.Unknown, IsInFamily: true)];
        }

        // Turns that are too long raise no doubt beyond one that moves inward, nor a collapse where some turn returns.
        var (inner, outer) = (turns.Find(turn => turn.Returns), turns.FindLast(turn => turn.Returns));
        HasDoubt = turns.Exists(turn => turn.IsCutShort && !(turn.Radius > outer?.Radius && outer.Gain < 0));
        HasDoubt |= inner is null && turns.Exists(turn => turn.HasCollapsed);
        for (var i = 0; i < Refinements; i++)
        {
            Refine();
        }

        if (inner is not null && Math.Abs(gainAtCentre) > Noise(1))
        {
            turns.Insert(0, new Turn(TinyRadius, gainAtCentre, new double[inner.Offsets.Length], inner.Time));
        }

        var signed = turns.FindAll(turn => turn.Returns && !Closes(turn));
        var brackets = signed.Zip(signed.Skip(1)).Where(pair => pair.First.Gain * pair.Second.Gain < 0);
        return [.. brackets.Select(pair => RootBetween(pair.First, pair.Second)).OfType<ClosedTurn>()];
    }

    private static double Noise(double radius) => NoiseTolerances * SearchSpace.Tolerance * (1 + 1 / radius);

    private static bool Closes(Turn turn) => Math.Abs(turn.Gain) < Noise(turn.Radius);

    private void Climb()
    {
        List<double> radii = [];
        for (var radius = FirstRadius; radius < longest; radius *= radius < FarRadius ? RadiusRatio : FarRatio)
        {
            radii.Add(radius);
        }

        if (spoke.IsPlanar)
        {
            turns.AddRange(spoke.InPlane(radii, preferBackward: false));
            return;
        }

        // Each turn starts from the offsets of the last, so the climb ends with the first that fails.
        foreach (var radius in radii.TakeWhile(_ => turns.Count == 0 || turns[^1].Returns))
        {
            turns.Add(TurnAt(radius, turns.LastOrDefault(), preferBackward: false));
        }
    }

    // Near the equilibrium the offsets grow with the square of the radius.
    private Turn TurnAt(double radius, Turn? near, bool preferBackward) =>
        spoke.IsPlanar
            ? spoke.InPlane([radius], preferBackward)[0]
            : spoke.InSpace(radius, near?.Offsets.Select(w => w * Math.Pow(radius / near.Radius, 2)).ToArray());

    // A cycle can hide next to a saddle loop, where the turns end, and two can hide in a dip.
    private void Refine()
    {
        bool IsDip(int i)
        {
            if (i == 0 || i == turns.Count - 1 || !turns[i].Returns || Closes(turns[i]))
            {
                return false;
            }

            var (left, right) = (turns[i - 1].Gain / turns[i].Gain, turns[i + 1].Gain / turns[i].Gain);
            return Math.Min(left, right) > 1 && Math.Max(left, right) > 1.5;
        }

        bool EndsTurns(Turn left, Turn right) => left.Returns != right.Returns && !left.IsCutShort && !right.IsCutShort;
        var gaps = Enumerable
            .Range(0, turns.Count - 1)
            .Where(i => EndsTurns(turns[i], turns[i + 1]) || IsDip(i) || IsDip(i + 1))
            .Reverse()
            .ToList();
        foreach (var i in gaps)
        {
            var radius = Math.Sqrt(turns[i].Radius * turns[i + 1].Radius);
            turns.Insert(i + 1, TurnAt(radius, turns[i].Returns ? turns[i] : turns[i + 1], preferBackward: false));
        }
    }

    // The Illinois method on the logarithm of the radius, in the direction of time in which the cycle attracts.
    private ClosedTurn? RootBetween(Turn inner, Turn outer)
    {
        var repels = inner.Gain < 0;
        var (kept, last) = (inner, outer);
        var keptGain = kept.Gain;
        for (var i = 0; i < RootSteps; i++)
        {
            var share = keptGain / (keptGain - last.Gain);
            var next = TurnAt(kept.Radius * Math.Pow(last.Radius / kept.Radius, share), last, repels);
            if (!next.Returns)
            {
                break;
            }

            if (Closes(next))
            {
                return new ClosedTurn(next, repels ? CycleStability.Unstable : CycleStability.Stable);
            }

            (kept, keptGain) = next.Gain * last.Gain < 0 ? (last, last.Gain) : (kept, keptGain / 2);
            last = next;
        }

        HasDoubt = true;
        return null;
    }
}

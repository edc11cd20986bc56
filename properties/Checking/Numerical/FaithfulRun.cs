namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>Whether the solution of a case is chaotic by itself, and not only once rounding has moved it.</summary>
/// <remarks>
/// A start on an invariant line or surface may tend to a saddle or a cycle there, while any computed solution drifts
/// off and becomes chaotic. So only the stretch on which 30 digits are faithful to the start counts.
/// </remarks>
internal static class FaithfulRun
{
    private const int MostSteps = 400_000;

    // A twin starts this far away: more than the error at 30 digits. The run is faithful until the two part.
    private const double TwinDistance = 1e-28;
    private const double Parted = 1e-4;

    // The twins part by fewer factors of e than this.
    private const double LargestGain = 80;

    // A close return is so many times closer than the solution has been, and than it will be.
    private const double Closeness = 10;

    public static bool Wanders(CaseFlow flow, AttractorGuess section, SeenChaos chaos)
    {
        List<SectionPass> Passes(double offset)
        {
            var passes = new SectionPasses(flow.Flow, section, MostSteps, _ => false);
            flow.FollowPrecisely(passes, LargestGain / chaos.Exponent, offset);
            return passes.All;
        }

        bool Agree((SectionPass Own, SectionPass Twin) pair) =>
            chaos.Stretch.Distance(pair.Own.State, pair.Twin.State) <= Parted
            && Math.Abs(pair.Own.Time - pair.Twin.Time) * chaos.Exponent <= Parted;
        double[][] faithful =
        [
            .. Passes(0).Zip(Passes(TwinDistance)).TakeWhile(Agree).Select(pair => pair.First.State),
        ];
        var half = faithful.Length / 2;
        return ReturnsAndParts(faithful[..half], chaos.Stretch) && ReturnsAndParts(faithful[half..], chaos.Stretch);
    }

    // The solution leaves a state, comes back close to it, and then takes another course than before. One that
    // converges, turns on a torus or spirals away does not do all three.
    private static bool ReturnsAndParts(double[][] passes, SampledStretch scales)
    {
        bool IsSuchReturn(int first, int second)
        {
            var far = Closeness * Math.Max(Parted, scales.Distance(passes[first], passes[second]));
            var hasLeft = passes[first..second].Any(state => scales.Distance(passes[first], state) > far);
            return hasLeft && passes[first..].Zip(passes[second..], scales.Distance).Any(distance => distance > far);
        }

        return Enumerable
            .Range(0, passes.Length)
            .Any(second => Enumerable.Range(0, second).Any(first => IsSuchReturn(first, second)));
    }
}

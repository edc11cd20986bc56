using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>
/// The cases whose truth an equilibrium that floating point missed could change. They support nothing, except for the
/// first few, which exact arithmetic settles by excluding the rest of the domain.
/// </summary>
internal sealed class OpenCases
{
    private const int MostTried = 100;

    // In the units of Work, for all the cases together: some seconds.
    private const long Budget = 30_000_000;

    // A sample speaks for the rest if so many of it are settled, and so many for each one that is not.
    private const int FewestSettled = 20;
    private const int SettledPerUnsettled = 4;

    // Trying ends once so many more cases have stayed open than that ratio allows.
    private const int Allowance = 3;

    private readonly List<Case> first = [];

    public int Count { get; private set; }

    public int Tried { get; private set; }

    /// <summary>Those that certainly meet the hypotheses and the conclusion.</summary>
    public int Settled { get; private set; }

    public bool HasSettledSample => Settled >= FewestSettled && Excess <= 0;

    private int Excess => Tried - Settled - Settled / SettledPerUnsettled;

    public void Add(Case open)
    {
        Count++;
        if (first.Count < MostTried)
        {
            first.Add(open);
        }
    }

    /// <summary>Evaluates the first cases exactly, in the order drawn, and gives the one that fails, if any.</summary>
    public List<Case> Settle(CaseSpace space, CancellationToken cancellation)
    {
        var deadline = Work.Spent + Budget;
        while (Tried < first.Count && Excess < Allowance && Work.Spent < deadline)
        {
            cancellation.ThrowIfCancellationRequested();
            var open = first[Tried++];
            var exact = Candidate.Of(space, open).ToExact();
            if (exact is null || exact.TruthOf(space.Goal.Hypotheses) != Truth.True)
            {
                continue;
            }

            var holds = exact.TruthOf(space.Goal.Then);
            if (holds == Truth.False)
            {
                return [open];
            }

            Settled += holds == Truth.True ? 1 : 0;
        }

        return [];
    }
}

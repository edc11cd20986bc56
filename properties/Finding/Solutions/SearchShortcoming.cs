using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>Why integrating the cases of a goal leaves it undecided.</summary>
internal abstract record SearchShortcoming
{
    public sealed record UnconfirmedFailure : SearchShortcoming;

    public sealed record UnconfirmedExample : SearchShortcoming;

    public sealed record NoCaseFound : SearchShortcoming;

    public sealed record TooFewDecided(int Decided, int Needed) : SearchShortcoming;

    public sealed record TooManyUndecided(int Undecided, int Tried, CaseObstacle Commonest) : SearchShortcoming;

    /// <summary><paramref name="Commonest"/> is null if every case was decided.</summary>
    public sealed record NoExampleFound(int Decided, int Undecided, CaseObstacle? Commonest) : SearchShortcoming;
}

/// <summary>What keeps one case from being decided.</summary>
internal abstract record CaseObstacle
{
    public sealed record UndecidableAtom(Undecidable Atom) : CaseObstacle;

    public sealed record UnknownFate(UndeterminedReason Reason) : CaseObstacle;

    public sealed record DomainLeft : CaseObstacle;

    /// <summary>The sides of a strict comparison agree within the integration error.</summary>
    public sealed record SidesTooClose : CaseObstacle;

    /// <summary>A hypothesis holds only to within the integration error.</summary>
    public sealed record DoubtfulHypothesis : CaseObstacle;

    /// <summary>The fate is known, but does not settle the formula.</summary>
    public sealed record FateTellsNothing : CaseObstacle;
}

using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Checking.Numerical;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Solutions.Judging;

namespace FoodWebVerify.Properties.Finding.Solutions;

/// <summary>A case that search has integrated and judged.</summary>
internal sealed record Trial(Case Case, Judgement Given, Judgement Then, Fate Fate, int Steps, double[] Final)
{
    public bool Fails => Given.Grade == Grade.True && Then.Grade == Grade.False;

    /// <summary>Where a check of the fate should look, if it is a cycle or chaos without dying species.</summary>
    public AttractorGuess? Guess { get; init; }

    /// <summary>Whether the case was drawn on its own, not reached from another.</summary>
    public bool IsIndependent { get; init; }

    public bool IsMissed => Given.Grade < Grade.Unknown;

    public bool Passes => Given.Holds && Then.Holds;

    public bool IsUnknown => !IsMissed && !Passes && !Fails;

    public bool IsSuspect => IsUnknown && Given.Holds && Then.Grade < Grade.Unknown;

    /// <summary>Whether the fate rests on a rate that doubles cannot tell from 0.</summary>
    public bool IsMarginal => Fate is Settles { IsTrapped: false } or Cycles { IsNeutral: true };

    /// <summary>Whether a longer run might decide it.</summary>
    public bool IsUnfinished => IsUnknown && Fate is Undetermined { IsOutOfSteps: true };

    /// <summary>Whether it is what the search is after: an example, or else a counterexample.</summary>
    public bool Settles(bool wantsExample) => wantsExample ? Passes : Fails;
}

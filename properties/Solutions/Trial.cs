using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Properties.Search;

namespace FoodWebVerify.Properties.Solutions;

/// <summary>A case that search has integrated and judged.</summary>
internal sealed record Trial(Case Case, Judgement Given, Judgement Then, Fate Fate, int Steps, double[] Final)
{
    public bool IsMissed => Given.Grade < Grade.Unknown;

    public bool Passes => Given.Holds && Then.Holds;

    public bool Fails => Given.Grade == Grade.True && Then.Grade == Grade.False;

    public bool IsUnknown => !IsMissed && !Passes && !Fails;

    /// <summary>Whether a longer run might decide it.</summary>
    public bool IsUnfinished => IsUnknown && Fate is Undetermined { IsOutOfSteps: true };
}

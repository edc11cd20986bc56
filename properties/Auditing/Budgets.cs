namespace FoodWebVerify.Properties.Auditing;

/// <summary>How hard search tries, in units of about one floating-point operation.</summary>
internal static class Budgets
{
    /// <summary>Spent without meeting the hypotheses before sampling gives up.</summary>
    public const long Patience = 60_000_000;

    /// <summary>The same for a goal that only adds a way of failing: a direction of an iff, or an attractor.</summary>
    public const long SidePatience = 4_000_000;

    /// <summary>Climbing out of the conclusion before a proof is tried.</summary>
    public const long FirstClimb = 3_000_000;

    /// <summary>Climbing once a proof has failed.</summary>
    public const long DeepClimb = 80_000_000;

    /// <summary>Climbing towards each attractor that would break a claim about solutions.</summary>
    public const long AttractorClimb = 4_000_000;

    /// <summary>
    /// Solutions integrated for a claim that is already proved, unless a number of cases was asked for.
    /// </summary>
    public const int CasesBesideProof = 100;

    /// <summary>How many failing cases one search may put to certification.</summary>
    public const int Certifications = 6;

    /// <summary>A goal that only adds a way of failing gets this many cases.</summary>
    public const int SideCases = 600;
}

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>Why a run shows no fate.</summary>
internal enum UndeterminedReason
{
    /// <summary>The steps allowed are spent. A longer run might tell.</summary>
    OutOfSteps,

    /// <summary>The run reached its last time without a clear trend.</summary>
    NoTrend,

    /// <summary>A variable passed the range of doubles.</summary>
    Overflow,

    /// <summary>The integrator could take no further step.</summary>
    Singularity,

    /// <summary>Integration error, and not the equations, took a variable out of its domain.</summary>
    StrayedFromDomain,

    /// <summary>A fate was read, but a second check did not bear it out.</summary>
    NotConfirmed,
}

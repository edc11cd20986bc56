namespace FoodWebVerify.Oracle.Integration;

/// <summary>How a run ended. After a failure the state is that of the last accepted step.</summary>
internal enum RunStatus
{
    Running,

    /// <summary>The end time was reached.</summary>
    Reached,

    /// <summary>The observer asked to stop.</summary>
    Stopped,

    /// <summary>
    /// The step shrank to nothing: a blow-up in finite time, or a singularity of the right-hand side.
    /// </summary>
    Collapsed,

    /// <summary>The solution grew until its arithmetic left the range of doubles.</summary>
    Overflowed,

    /// <summary>The right-hand side has no finite value at the state.</summary>
    Undefined,

    /// <summary><see cref="IntegrationOptions.MaxSteps"/> steps were tried.</summary>
    BudgetSpent,
}

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>What the reader asks about the meaning of formulas, so that one pass lists every error of a file.</summary>
internal interface IMeaningCheck
{
    /// <summary>The names of the format's functions and predicates.</summary>
    IReadOnlyCollection<string> Functions { get; }

    /// <summary>Adds the model's faults to the errors, and says whether there were none.</summary>
    bool Passes(ModelSpec model, ErrorList errors);

    /// <summary>Adds the statement's faults to the errors.</summary>
    void Check(Statement statement, ErrorList errors);
}

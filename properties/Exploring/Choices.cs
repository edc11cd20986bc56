namespace FoodWebVerify.Properties.Exploring;

/// <summary>Which model of a paper file to explore, and at which values, as the user wrote it.</summary>
internal sealed record Choices
{
    /// <summary>Null for the default model.</summary>
    public string? Model { get; init; }

    /// <summary>Null for the model's first value set.</summary>
    public string? ValueSet { get; init; }

    /// <summary>Each is "b=0.2", or several such with commas between them.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];
}

namespace FoodWebVerify.Reports.Findings;

/// <summary>
/// One error, with every statement of the paper that fails through it. The one that matters most comes first.
/// </summary>
internal sealed record Finding(int Number, IReadOnlyList<Entry> Failures)
{
    public Entry Lead => Failures[0];

    public bool IsMinor => Lead.IsMinorFailure;

    /// <summary>Findings and minor notes are numbered apart.</summary>
    public string Name => IsMinor ? $"Note {Number}" : $"Finding {Number}";

    public string Anchor => IsMinor ? $"note-{Number}" : $"finding-{Number}";
}

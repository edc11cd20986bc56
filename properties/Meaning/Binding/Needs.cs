namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>What a piece of syntax takes for granted or refers to, in order of first mention.</summary>
internal sealed class Needs
{
    public OrderedSet<Guard> Guards { get; set; } = [];

    /// <summary>Conditions of definedness that apply only where a point exists.</summary>
    public OrderedSet<Formula> Conditions { get; } = [];

    /// <summary>Points that are used, and so are taken to exist.</summary>
    public OrderedSet<string> Points { get; } = [];

    /// <summary>Points that stand in exists().</summary>
    public OrderedSet<string> Asked { get; } = [];

    /// <summary>Points that stand in equilibrium(): a witness shows them, whatever their signs.</summary>
    public OrderedSet<string> Shown { get; } = [];

    /// <summary>Points whose eigenvalues matter.</summary>
    public OrderedSet<string> Spectra { get; } = [];

    public void Add(Needs other)
    {
        Guards.AddRange(other.Guards);
        Conditions.AddRange(other.Conditions);
        Points.AddRange(other.Points);
        Asked.AddRange(other.Asked);
        Shown.AddRange(other.Shown);
        Spectra.AddRange(other.Spectra);
    }
}

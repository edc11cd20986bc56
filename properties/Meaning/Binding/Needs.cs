using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>What a piece of syntax takes for granted or refers to, in order of first mention.</summary>
internal sealed class Needs
{
    /// <summary>Where the written expressions of the atom being bound are defined.</summary>
    public OrderedSet<Guard> Guards { get; set; } = [];

    /// <summary>
    /// The same for operations on what our own formulas gave, which mean nothing unless the provisos hold.
    /// </summary>
    public OrderedSet<Guard> DerivedGuards { get; set; } = [];

    /// <summary>The same for the model's rates in it, which may still have a value on the boundary.</summary>
    public OrderedSet<Guard> RateGuards { get; set; } = [];

    /// <summary>Where our formulas for the atom being bound are right.</summary>
    public OrderedSet<Proviso> Provisos { get; set; } = [];

    /// <summary>The counts and limits written in the atom being bound, even if they have cancelled.</summary>
    public OrderedSet<Expr> Quantities { get; set; } = [];

    /// <summary>Where the written expressions of the finished atoms are defined.</summary>
    public OrderedSet<Formula> Conditions { get; } = [];

    /// <summary>Points that are used, and so are taken to exist.</summary>
    public OrderedSet<string> Points { get; } = [];

    /// <summary>Points that stand in exists().</summary>
    public OrderedSet<string> Asked { get; } = [];

    /// <summary>Points that stand in count().</summary>
    public OrderedSet<string> Counted { get; } = [];

    /// <summary>Points that stand in equilibrium(): a witness shows them, whatever their signs.</summary>
    public OrderedSet<string> Shown { get; } = [];

    /// <summary>Points whose eigenvalues matter.</summary>
    public OrderedSet<string> Spectra { get; } = [];

    /// <summary>What to tell a reader about the predicates at a witness.</summary>
    public OrderedSet<Diagnosis> Diagnoses { get; } = [];

    public IEnumerable<Guard> AllGuards => Guards.Concat(DerivedGuards).Concat(RateGuards);

    /// <summary>Notes a written operation whose operands have just been bound.</summary>
    public void Add(Guard guard) => (Provisos.Count == 0 ? Guards : DerivedGuards).Add(guard);

    /// <summary>Replaces each guard, or drops it for null.</summary>
    public void ChangeGuards(Func<Guard, Guard?> change)
    {
        Guards = [.. Guards.Select(change).OfType<Guard>()];
        DerivedGuards = [.. DerivedGuards.Select(change).OfType<Guard>()];
        RateGuards = [.. RateGuards.Select(change).OfType<Guard>()];
    }

    public void Require(Formula condition, string otherwise) => Provisos.Add(new Proviso(condition, otherwise));

    public void Add(Needs other)
    {
        Guards.AddRange(other.Guards);
        DerivedGuards.AddRange(other.DerivedGuards);
        RateGuards.AddRange(other.RateGuards);
        Provisos.AddRange(other.Provisos);
        Quantities.AddRange(other.Quantities);
        Conditions.AddRange(other.Conditions);
        Points.AddRange(other.Points);
        Asked.AddRange(other.Asked);
        Counted.AddRange(other.Counted);
        Shown.AddRange(other.Shown);
        Spectra.AddRange(other.Spectra);
        Diagnoses.AddRange(other.Diagnoses);
    }
}

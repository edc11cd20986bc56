using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>One model of a paper file. Dictionaries keep the order of the file.</summary>
internal sealed class ModelSpec
{
    /// <summary>Null for the default model.</summary>
    public string? Name { get; init; }

    public required IReadOnlyList<string> Variables { get; init; }

    /// <summary>The right-hand side of each variable.</summary>
    public required IReadOnlyList<Node> Rates { get; init; }

    public required IReadOnlyList<string> Parameters { get; init; }

    /// <summary>Only the domains that are written; the others are (0, inf).</summary>
    public required IReadOnlyDictionary<string, Domain> Domains { get; init; }

    public required IReadOnlyList<Node> Assumptions { get; init; }

    public required IReadOnlyDictionary<string, PointSpec> Points { get; init; }

    public required IReadOnlyDictionary<string, Node> Definitions { get; init; }

    public required IReadOnlyDictionary<string, IReadOnlyDictionary<string, Rational>> ValueSets { get; init; }

    /// <summary>
    /// Named starting points. One may leave variables out, and may lie on the boundary of the domain.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, Rational>> Starts { get; init; } =
        new Dictionary<string, IReadOnlyDictionary<string, Rational>>();
}

/// <summary>
/// A named equilibrium: exactly one of <paramref name="Coordinates"/> (one per variable) and <paramref name="Alive"/>
/// is set.
/// </summary>
internal sealed record PointSpec(
    IReadOnlyList<Node>? Coordinates,
    IReadOnlyList<string>? Alive,
    SourcePosition Position
);

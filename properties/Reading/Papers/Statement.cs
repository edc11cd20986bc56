using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>The mathematics of a claim, and all that the checker ever sees of it.</summary>
internal sealed record Statement
{
    public required ModelSpec Model { get; init; }

    public IReadOnlyList<Node> Given { get; init; } = [];

    public required IReadOnlyList<Node> Then { get; init; }

    /// <summary>Empty when the claim is a plain implication.</summary>
    public IReadOnlyList<Node> Iff { get; init; } = [];

    public Quantifier Quantifier { get; init; }

    /// <summary>Whether an example is what the claim asks for.</summary>
    public bool IsExistential => Quantifier != Quantifier.All;

    /// <summary>The parameters and symbols that `values`, `at` and `vary` together leave fixed.</summary>
    public IReadOnlyDictionary<string, Rational> Fixed { get; init; } = new Dictionary<string, Rational>();

    /// <summary>The digits of those fixed values that are written as one number. No verdict depends on them.</summary>
    public IReadOnlyDictionary<string, NumberNode> Literals { get; init; } = new Dictionary<string, NumberNode>();

    public IReadOnlyDictionary<string, Rational> Start { get; init; } = new Dictionary<string, Rational>();

    /// <summary>The species of the face that the claim works in; null for all.</summary>
    public IReadOnlyList<string>? On { get; init; }

    public IReadOnlyList<string> Symbols { get; init; } = [];

    /// <summary>Domains written in the claim. They take the place of the model's.</summary>
    public IReadOnlyDictionary<string, Domain> Domains { get; init; } = new Dictionary<string, Domain>();

    public IReadOnlyDictionary<string, Node> Definitions { get; init; } = new Dictionary<string, Node>();
}

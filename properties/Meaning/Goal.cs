using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Meaning;

internal enum UnknownKind
{
    Parameter,
    Symbol,
    State,
    Start,

    /// <summary>A positive coordinate of an <see cref="AlivePoint"/>.</summary>
    Coordinate,
}

/// <summary>A symbol that a case gives a value. One that the claim fixes stays a symbol in formulas.</summary>
internal sealed record Unknown(string Name, UnknownKind Kind, Domain Domain, Rational? Fixed = null);

/// <summary>
/// An equilibrium without a formula. Its coordinates are unknowns in the face and 0 outside, and its equations vanish.
/// </summary>
internal sealed record AlivePoint(
    string Name,
    Face Face,
    IReadOnlyList<Expr> Coordinates,
    IReadOnlyList<Expr> Equations
);

/// <summary>
/// What search, certification and proof all work on. A case gives each unknown a value in its domain such that the
/// equations of the points hold; it counts if <see cref="Presupposed"/> and <see cref="Given"/> are true, and then it
/// must meet <see cref="Then"/>. A comparison with an undefined side is neither true nor false; only
/// <see cref="Presupposed"/> says what is defined.
/// </summary>
/// <remarks>
/// A goal is one implication about all cases. A claim may need several: see <see cref="BoundClaim"/>.
/// <see cref="Goals"/> derives those that ask for an example or for a contradiction.
/// </remarks>
internal sealed record Goal
{
    /// <summary>The model, restricted to the claim's face.</summary>
    public required OdeSystem System { get; init; }

    /// <summary>
    /// The system's parameters first and in its order, then symbols, the state if any variable occurs, coordinates,
    /// and, in a goal about solutions, one start per variable.
    /// </summary>
    public required IReadOnlyList<Unknown> Unknowns { get; init; }

    public IReadOnlyList<AlivePoint> Points { get; init; } = [];

    public IReadOnlyList<Quantity> Quantities { get; init; } = [];

    /// <summary>
    /// What the wording takes for granted: points given by formula exist, denominators are not 0, radicands are not
    /// negative.
    /// </summary>
    public Formula Presupposed { get; init; } = new Literal(true);

    public Formula Given { get; init; } = new Literal(true);

    public required Formula Then { get; init; }

    /// <summary>
    /// Whether a point may match equilibria that its equations do not give. No proof covers those cases.
    /// </summary>
    public bool MayMissCases =>
        Points.Any(point => !System.OnFace(point.Face).IsComplete(Stratum.Alive(System, point.Face).Domains));

    public Formula Hypotheses => Formulas.And(Presupposed, Given);

    public bool IsAboutSolutions =>
        Quantities.OfType<SolutionValue>().Any() || Given.Atoms().Concat(Then.Atoms()).OfType<SolutionAtom>().Any();
}

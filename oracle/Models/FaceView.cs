using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models.Limits;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Models;

/// <summary>
/// Evaluates functions of the state on a face: as written where that is defined, else by a limit from inside.
/// </summary>
internal sealed class FaceView
{
    private readonly Dictionary<string, Expr> zeros;
    private readonly List<string> onBoundary;
    private readonly Ranges parameters;
    private readonly Ranges nearFace;
    private readonly IReadOnlyList<string> variables;

    // Mirrors the variables that are negative inside the domain, so that all tend to 0 from above.
    private readonly Dictionary<string, Expr> fromAbove;

    // Whether the zeros leave the state inside the domain.
    private readonly bool isInside;

    public FaceView(OdeSystem system, Face face)
    {
        var absent = Enumerable.Range(0, system.Dimension).Where(i => !face.Contains(i)).ToList();
        zeros = absent.ToDictionary(i => system.Variables[i], _ => Expr.Zero);

        // A variable of either sign is 0 inside its domain, where no limit is taken.
        var atEnd = absent.FindAll(i => system.Domains[i].Low == 0 || system.Domains[i].High == 0);
        onBoundary = atEnd.ConvertAll(i => system.Variables[i]);
        fromAbove = atEnd
            .Where(i => system.Domains[i].High == 0)
            .Select(i => system.Variables[i])
            .ToDictionary(name => name, name => -Expr.Symbol(name));
        isInside = absent.TrueForAll(i =>
            (system.Domains[i] with { LowClosed = false, HighClosed = false }).Contains(0)
        );
        variables = system.Variables;
        parameters = system.ParameterRanges;
        nearFace = system.ParameterRanges.With(
            face.Indices.Select(i => (system.Variables[i], RangeOnFace(system.Domains[i])))
        );
    }

    /// <summary>
    /// The values of a variable of the face for which a limit is right: the closure, less an end at 0.
    /// </summary>
    public static Domain RangeOnFace(Domain domain) =>
        domain.Closure with
        {
            LowClosed = domain.Low is { IsZero: false },
            HighClosed = domain.High is { IsZero: false },
        };

    /// <param name="function">A function of the variables and parameters.</param>
    /// <param name="guards">Where it is defined, with the conditions of any parts that have been folded away.</param>
    public FaceValue Of(Expr function, IReadOnlyList<Guard> guards)
    {
        var byBoundary = guards.ToLookup(guard => guard.Mentions(onBoundary.Contains));
        if (!byBoundary[true].Any(guard => FailsOnFace(guard.Map(AsWritten))))
        {
            return new FaceValue(FaceValueKind.AsWritten, AsWritten(function), OnFace(guards), AtBoundary(guards));
        }

        var free = OnFace(byBoundary[false]);
        if (byBoundary[true].All(HoldsNearFace) && LimitOf(function) is { } limit)
        {
            return new FaceValue(FaceValueKind.Limit, limit, free, AtBoundary(byBoundary[false]));
        }

        var excludesZero = BoundaryLimit.ExcludesZero(function.Substitute(fromAbove), onBoundary, nearFace);
        return new FaceValue(
            excludesZero ? FaceValueKind.NoZeroLimit : FaceValueKind.Unknown,
            null,
            free,
            AtBoundary(byBoundary[false])
        );
    }

    private Expr? LimitOf(Expr function) =>
        BoundaryLimit.Of(function.Substitute(fromAbove), onBoundary, nearFace) is { } limit ? AsWritten(limit) : null;

    private bool HoldsNearFace(Guard guard) => new Expander(onBoundary, nearFace).Holds(guard.Substitute(fromAbove));

    private List<Guard> OnFace(IEnumerable<Guard> guards) =>
        [.. guards.Select(guard => guard.Map(AsWritten)).Where(guard => !IsPowerOfZero(guard)).Distinct()];

    // On the boundary, a pole in any variable may be cancelled by the ones that vanish, as in x sin(y)/y at the origin.
    private List<Guard> AtBoundary(IEnumerable<Guard> guards) =>
        isInside ? [] : OnFace(guards.Where(guard => guard.Mentions(variables.Contains)));

    private bool IsPowerOfZero(Guard guard) => guard.Exponent is { } exponent && IsPowerOfZero(guard.Operand, exponent);

    // The signs of the variables are not used: a point given by formula is evaluated whatever its coordinates are.
    private bool IsPowerOfZero(Expr radix, Expr exponent) =>
        parameters.Of(radix).IsZero() && parameters.Of(exponent).IsPositive();

    private bool FailsOnFace(Guard guard) =>
        guard.Op != Op.Sqrt && nearFace.Of(guard.Operand).IsZero() && !IsPowerOfZero(guard);

    // 0^v is 0 for v > 0, although the exp(v ln 0) that stands for it has no value.
    private Expr AsWritten(Expr function)
    {
        var values = new Dictionary<Expr, Expr>();
        foreach (var node in ExprWalk.Nodes([function]))
        {
            if (node.Left is null)
            {
                values[node] = zeros.GetValueOrDefault(node.Name, node);
            }
            else if (
                node.AsPower() is var (radix, exponent)
                && IsPowerOfZero(values[radix], values.GetValueOrDefault(exponent, exponent))
            )
            {
                values[node] = Expr.Zero;
            }
            else
            {
                values[node] = node.With(values[node.Left], node.Right is null ? null : values[node.Right]);
            }
        }

        return values[function];
    }
}

using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Meaning.Predicates.NormalForms;

/// <summary>
/// The flow u' = a u² + c u³ + … on the centre manifold of a simple zero eigenvalue, where u is the change of one
/// variable. With null vectors v and w such that w v = 1, a = w B(v, v)/2. If that is 0, c = w (C(v, v, v) + 3 B(v,
/// h))/6 where J h = -B(v, v) (Kuznetsov, Elements of Applied Bifurcation Theory, sections 5.4 and 8.7).
/// </summary>
/// <remarks>
/// adj(J) is t v w', and its trace t is the product of the other eigenvalues. The variable can serve as u where its
/// diagonal entry, the <see cref="Pivot"/>, is not 0, and some variable always can. Its column is then a multiple of v
/// and its row a multiple of w. The scaled coefficients need no division.
/// </remarks>
internal sealed class ZeroMode(RateDerivatives rates, ExprMatrix adjugate, int index)
{
    public int Index => index;

    public string Variable => rates.System.Variables[index];

    public Expr Pivot => adjugate[index, index];

    /// <summary>t, the product of the other eigenvalues.</summary>
    public Expr Others => adjugate.Trace();

    /// <summary>v times the pivot.</summary>
    public Expr[] Direction { get; } = [.. Enumerable.Range(0, rates.Size).Select(row => adjugate[row, index])];

    /// <summary>2 a t Pivot². It is 0 where the pivot is.</summary>
    public Expr ScaledQuadratic => Projected(Curvature);

    /// <summary>2 a t Pivot² v. Solutions on the centre manifold leave the point in the direction of a v.</summary>
    public Expr[] ScaledEscape => adjugate.Times(Curvature);

    /// <summary>6 c t Pivot⁴, where a is 0. It is 0 where the pivot is.</summary>
    public Expr ScaledCubic
    {
        get
        {
            var direct = Projected(rates.Along(Direction, Direction, Direction));
            var throughManifold = Projected(rates.Along(Direction, ScaledSolution(Curvature)));
            return Pivot * direct + 3 * throughManifold;
        }
    }

    public Expr Quadratic => ScaledQuadratic / (2 * Others * Pivot.Pow(2));

    public Expr Cubic => ScaledCubic / (6 * Others * Pivot.Pow(4));

    private Expr[] Curvature => field ??= rates.Along(Direction, Direction);

    /// <summary>One for each variable whose pivot is not visibly 0.</summary>
    public static List<ZeroMode> Of(RateDerivatives rates)
    {
        var adjugate = rates.Jacobian.Adjugate();
        var indices = Enumerable.Range(0, rates.Size).Where(i => !adjugate[i, i].IsZero);
        return [.. indices.Select(i => new ZeroMode(rates, adjugate, i))];
    }

    /// <summary>t w times the vector.</summary>
    public Expr Projected(IReadOnlyList<Expr> vector) =>
        Expr.Sum(vector.Select((entry, column) => adjugate[index, column] * entry));

    /// <summary>
    /// The pivot times the h with J h + vector = 0 that leaves u alone, where w times the vector is 0. The row and
    /// column of u can be left out: the rest has the pivot as its determinant, and the row follows from the others.
    /// </summary>
    public Expr[] ScaledSolution(IReadOnlyList<Expr> vector)
    {
        int[] others = [.. Enumerable.Range(0, rates.Size).Where(k => k != index)];
        var solution = rates.Jacobian.Principal(others).Adjugate().Times([.. others.Select(k => vector[k])]);
        return [.. solution[..index].Select(entry => -entry), Expr.Zero, .. solution[index..].Select(entry => -entry)];
    }
}

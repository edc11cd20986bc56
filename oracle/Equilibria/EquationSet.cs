using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// Equations in some unknowns, prepared once for solving at many parameter values. Immutable and shared between
/// threads.
/// </summary>
internal sealed class EquationSet
{
    private readonly Lazy<List<Cascade>?> cascades;
    private readonly Lazy<TypicalSizes> sizes;

    public EquationSet(IReadOnlyList<Expr> equations, IReadOnlyList<string> unknowns, IReadOnlyList<string> parameters)
    {
        Expr[] kept = [.. equations.Where(equation => !equation.IsZero)];
        Expr[] slopes = [.. kept.SelectMany(equation => unknowns.Select(equation.Diff))];
        (Count, UnknownCount, ParameterCount) = (kept.Length, unknowns.Count, parameters.Count);
        Linearisation = new Tape([.. parameters, .. unknowns], [.. kept, .. slopes]);
        IsLinear = !ExprWalk.Symbols(slopes).Intersect(unknowns).Any();
        cascades = new(() => new CascadePlanner(parameters, unknowns).Plan(kept));
        sizes = new(() => new TypicalSizes(kept, unknowns, parameters));
    }

    public int Count { get; }

    public int UnknownCount { get; }

    public int ParameterCount { get; }

    /// <summary>
    /// From the parameters and then the unknowns, gives the equations and then their Jacobian row by row.
    /// </summary>
    public Tape Linearisation { get; }

    public bool IsLinear { get; }

    public TypicalSizes Sizes => sizes.Value;

    /// <summary>Triangular forms that together hold every solution; null if elimination fails.</summary>
    public IReadOnlyList<Cascade>? Cascades => cascades.Value;
}

using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>A number that only the solution from the case's start gives.</summary>
internal abstract record SolutionValue(string Name) : Quantity(Name)
{
    /// <summary>The expressions that it is made of.</summary>
    public abstract IReadOnlyList<Expr> Parts { get; }

    /// <summary>True where it has a value. Each comparison that uses it stands beside this.</summary>
    public abstract Formula Exists { get; }

    public abstract SolutionValue Substitute(IReadOnlyDictionary<string, Expr> values);
}

/// <summary>A function of the solution, written as inside a <see cref="SolutionAtom"/>, at a constant time.</summary>
internal sealed record ValueAtTime(string Name, Expr Time, Expr Function) : SolutionValue(Name)
{
    public override IReadOnlyList<Expr> Parts => [Time, Function];

    public override Formula Exists => new Reaches(Time);

    public override SolutionValue Substitute(IReadOnlyDictionary<string, Expr> values) =>
        new ValueAtTime(Name, Time.Substitute(values), Function.Substitute(values));
}

/// <summary>The least period of the closed orbit that the solution is or tends to.</summary>
internal sealed record OrbitPeriod(string Name) : SolutionValue(Name)
{
    public override IReadOnlyList<Expr> Parts => [];

    public override Formula Exists => new IsPeriodic();

    public override SolutionValue Substitute(IReadOnlyDictionary<string, Expr> values) => this;
}

using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>What a piece of syntax stands for.</summary>
internal abstract record Term
{
    /// <summary>For error messages.</summary>
    public abstract string Kind { get; }

    public static implicit operator Term(Expr value) => new NumberTerm(value);

    public static implicit operator Term(Formula value) => new FormulaTerm(value);

    public static implicit operator Term(ExprMatrix value) =>
        new ListTerm([
            .. value
                .Entries.Chunk(value.Size)
                .Select(row => new ListTerm([.. row.Select(entry => new NumberTerm(entry))])),
        ]);
}

/// <summary><paramref name="Unit"/> is set for a literal: one unit of its last decimal, or 0 for an integer.</summary>
internal sealed record NumberTerm(Expr Value, Rational? Unit = null) : Term
{
    public override string Kind => "a number";
}

internal sealed record FormulaTerm(Formula Value) : Term
{
    public override string Kind => "a formula that is true or false";
}

internal sealed record ListTerm(IReadOnlyList<Term> Items) : Term
{
    public override string Kind => $"a list of {Items.Count}";
}

internal sealed record PointTerm(string Name) : Term
{
    public override string Kind => "a point";
}

/// <summary>eigenvalues(P), which only "=" with a list can use.</summary>
internal sealed record SpectrumTerm(ExprMatrix Jacobian) : Term
{
    public override string Kind => "a set of eigenvalues";
}

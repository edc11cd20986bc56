using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>
/// The assertion that a polynomial has one of some signs, and the reason. Steps share their premises, and compare by
/// reference.
/// </summary>
internal sealed class SignStep(Polynomial polynomial, Relation signs, Rule rule)
{
    public Polynomial Polynomial => polynomial;

    public Relation Signs => signs;

    public Rule Rule => rule;

    public bool IsAbsurd => signs == Proofs.Signs.None;
}

internal readonly record struct StepPower(SignStep Step, int Power = 1);

/// <summary>Why a step holds.</summary>
internal abstract record Rule
{
    public abstract IEnumerable<SignStep> Premises { get; }
}

/// <summary>
/// A comparison with its denominators cleared: the numerator, times each odd factor of the denominator whose sign is
/// not supplied.
/// </summary>
internal sealed record Stated(Comparison Source, IReadOnlyList<SignStep> Denominators) : Rule
{
    public override IEnumerable<SignStep> Premises => Denominators;
}

/// <summary>One case of an enclosing <see cref="BySign"/>.</summary>
internal sealed record Supposed : Rule
{
    public override IEnumerable<SignStep> Premises => [];
}

/// <summary>The signs of the terms, given those of the variables.</summary>
internal sealed record Inspected(IReadOnlyList<SignStep> Variables) : Rule
{
    public override IEnumerable<SignStep> Premises => Variables;
}

/// <summary>The identity: the multiplier times the polynomial to the power is the sum of the products.</summary>
internal sealed record Combined(
    IReadOnlyList<StepPower> Multiplier,
    int Power,
    IReadOnlyList<IReadOnlyList<StepPower>> Products
) : Rule
{
    public override IEnumerable<SignStep> Premises =>
        Products.Prepend(Multiplier).SelectMany(product => product).Select(factor => factor.Step);
}

/// <summary>
/// The pseudo-remainder of a fact by an equation in one variable, whose leading coefficient is the polynomial of
/// <paramref name="Lead"/>.
/// </summary>
internal sealed record Reduced(SignStep Fact, SignStep Equation, int Variable, SignStep Lead) : Rule
{
    public override IEnumerable<SignStep> Premises => [Fact, Equation, Lead];
}

/// <summary>
/// The mean of n numbers that are not negative is at least any n-th root of their product: their sum minus n times the
/// root is not negative.
/// </summary>
internal sealed record Means(IReadOnlyList<SignStep> Terms, Polynomial Root) : Rule
{
    public override IEnumerable<SignStep> Premises => Terms;
}

/// <summary>Two facts about the same polynomial.</summary>
internal sealed record Both(SignStep First, SignStep Second) : Rule
{
    public override IEnumerable<SignStep> Premises => [First, Second];
}

/// <summary>Cases that cover every sign of one polynomial, each of which leads to a contradiction.</summary>
internal sealed record BySign(IReadOnlyList<SignCase> Cases) : Rule
{
    public override IEnumerable<SignStep> Premises => Cases.Select(signCase => signCase.Contradiction);
}

internal readonly record struct SignCase(SignStep Supposition, SignStep Contradiction);

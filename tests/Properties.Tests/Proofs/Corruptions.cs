using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.Proofs;

/// <summary>Copies of a certificate with one change that makes it wrong. Each is built only when called for.</summary>
internal static class Corruptions
{
    public static IEnumerable<Func<Certificate>> Of(Certificate certificate) =>
        certificate switch
        {
            ByCases cases => cases.Branches.SelectMany(
                (branch, i) =>
                    Of(branch)
                        .Select(corrupt =>
                            Make(() =>
                                cases with
                                {
                                    Branches = [.. cases.Branches.Select((other, j) => j == i ? corrupt() : other)],
                                }
                            )
                        )
                        .Append(() => cases with { Branches = [.. cases.Branches.Where((_, j) => j != i)] })
            ),
            ByLaw law => Of(law.Rest)
                .Select(corrupt => Make(() => law with { Rest = corrupt() }))
                .Append(() => law.Rest),
            ByAlgebra algebra => from step in algebra.Contradiction.Derivation()
            from wrong in WrongVersions(step)
            select Make(() =>
                algebra with
                {
                    Contradiction = Replace(algebra.Contradiction, new() { [step] = wrong }),
                }
            ),
            ByBoxes { Pieces: not null } boxes => [() => boxes with { Pieces = null }],
            ByNarrowing { Pieces: not null } narrowing =>
            [
                () => narrowing with { Pieces = null },
                () => narrowing with { Solved = [] },
                () => narrowing with { Others = [.. narrowing.Others, Formulas.False] },
                () => narrowing with { Equations = [.. narrowing.Equations.Select(one => one with { Right = 1000 })] },
            ],
            _ => [],
        };

    private static Func<Certificate> Make(Func<Certificate> make) => make;

    private static IEnumerable<SignStep> WrongVersions(SignStep step)
    {
        if (step.Signs.IsStrict())
        {
            yield return new SignStep(step.Polynomial, step.Signs.Flipped(), step.Rule);
        }

        if (step.Rule is Stated or Reduced or Means or Combined { Multiplier: [] })
        {
            yield return new SignStep(step.Polynomial + Polynomial.One, step.Signs, step.Rule);
        }

        if (step.Rule is not Supposed)
        {
            yield return new SignStep(step.Polynomial, step.Signs, new Supposed());
        }

        if (
            step.Rule is Combined { Products.Count: > 1 } sum
            && sum.Products[0].All(factor => !factor.Step.Polynomial.IsZero)
        )
        {
            yield return new SignStep(step.Polynomial, step.Signs, sum with { Products = [.. sum.Products.Skip(1)] });
        }

        if (step.Rule is BySign split)
        {
            yield return new SignStep(step.Polynomial, step.Signs, new BySign([.. split.Cases.Skip(1)]));
        }
    }

    private static SignStep Replace(SignStep step, Dictionary<SignStep, SignStep> done)
    {
        SignStep New(SignStep old) => Replace(old, done);
        StepPower[] Product(IEnumerable<StepPower> product) =>
            [.. product.Select(factor => factor with { Step = New(factor.Step) })];

        return done.TryGetValue(step, out var known)
            ? known
            : done[step] = new SignStep(
                step.Polynomial,
                step.Signs,
                step.Rule switch
                {
                    Stated rule => rule with { Denominators = [.. rule.Denominators.Select(New)] },
                    Inspected rule => new Inspected([.. rule.Variables.Select(New)]),
                    Combined rule => new Combined(
                        Product(rule.Multiplier),
                        rule.Power,
                        [.. rule.Products.Select(Product)]
                    ),
                    Reduced rule => new Reduced(New(rule.Fact), New(rule.Equation), rule.Variable, New(rule.Lead)),
                    Means rule => rule with { Terms = [.. rule.Terms.Select(New)] },
                    Both rule => new Both(New(rule.First), New(rule.Second)),
                    BySign rule => new BySign([
                        .. rule.Cases.Select(one => new SignCase(New(one.Supposition), New(one.Contradiction))),
                    ]),
                    _ => step.Rule,
                }
            );
    }
}

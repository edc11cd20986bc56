using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Finding.SolutionProofs;
using FoodWebVerify.Properties.Finding.Solutions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Tests.Search;

namespace FoodWebVerify.Properties.Tests.Proofs.Solutions;

public class SoundnessTests
{
    // FWVERIFY_ALL_MUTANTS=1 tries every mutant instead of one in so many.
    private static readonly int Stride = Environment.GetEnvironmentVariable("FWVERIFY_ALL_MUTANTS") is null ? 17 : 1;

    private static readonly Lazy<List<(ClaimSpec Claim, Goal Goal, SolutionCertificate Certificate)>> Proved = new(() =>
        [
            .. from claim in Textbook.That(Expectation.Holds)
            let goal = Textbook.GoalOf(claim.Statement)
            select (claim, goal, SolutionProver.Find(goal)),
        ]
    );

    [Fact]
    public void NoArgumentForATrueClaimCarriesOverToAFalseOneOfTheSameModel()
    {
        var pairs = (
            from claim in Textbook.That(Expectation.Fails)
            let goal = Textbook.GoalOf(claim.Statement)
            let start = Textbook.Start(goal)
            from proved in Proved.Value
            where proved.Claim.Statement.Model == claim.Statement.Model
            select (claim.Id, Goal: goal, Start: start, proved.Certificate)
        ).ToList();
        Assert.InRange(pairs.Count, 100, int.MaxValue);
        Assert.All(pairs, pair =>
            Assert.False(
                CheckedProof.Of(pair.Goal, pair.Certificate) is not null
                    || Textbook.Follows(pair.Start, pair.Certificate.Steps),
                pair.Id
            )
        );
    }

    [Fact]
    public void CorruptedCertificatesAreRejected()
    {
        var corrupted = Proved
            .Value.SelectMany(
                proved => Corruptions(proved.Certificate),
                (proved, certificate) => (proved.Claim.Id, proved.Goal, certificate)
            )
            .ToList();
        Assert.InRange(corrupted.Count, 300, int.MaxValue);
        Assert.All(corrupted, entry => Assert.True(CheckedProof.Of(entry.Goal, entry.certificate) is null, entry.Id));
    }

    [Fact]
    public void NoMutantIsBothProvedAndRefuted()
    {
        var mutants = Textbook
            .That(Expectation.Holds)
            .SelectMany(claim => Mutants(claim.Statement), (claim, mutant) => (claim.Id, Mutant: mutant))
            .Where((_, i) => i % Stride == 0)
            .ToList();
        var proved = mutants
            .Select(entry => (entry.Id, Goal: Textbook.GoalOf(entry.Mutant)))
            .Where(entry => SolutionProver.Prove(entry.Goal, 500_000) is not null)
            .ToList();
        Console.WriteLine($"{proved.Count} of {mutants.Count} mutants are proved.");
        Assert.InRange(proved.Count, mutants.Count / 10, mutants.Count * 3 / 4);
        Assert.All(proved, entry =>
            Assert.True(
                !SolutionSearch.Run(entry.Goal, Quantifier.All, seed: 1, cases: 12, default).HasFailure,
                entry.Id
            )
        );
    }

    // Faults in the claim, and faults in the equations.
    private static IEnumerable<Statement> Mutants(Statement statement)
    {
        var model = statement.Model;
        var inEquations =
            from kind in new[] { FaultKind.FlipSign, FaultKind.DropFactor }
            from changed in PlantedFaults.Of(statement with { Given = [], Then = model.Rates }, kind)
            select statement with
            {
                Model = new ModelSpec
                {
                    Variables = model.Variables,
                    Rates = changed.Then,
                    Parameters = model.Parameters,
                    Domains = model.Domains,
                    Assumptions = model.Assumptions,
                    Points = model.Points,
                    Definitions = model.Definitions,
                    ValueSets = model.ValueSets,
                },
            };
        return Enum.GetValues<FaultKind>().SelectMany(kind => PlantedFaults.Of(statement, kind)).Concat(inEquations);
    }

    private static IEnumerable<SolutionCertificate> Corruptions(SolutionCertificate certificate)
    {
        var (steps, algebra) = certificate;
        if (algebra.Count > 0)
        {
            yield return certificate with
            {
                Algebra = [],
            };
            yield return certificate with
            {
                Algebra = [.. algebra.SkipLast(1), null],
            };
        }

        yield return certificate with
        {
            Steps = [.. steps.Skip(1)],
        };
        yield return certificate with
        {
            Steps = [.. steps.SkipLast(1)],
        };
        for (var i = 0; i < steps.Count; i++)
        {
            if (Falsified(steps[i]) is { } wrong)
            {
                yield return certificate with
                {
                    Steps = [.. steps.Take(i), wrong, .. steps.Skip(i + 1)],
                };
            }
        }

        for (var i = 0; i < algebra.Count; i++)
        {
            if (algebra[i] is ByTerms terms)
            {
                yield return certificate with
                {
                    Algebra =
                    [
                        .. algebra.Take(i),
                        terms with
                        {
                            Parts = [.. terms.Parts.SkipLast(1)],
                        },
                        .. algebra.Skip(i + 1),
                    ],
                };
                yield return certificate with
                {
                    Algebra =
                    [
                        .. algebra.Take(i),
                        terms with
                        {
                            Floors = Negated(terms.Floors),
                        },
                        .. algebra.Skip(i + 1),
                    ],
                };
            }
        }
    }

    private static Expr[] Negated(IEnumerable<Expr> values) => [.. values.Select(value => -value)];

    private static SolutionStep Falsified(SolutionStep step) =>
        step switch
        {
            SelfLimited limited => limited with { Species = 99 },
            BoundedSum sum => sum with { Weights = Negated(sum.Weights) },
            FallingSum sum => sum with { Weights = Negated(sum.Weights) },
            Uncrossed barrier => barrier with { Kept = (Comparison)barrier.Kept.Not() },
            Ceiling ceiling => ceiling with { Level = -1 },
            Floor floor => floor with { Level = floor.Level + 1 },
            InvadesBoundary boundary => boundary with { Faces = [.. boundary.Faces.Skip(1)] },
            Trapped trapped => trapped with
            {
                Function = trapped.Function with { Weights = Negated(trapped.Function.Weights) },
            },
            Attracted attracted => attracted with
            {
                Function = attracted.Function with { Point = [.. attracted.Function.Point.Select(value => value + 1)] },
            },
            Descends descends => new Descends(descends.Descent with { Weights = Negated(descends.Descent.Weights) }),
            ComesToRest rest => rest with { Descent = rest.Descent with { Weights = Negated(rest.Descent.Weights) } },
            Approaches approaches => approaches with { Level = approaches.Level + 1 },
            OnlyEquilibrium only => only with { Point = Negated(only.Point) },
            _ => null,
        };
}

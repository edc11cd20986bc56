using System.Globalization;
using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Benchmarks.Equilibria;

/// <summary>
/// The cost of the interior equilibria of each paper's first model, in floating point and certified, and whether the
/// counts agree.
/// </summary>
internal static class EquilibriumBenchmark
{
    private const int FloatingCases = 20_000;
    private const int CertifiedCases = 300;
    private const double Decades = 6;

    public static void Run()
    {
        Markdown.Heading("Equilibria");
        Markdown.Table("model", "floating point, µs", "certified, ms", "counts that agree");
        foreach (var paper in Repository.Papers().Select(PaperLoader.Read))
        {
            var (model, random) = (paper.Models[0], new Random(1));
            var system = ClaimBinder.SystemOf(model);
            var (finder, face) = (new EquilibriumFinder(system), Face.Full(system.Dimension));
            Rational[][] cases =
            [
                .. Enumerable
                    .Range(0, FloatingCases)
                    .Select(_ =>
                        system
                            .Parameters.Select(name =>
                                Draw(random, model.Domains.GetValueOrDefault(name, Domain.Positive))
                            )
                            .ToArray()
                    ),
            ];
            var doubles = Array.ConvertAll(cases, values => Array.ConvertAll(values, value => value.ToDouble()));
            int[] counts = [];
            var floating = Timing.Cpu(
                () => counts = Array.ConvertAll(doubles, values => finder.OnFace(face, values).Count),
                3
            );

            // Half are the cases with the most equilibria, which test the finder hardest.
            var all = Enumerable.Range(0, FloatingCases);
            var chosen = all.OrderByDescending(i => counts[i])
                .Take(CertifiedCases / 2)
                .Concat(all)
                .Distinct()
                .Take(CertifiedCases)
                .ToList();
            bool Agrees(int i) =>
                RootGuesser.Solver.EquilibriaOn(
                    system,
                    ExactPoint.Of(system.Parameters.Zip(cases[i]).ToDictionary()),
                    face
                )
                    is { Status: SolutionStatus.Complete } exact
                && exact.Points.Count == counts[i];

            var agreeing = 0;
            var certified = Timing.Cpu(() => agreeing = chosen.Count(Agrees));
            Markdown.Row(
                $"`{paper.Stem}`",
                $"{1e6 * floating / FloatingCases:F1}",
                $"{1e3 * certified / CertifiedCases:F1}",
                $"{agreeing} of {CertifiedCases}"
            );
        }
    }

    private static Rational Draw(Random random, Domain domain)
    {
        while (true)
        {
            var value = Rational.Parse(
                Math.Pow(10, Decades * (random.NextDouble() - 0.5)).ToString("G3", CultureInfo.InvariantCulture)
            );
            if (domain.Contains(value))
            {
                return value;
            }
        }
    }
}

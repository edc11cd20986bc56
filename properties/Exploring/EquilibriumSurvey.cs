using System.Numerics;
using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>One equilibrium of a survey.</summary>
/// <param name="State">Its coordinates, rounded.</param>
/// <param name="Exact">Null if it was only found in floating point.</param>
/// <param name="Counts">Where its eigenvalues lie, if that is certified.</param>
/// <param name="Eigenvalues">In floating point, the largest real part first.</param>
internal sealed record SurveyedEquilibrium(
    double[] State,
    ExactPoint? Exact,
    RootCounts? Counts,
    Complex[] Eigenvalues
);

/// <summary>The equilibria in the closure of the domain, at fixed values of all parameters.</summary>
internal sealed record EquilibriumSurvey(
    OdeSystem System,
    IReadOnlyList<SurveyedEquilibrium> Equilibria,
    SolutionStatus Status
)
{
    public const int DefaultDigits = 8;

    private const int LongestFraction = 12;
    private const string Numerical = " (numerical)";

    /// <summary>The states to which the survey is confined; null for all.</summary>
    public LevelSet? Level { get; init; }

    /// <summary>Whether the list is certain to be complete, and what else is not certain.</summary>
    public string Summary
    {
        get
        {
            var count = Equilibria.Count switch
            {
                0 => "No equilibrium",
                1 => "1 equilibrium",
                var many => $"{many} equilibria",
            };
            var place = Level is null ? "in the closure of the domain" : "in that set";
            var within = Level is null ? "" : " in that set";
            var verdict = Status switch
            {
                SolutionStatus.Complete => $"{count} {place}. The list is certified complete.",
                SolutionStatus.Continuum =>
                    $"There are infinitely many equilibria{within} (certified). The list is not complete: "
                        + "it holds only some of them.",
                _ => $"{count} found {place}. The list is not certified complete: " + "there may be others.",
            };
            return !Equilibria.Any(RestsOnFloatingPoint)
                ? verdict
                : $"{verdict} What is marked{Numerical} rests on floating point alone.";
        }
    }

    /// <summary>With a level set, only its equilibria, and their stability against disturbances within it.</summary>
    public static EquilibriumSurvey Of(OdeSystem system, LevelSet? level = null)
    {
        var solved = level?.Confine(system) ?? system;
        var exact = RootGuesser.Solver.AllEquilibria(solved, ExactPoint.Of(new Dictionary<string, Rational>()));
        var spectrum = new JacobianSpectrum(system);
        List<SurveyedEquilibrium> found =
        [
            .. exact.Points.Select(point =>
                Describe([.. system.Variables.Select(name => point.Approximate(Expr.Symbol(name)))], point)
            ),
        ];
        if (exact.Status == SolutionStatus.Incomplete)
        {
            var states = new EquilibriumFinder(solved).All([]).ToArray();
            found.AddRange([
                .. states
                    .Where(state => !found.Exists(known => EquilibriumList.AreSame(known.State, state)))
                    .Select(state => Describe(state, null)),
            ]);
        }

        var order = Comparer<double[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));
        return new(
            system,
            [.. found.OrderBy(one => one.State.Count(value => value != 0)).ThenBy(one => one.State, order)],
            exact.Status
        )
        {
            Level = level,
        };

        SurveyedEquilibrium Describe(double[] state, ExactPoint? point)
        {
            var counts = point is null ? null : CountRoots(system, point, level);

            // Each conserved total adds an eigenvalue 0, for a step out of the level set.
            var values = spectrum.Eigenvalues([], state).ToArray();
            var within = level is null ? values : [.. values.OrderBy(Complex.Abs).Skip(level.Laws.Count)];
            return new(state, point, counts, Tidied(values.All(Complex.IsFinite) ? within : values, counts));
        }
    }

    /// <param name="digits">
    /// Null to write short fractions as they are, and the rest to <see cref="DefaultDigits"/>.
    /// </param>
    public TextTable Table(int? digits) =>
        new(
            [.. System.Variables, "stability", "eigenvalues"],
            Equilibria.Select(one =>
                (IReadOnlyList<string>)
                    [
                        .. System.Variables.Select((_, i) => Coordinate(one, i, digits)),
                        Stability(one),
                        Spell(one.Eigenvalues),
                    ]
            )
        );

    private static RootCounts? CountRoots(OdeSystem system, ExactPoint point, LevelSet? level)
    {
        var signs = system.Variables.Select(name => point.SignOf(Expr.Symbol(name)).ToInt()).ToList();
        var view = system.OnFace(Face.Of(Enumerable.Range(0, system.Dimension).Where(i => signs[i] != 0))).View;
        var written = Spectrum.JacobianAtRest(system, i => signs[i] is 1 or -1);
        var entries = written.Entries.Select(entry => view.Of(entry, [.. Guard.In([entry])])).ToList();
        if (
            !entries.TrueForAll(entry =>
                entry.Value is not null && entry.Guards.All(guard => point.Meets(guard) == Truth.True)
            )
        )
        {
            return null;
        }

        var jacobian = new ExprMatrix(system.Dimension, (row, column) =>
            entries[row * system.Dimension + column].Value!
        );
        return Spectrum
            .BlockPolynomials(level?.Within(jacobian) ?? jacobian)
            .Select(block => RootCounts.Of(point, block))
            .Aggregate((RootCounts?)default(RootCounts), (sum, next) =>
                (sum, next) is ({ } a, { } b)
                    ? new RootCounts(a.Left + b.Left, a.Right + b.Right, a.Imaginary + b.Imaginary, a.Real + b.Real)
                    : null
            );
    }

    // Parts that the exact counts show to be 0 are rounding error.
    private static Complex[] Tidied(Complex[] values, RootCounts? counts) =>
        [
            .. values
                .OrderBy(value => Math.Abs(value.Real))
                .Select((value, i) => i < counts?.Imaginary ? new Complex(0, value.Imaginary) : value)
                .OrderBy(value => Math.Abs(value.Imaginary))
                .Select((value, i) => i < counts?.Real ? value.Real : value)
                .OrderByDescending(value => value.Real),
        ];

    private static bool RestsOnFloatingPoint(SurveyedEquilibrium one) =>
        one.Counts is null && (one.Exact is null || one.Eigenvalues.All(Complex.IsFinite));

    private static string Stability(SurveyedEquilibrium one)
    {
        if (one.Counts is { } counts)
        {
            return Kind(counts);
        }

        var values = one.Eigenvalues;
        var noise = 1e-9 * values.Max(Complex.Abs);
        var (left, right) = (values.Count(value => value.Real < -noise), values.Count(value => value.Real > noise));
        var real = values.Count(value => value.Imaginary == 0);
        var kind = values.All(Complex.IsFinite)
            ? Kind(new RootCounts(left, right, values.Length - left - right, real))
            : "no linearisation";
        return RestsOnFloatingPoint(one) ? kind + Numerical : kind;
    }

    private static string Kind(RootCounts counts)
    {
        var areReal = counts.Real == counts.Left + counts.Right + counts.Imaginary;
        var shape = areReal ? "node" : "focus";
        return counts switch
        {
            { Imaginary: > 0, Right: 0 } => "non-hyperbolic",
            { Imaginary: > 0 } => "unstable, non-hyperbolic",
            { Right: 0 } => $"stable {shape}",
            { Left: 0 } => $"unstable {shape}",
            _ => areReal ? "saddle" : "saddle-focus",
        };
    }

    private static string Spell(Complex[] values) =>
        !values.All(Complex.IsFinite)
            ? ""
            : string.Join(
                ", ",
                values
                    .Where(value => value.Imaginary >= 0)
                    .Select(value =>
                        value.Imaginary == 0
                            ? DecimalDigits.Rounded(value.Real)
                            : $"{DecimalDigits.Rounded(value.Real)} ± {DecimalDigits.Rounded(value.Imaginary)}i"
                    )
            );

    private string Coordinate(SurveyedEquilibrium one, int index, int? digits)
    {
        if (one.Exact is not { } point)
        {
            return DecimalDigits.Rounded(one.State[index], Math.Min(digits ?? DefaultDigits, DefaultDigits));
        }

        var symbol = Expr.Symbol(System.Variables[index]);
        var count = digits ?? DefaultDigits;
        return
            point.RationalOf(symbol) is { } value
            && DecimalDigits.Exact(value) is { Length: <= LongestFraction } text
            && (digits is null || value.IsInteger)
            ? text
            : point.Enclose(symbol, 4 * count + 32).ToString(count);
    }
}

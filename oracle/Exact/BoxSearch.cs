using FoodWebVerify.Oracle.Algebraic;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// Solves equations by intervals: encloses the solutions that floating point finds, then tries to exclude every other
/// box of the domain.
/// </summary>
internal sealed class BoxSearch
{
    private const int Bits = 64;
    private const long ExclusionBudget = 2_500_000;

    // No side is cut once it is this many bits narrow, or this far towards 0 or infinity.
    private const int MaxDepthBits = 44;
    private const int MaxMagnitude = 256;

    private readonly ExactPoint known;
    private readonly Expr[] equations;
    private readonly IReadOnlyList<SoughtValue> unknowns;
    private readonly string[] names;
    private readonly IntervalFunction function;

    // Boxes that hold at most one solution, already dealt with, each with a tight enclosure of it.
    private readonly List<(Interval[] Box, Interval[] Root)> settled = [];

    private BoxSearch(ExactPoint known, Expr[] equations, IReadOnlyList<SoughtValue> unknowns)
    {
        (this.known, this.equations, this.unknowns) = (known, equations, unknowns);
        names = [.. unknowns.Select(unknown => unknown.Name)];
        function = new IntervalFunction(known, equations, names);
    }

    /// <summary>With a guess, only the solution near it is sought.</summary>
    public static ExactSolutions Solve(
        ExactPoint known,
        Expr[] equations,
        IReadOnlyList<SoughtValue> unknowns,
        IRootGuesser guesser,
        double[]? guess
    )
    {
        if (equations.Length == 0)
        {
            return ExactSolutions.Undecided;
        }

        var search = new BoxSearch(known, equations, unknowns);
        var found = ExactSolutions.Union(search.Candidates(guesser, guess).Select(search.Certify));
        return guess is null && found.Status == SolutionStatus.Complete && search.ExcludesTheRest()
            ? found
            : found with
            {
                Status = SolutionStatus.Incomplete,
            };
    }

    // How coarse a side is, by its width relative to its size. One that reaches 0 or infinity gets finer as it is
    // pushed out.
    private static double Coarseness(Interval side)
    {
        var (near, far) = (Interval.Abs(side).Low, side.Size);
        if (side.Low.Sign < 0 && side.High.Sign > 0)
        {
            return double.PositiveInfinity;
        }

        var depth = far.IsFinite ? -far.Magnitude : near.Magnitude;
        return near.IsZero || !far.IsFinite
            ? (depth > MaxMagnitude ? 0 : 4 / Math.Pow(Math.Max(1, depth / 2.0), 2))
            : (side.AccurateBits > MaxDepthBits ? 0 : Math.Log((far / near).ToDouble()));
    }

    private static BigFloat Cut(Interval side)
    {
        if (side.Low.Sign < 0)
        {
            return side.High.Sign > 0 ? BigFloat.Zero : -Cut(-side);
        }

        if (!side.High.IsFinite)
        {
            return side.Low.IsZero ? BigFloat.One : side.Low.Scale(2 + Math.Max(0, side.Low.Magnitude / 2));
        }

        return side.Low.IsZero
            ? side.High.Scale(-2 + Math.Min(0, side.High.Magnitude / 2))
            : BigFloat.Sqrt(side.Low.WithBits(Bits) * side.High);
    }

    private IReadOnlyList<double[]> Candidates(IRootGuesser guesser, double[]? guess)
    {
        var constants = function.Parameters.Select(name => (name, known.Approximate(Expr.Symbol(name))));
        return guesser.Guess(equations, unknowns, [.. constants], guess);
    }

    private ExactSolutions Certify(double[] candidate)
    {
        if (
            IndependentEquations(candidate) is not { } square
            || new Krawczyk(new IntervalFunction(known, square, names)) is not { } krawczyk
            || krawczyk.Isolate(candidate, Generator.FirstBits) is not { } box
        )
        {
            return ExactSolutions.Undecided;
        }

        var root = krawczyk.Refine(box, Generator.FirstBits);
        if (settled.Exists(other => other.Root.Zip(root).All(pair => pair.First.Overlaps(pair.Second))))
        {
            return ExactSolutions.Undecided;
        }

        settled.Add((box, root));
        var point = AsFractions(root, box, square) ?? AsEnclosed(root, krawczyk).WithVanishing(square);
        var verdict = equations
            .Select(equation =>
                point.SignOf(equation) is var sign && sign == ExactSign.Unknown
                    ? Truth.Unknown
                    : (sign == ExactSign.Zero).ToTruth()
            )
            .Concat(unknowns.Select(unknown => point.IsIn(Expr.Symbol(unknown.Name), unknown.Domain)))
            .Aggregate(TruthLogic.And);
        return verdict == Truth.True ? new([point], SolutionStatus.Complete)
            : verdict == Truth.False ? ExactSolutions.None
            : ExactSolutions.Undecided;
    }

    // As many equations as unknowns, with a regular Jacobian at the candidate.
    private Expr[]? IndependentEquations(double[] candidate)
    {
        if (
            equations.Length <= names.Length
            || function.Jacobian(Array.ConvertAll(candidate, value => IntervalMatrix.Point(value, Bits)), Bits)
                is not { } jacobian
        )
        {
            return equations.Length == names.Length ? equations : null;
        }

        var rows = IntervalMatrix.Middle(jacobian).NormalizeRows(2);
        List<int> chosen = [];
        for (var i = 0; i < equations.Length; i++)
        {
            var trial = Matrix<double>.Build.DenseOfRowVectors(chosen.Append(i).Select(rows.Row));
            if (trial.TransposeAndMultiply(trial).Determinant() > 1e-14)
            {
                chosen.Add(i);
            }
        }

        return chosen.Count == names.Length ? [.. chosen.Select(i => equations[i])] : null;
    }

    private ExactPoint? AsFractions(Interval[] root, Interval[] box, Expr[] square)
    {
        var guesses = Array.ConvertAll(root, side =>
            side.ContainsZero ? Rational.Zero : RealRoots.LikelyFraction(side)
        );
        if (!guesses.Zip(box).All(pair => pair.First is { } guess && pair.Second.Contains(guess)))
        {
            return null;
        }

        var point = names
            .Zip(guesses)
            .Aggregate(known, (partial, pair) => partial.With(pair.First, pair.Second!.Value));
        return square.All(equation => point.SignOf(equation) == ExactSign.Zero) ? point : null;
    }

    private ExactPoint AsEnclosed(Interval[] root, Krawczyk krawczyk)
    {
        var refined = new Dictionary<int, Interval[]> { [Generator.FirstBits] = root };
        Interval[] Refined(int bits)
        {
            lock (refined)
            {
                return refined.TryGetValue(bits, out var box)
                    ? box
                    : refined[bits] = krawczyk.Refine(Refined(bits / 2), bits);
            }
        }

        return names
            .Index()
            .Aggregate(known, (point, name) =>
                point.WithNumber(name.Item, Factored.Of(new EnclosedGenerator(bits => Refined(bits)[name.Index])))
            );
    }

    private bool ExcludesTheRest()
    {
        var krawczyk = equations.Length == names.Length ? new Krawczyk(function) : null;
        var pending = new Stack<Interval[]>([
            [.. unknowns.Select(unknown => Interval.Over(unknown.Domain, Bits))],
        ]);
        var (cost, spent) = (function.Cost, 0L);
        while (pending.TryPop(out var box))
        {
            spent += cost;
            if (
                settled.Exists(other => other.Box.Zip(box).All(pair => pair.First.Contains(pair.Second)))
                || function.Values(box, Bits).Any(value => value.IsUndefined || !value.ContainsZero)
            )
            {
                continue;
            }

            var coarseness = Array.ConvertAll(box, Coarseness);
            var widest = Array.IndexOf(coarseness, coarseness.Max());
            if (krawczyk is not null && coarseness[widest] < 0.2)
            {
                spent += cost * (3 + names.Length);
                if (
                    krawczyk.Image(box, Bits) is { } image
                    && !box.Zip(image).All(pair => pair.First.Overlaps(pair.Second))
                )
                {
                    continue;
                }
            }

            var (side, cut) = (box[widest], Cut(box[widest]));
            if (spent > ExclusionBudget || !(side.Low < cut && cut < side.High && coarseness[widest] > 0))
            {
                return false;
            }

            pending.Push([.. box[..widest], Interval.Between(side.Low, cut, Bits), .. box[(widest + 1)..]]);
            pending.Push([.. box[..widest], Interval.Between(cut, side.High, Bits), .. box[(widest + 1)..]]);
        }

        return true;
    }
}

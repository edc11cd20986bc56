using FoodWebVerify.Oracle.Algebraic;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// Solves equations by intervals: encloses the solutions that floating point finds, then tries to exclude every other
/// box of the domain.
/// </summary>
/// <remarks>
/// It takes any smooth equations, but certifies only regular solutions, and never a continuum. For algebraic equations
/// <see cref="AlgebraicForm"/> decides those too.
/// </remarks>
internal sealed class BoxSearch
{
    // The precision at which boxes are excluded. Too little leaves the list incomplete, and never wrong.
    private const int Bits = 64;

    // In the operations of IntervalFunction.Cost. It ends the search where boxes cannot be excluded.
    private const long ExclusionBudget = 2_500_000;

    // Krawczyk's operator is dear and overestimates on wide boxes, so it is tried only on boxes finer than this.
    private const double KrawczykCoarseness = 0.2;

    // It is charged as so many evaluations of the function, and one more for each column of the Jacobian.
    private const int KrawczykEvaluations = 3;

    // With fewer unknowns, cutting them all is cheap enough.
    private const int FewestForShooting = 5;

    // Unit rows with a smaller Gram determinant are taken as dependent. Krawczyk's test has the last word.
    private const double MinGramDeterminant = 1e-14;

    private readonly ExactPoint known;
    private readonly Expr[] equations;
    private readonly IReadOnlyList<SoughtValue> unknowns;
    private readonly string[] names;
    private readonly IntervalFunction function;

    // Boxes that hold at most one solution, already dealt with, each with a tight enclosure of it.
    private readonly List<(Interval[] Box, Interval[] Root)> settled = [];

    private BoxSearch(ExactPoint known, Expr[] equations, IReadOnlyList<SoughtValue> unknowns)
    {
        this.known = known;
        this.equations = equations;
        this.unknowns = unknowns;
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
        var constants = search.Constants();
        var found = ExactSolutions.Union(guesser.Guess(equations, unknowns, constants, guess).Select(search.Certify));
        var isComplete =
            guess is null
            && found.Status == SolutionStatus.Complete
            && search.ExcludesTheRest(guesser.Sizes(equations, unknowns, constants));
        return isComplete ? found : found with { Status = SolutionStatus.Incomplete };
    }

    private static bool Overlap(Interval[] left, Interval[] right) =>
        left.Zip(right).All(pair => pair.First.Overlaps(pair.Second));

    private List<(string Name, double Value)> Constants() =>
        [.. function.Parameters.Select(name => (name, known.Approximate(Expr.Symbol(name))))];

    private ExactSolutions Certify(double[] candidate)
    {
        var square = IndependentEquations(candidate);
        if (square is null)
        {
            return ExactSolutions.Undecided;
        }

        var krawczyk = new Krawczyk(new IntervalFunction(known, square, names));
        var box = krawczyk.Isolate(candidate, Generator.FirstBits);
        if (box is null)
        {
            return ExactSolutions.Undecided;
        }

        var root = krawczyk.Refine(box, Generator.FirstBits);
        var mayBeRepeated = settled.Exists(other => Overlap(other.Root, root));
        if (mayBeRepeated)
        {
            return ExactSolutions.Undecided;
        }

        settled.Add((box, root));
        var point = AsFractions(root, box, square) ?? AsEnclosed(root, krawczyk).WithVanishing(square);
        return IsSolution(point) switch
        {
            Truth.True => new ExactSolutions([point], SolutionStatus.Complete),
            Truth.False => ExactSolutions.None,
            _ => ExactSolutions.Undecided,
        };
    }

    // The root of the square system has still to meet the other equations and the domains.
    private Truth IsSolution(ExactPoint point)
    {
        var truth = Truth.True;
        foreach (var equation in equations)
        {
            var sign = point.SignOf(equation);
            var vanishes = sign == ExactSign.Unknown ? Truth.Unknown : (sign == ExactSign.Zero).ToTruth();
            truth = truth.And(vanishes);
        }

        foreach (var unknown in unknowns)
        {
            truth = truth.And(point.IsIn(Expr.Symbol(unknown.Name), unknown.Domain));
        }

        return truth;
    }

    // As many equations as unknowns, with a regular Jacobian at the candidate.
    private Expr[]? IndependentEquations(double[] candidate)
    {
        if (equations.Length <= names.Length)
        {
            return equations.Length == names.Length ? equations : null;
        }

        var jacobian = function.Jacobian(Array.ConvertAll(candidate, value => IntervalMatrix.Point(value, Bits)), Bits);
        if (jacobian is null)
        {
            return null;
        }

        // By relative changes of the unknowns, so that their units play no part.
        var units = Matrix<double>.Build.DenseOfDiagonalArray(
            Array.ConvertAll(candidate, value => value == 0 ? 1 : value)
        );
        var rows = (IntervalMatrix.Middle(jacobian) * units).NormalizeRows(2);
        List<int> chosen = [];
        for (var i = 0; i < equations.Length; i++)
        {
            var trial = Matrix<double>.Build.DenseOfRowVectors(chosen.Append(i).Select(rows.Row));
            if (trial.TransposeAndMultiply(trial).Determinant() > MinGramDeterminant)
            {
                chosen.Add(i);
            }
        }

        return chosen.Count == names.Length ? [.. chosen.Select(i => equations[i])] : null;
    }

    // The box holds exactly one root, so fractions in it that solve the equations exactly are that root.
    private ExactPoint? AsFractions(Interval[] root, Interval[] box, Expr[] square)
    {
        var guesses = Array.ConvertAll(root, side =>
            side.ContainsZero ? Rational.Zero : RealRoots.LikelyFraction(side)
        );
        var point = known;
        for (var i = 0; i < names.Length; i++)
        {
            if (guesses[i] is not { } guess || !box[i].Contains(guess))
            {
                return null;
            }

            point = point.With(names[i], guess);
        }

        return square.All(equation => point.SignOf(equation) == ExactSign.Zero) ? point : null;
    }

    // Each coordinate is a number known by its enclosures, which are refined together when one is asked for.
    private ExactPoint AsEnclosed(Interval[] root, Krawczyk krawczyk)
    {
        var refined = new Dictionary<int, Interval[]> { [Generator.FirstBits] = root };
        var point = known;
        foreach (var (index, name) in names.Index())
        {
            var coordinate = new EnclosedGenerator(bits => Refined(bits)[index]);
            point = point.WithNumber(name, Factored.Of(coordinate));
        }

        return point;

        Interval[] Refined(int bits)
        {
            lock (refined)
            {
                if (!refined.TryGetValue(bits, out var box))
                {
                    box = krawczyk.Refine(Refined(bits / 2), bits);
                    refined[bits] = box;
                }

                return box;
            }
        }
    }

    // Cuts the domain into boxes until each is settled or shown to hold no solution.
    private bool ExcludesTheRest(double[] sizes)
    {
        var bisections = Array.ConvertAll(sizes, size => new Bisection(size));
        Interval[] whole = [.. unknowns.Select(unknown => Interval.Over(unknown.Domain, Bits))];
        var shooting = names.Length >= FewestForShooting ? ChainShooting.For(known, equations, names) : null;
        if (shooting?.Covers(whole, bisections, box => IsSettled(box) || SomeEquationFailsThroughout(box)) == true)
        {
            return true;
        }

        var krawczyk = equations.Length == names.Length ? new Krawczyk(function) : null;
        var pending = new Stack<Interval[]>([whole]);
        var cost = function.Cost;
        var spent = 0L;
        while (pending.TryPop(out var box))
        {
            spent += cost;
            Work.Spend(cost);
            if (IsSettled(box) || SomeEquationFailsThroughout(box))
            {
                continue;
            }

            var coarseness = bisections.Zip(box, (bisection, side) => bisection.Coarseness(side)).ToArray();
            var widest = Array.IndexOf(coarseness, coarseness.Max());
            if (krawczyk is not null && coarseness[widest] < KrawczykCoarseness)
            {
                spent += cost * (KrawczykEvaluations + names.Length);
                var image = krawczyk.Image(box, Bits);
                if (image is not null && !Overlap(box, image))
                {
                    continue;
                }
            }

            var side = box[widest];
            var cut = bisections[widest].Cut(side, Bits);
            var canCut = side.Low < cut && cut < side.High && coarseness[widest] > 0;
            if (spent > ExclusionBudget || !canCut)
            {
                return false;
            }

            pending.Push([.. box[..widest], Interval.Between(side.Low, cut, Bits), .. box[(widest + 1)..]]);
            pending.Push([.. box[..widest], Interval.Between(cut, side.High, Bits), .. box[(widest + 1)..]]);
        }

        return true;
    }

    private bool IsSettled(Interval[] box) =>
        settled.Exists(other => other.Box.Zip(box).All(pair => pair.First.Contains(pair.Second)));

    private bool SomeEquationFailsThroughout(Interval[] box) =>
        function.Values(box, Bits).Any(value => value.IsUndefined || !value.ContainsZero);
}

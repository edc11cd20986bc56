using System.Globalization;
using System.Numerics;
using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Finding.AllSolutions;

/// <summary>A start whose solution seems to contradict an atom, with what it seems to do.</summary>
internal sealed record StrayStart(double[] State, Fate? Fate);

/// <summary>
/// Judges dissipativity, permanence and global attraction at a case, from its equilibria and from the fates of a spread
/// of starts. Not thread-safe.
/// </summary>
/// <param name="goal">Gives the system and the order of the values.</param>
/// <param name="starts">How many ordinary starts are followed for a case.</param>
/// <param name="seed">Seeds them.</param>
internal sealed class StartTrials(Goal goal, int starts, ulong seed)
{
    // Ordinary starts lie within this many factors of e of the equilibria, or of 1.
    private const double Spread = 3;

    // A far start is this many times the largest equilibrium. It has come back once it is ten times nearer.
    private const double Far = 300;
    private const double Nearer = 10;

    private const double Rare = 1e-4;
    private const double Beside = 0.2;
    private const double SameWithin = 1e-4;

    // An eigenvalue below this share of the largest entry is taken for 0.
    private const double Negligible = 1e-9;
    private const int DrawsPerStart = 40;
    private const int MostFaces = 32;

    private readonly OdeSystem system = goal.System;
    private readonly Classifier classifier = new();
    private readonly EquilibriumFinder finder = new(goal.System);
    private readonly Axis[] axes = [.. goal.System.Domains.Select(domain => new Axis(domain))];
    private readonly Lazy<StateFunctions> field = new(() => FieldOf(goal));
    private StateFunctions? target;

    public Effort FirstEffort { get; init; } = Effort.Quick;

    /// <summary>The start behind the last sighting that was false, if there was one.</summary>
    public StrayStart? Stray { get; private set; }

    private IEnumerable<int> Species => Enumerable.Range(0, system.Dimension);

    public static string Tuple(IEnumerable<double> state) =>
        $"`({string.Join(", ", state.Select(value => value.ToString("G4", CultureInfo.InvariantCulture)))})`";

    /// <summary>From far out on each face, solutions must come back.</summary>
    public Sighting Dissipates(double[] values)
    {
        var random = Begin();
        var size = Far * Equilibria(values).SelectMany(point => point).Select(Math.Abs).Append(1).Max();
        var faces = Face.All(system.Dimension)
            .Where(face => face.Count > 0 && Species.All(i => face.Contains(i) || axes[i].Low == 0))
            .OrderBy(face => face.Count > 1 && face.Count < system.Dimension)
            .Take(MostFaces)
            .Concat(Enumerable.Repeat(Face.Full(system.Dimension), starts / 4));
        double FarOn(Axis axis, double distance) =>
            axis.ValueAt(
                (
                    double.IsFinite(axis.Low) ? 1
                    : double.IsFinite(axis.High) ? -1
                    : random.Next(2) * 2 - 1
                ) * (Math.Log(distance) + random.NextDouble())
            );
        double[] FarIn(Face face, double distance) =>
            [.. Species.Select(i => face.Contains(i) ? FarOn(axes[i], distance) : 0)];
        Truth? ComesBack(double[] start, SolutionRun run)
        {
            var end = run.Fate is Settles rest
                ? rest.Point.Max(limit => limit.Magnitude)
                : run.Final.Select((coordinate, i) => Math.Abs(run.Field.Frame.ValueOf(i, coordinate))).Max();
            return run.Fate switch
            {
                Escapes => Truth.False,
                LeavesDomain or Undetermined { LooksUnbounded: true } => Truth.Unknown,
                _ when end * Nearer < Math.Max(size, start.Max(Math.Abs)) => Truth.True,
                Settles { IsTrapped: false } or Cycles { IsNeutral: true } when double.IsFinite(end) => Truth.False,
                _ => Truth.Unknown,
            };
        }

        // A solution can also be lost through the lower corner, as under a constant harvest.
        var corner = Array.ConvertAll(axes, axis => double.IsFinite(axis.Low) ? axis.Low : axis.ValueAt(0));
        List<double[]> far =
        [
            .. faces.Select(face => FarIn(face, size)).Append(corner).Where(start => IsDefinedAt(values, start)),
        ];
        var seen = Follow(values, far, ComesBack, "does not come back to a common bound", "come back from far out");
        return seen.Truth == Truth.True && MayHavePole(values) ? Sighting.Unknown : seen;
    }

    /// <summary>No equilibrium on the boundary may resist invasion, and rare species must recover.</summary>
    public Sighting Persists(double[] values, IsPermanent atom)
    {
        var random = Begin();
        var listed = atom.Species.Indices;
        var equilibria = Equilibria(values);
        var isDoubtful = false;
        foreach (var point in equilibria.Where(point => listed.Any(i => point[i] <= 0)))
        {
            var invasion = Species.All(i => axes[i].IsInside(point[i])) ? -1 : InvasionSign(values, point);
            isDoubtful |= invasion == 0;
            if (invasion < 0)
            {
                return Drawn(point);
            }
        }

        bool Lacks(Face face) => listed.Any(face.Contains);
        Truth? Lasts(double[] start, SolutionRun run) =>
            run.Fate switch
            {
                Settles rest => listed.All(i => rest.Point[i].Low > 0) ? Truth.True
                : listed.Any(i => rest.Point[i].High <= 0) ? Truth.False
                : null,
                Loops loop => (!Lacks(loop.Vanishing) && !Lacks(loop.Dying)).ToTruth(),
                Oscillates moving => (!Lacks(moving.Dying)).ToTruth(),
                Escapes or LeavesDomain => Truth.False,
                Undetermined open when Lacks(open.Dying) || Lacks(open.Vanishing) => Truth.Unknown,
                Undetermined open when listed.All(open.Lasting.Contains) => Truth.True,
                _ => null,
            };

        // In the first start no species is rare, which makes the plainest witness.
        double[] WithRare(int species) =>
            [.. Draw(equilibria, random).Select((value, i) => i == species && axes[i].Low == 0 ? value * Rare : value)];
        List<double[]> tried = [.. Enumerable.Range(-1, Math.Max(starts, system.Dimension + 1)).Select(WithRare)];
        var sighting = Follow(values, tried, Lasts, "loses a species", "keep the species");
        return sighting.Truth == Truth.True && isDoubtful ? Sighting.Unknown : sighting;
    }

    /// <summary>There may be no other equilibrium among the starts, and each start must end at the target.</summary>
    public Sighting Attracts(double[] values, AttractsAll atom)
    {
        var random = Begin();
        target ??= new StateFunctions(goal, [.. atom.Target.Point, .. StateFunctions.DifferencesIn(atom.Region)]);
        target.MoveTo(values, new double[system.Dimension]);
        double[] point = [.. atom.Target.Point.Select(coordinate => target[coordinate].Value)];
        var equilibria = Equilibria(values);
        bool IsStart(double[] state)
        {
            target.MoveTo(values, state);
            return Species.All(i => axes[i].Admit(Estimate.Of(state[i])) == state[i])
                && target.TruthOf(atom.Region) == Truth.True;
        }

        var slack = SameWithin * Math.Max(point.Max(Math.Abs), Rare);
        bool IsApart(int i, Band value) => value.Low > point[i] + slack || value.High < point[i] - slack;
        foreach (var other in equilibria.Where(other => Species.Any(i => IsApart(i, Band.Of(other[i])))))
        {
            if (IsStart(other))
            {
                return new(Truth.False, $"The solution from the equilibrium {Tuple(other)} stays there.");
            }

            if (atom.Region == Formulas.True && InvasionSign(values, other) < 0)
            {
                return Drawn(other);
            }
        }

        Truth? Arrives(double[] start, SolutionRun run) =>
            run.Fate switch
            {
                Settles rest when Species.All(i => rest.Point[i].IsKnown) => (
                    !Species.Any(i => IsApart(i, rest.Point[i]))
                ).ToTruth(),
                Oscillates or Escapes or LeavesDomain => Truth.False,
                _ => null,
            };

        // An end that belongs to the domain is a start too.
        double[] OnEnds(double[] state) =>
            [.. state.Select((value, i) => axes[i].Domain.LowClosed && random.Next(4) == 0 ? axes[i].Low : value)];
        var drawn = Enumerable.Range(0, DrawsPerStart * starts).Select(_ => OnEnds(Draw(equilibria, random)));
        List<double[]> tried = [.. drawn.Where(start => IsStart(start) && IsDefinedAt(values, start)).Take(starts)];
        return Follow(
            values,
            tried,
            Arrives,
            $"does not tend to `{atom.Target.Name}`",
            $"tend to `{atom.Target.Name}`"
        );
    }

    private static StateFunctions FieldOf(Goal goal)
    {
        var (system, all) = (goal.System, Enumerable.Range(0, goal.System.Dimension));
        return new(
            goal,
            [.. system.Rates, .. all.SelectMany(row => all.Select(column => system.Jacobian[row, column]))]
        );
    }

    private Random Begin()
    {
        Stray = null;
        return SeededRandom.For(seed, 22);
    }

    private Sighting Drawn(double[] point)
    {
        var few = Beside * point.Where(value => value > 0).DefaultIfEmpty(1).Min();
        Stray = new StrayStart([.. point.Select((value, i) => value == axes[i].Low ? value + few : value)], null);
        return new(Truth.False, $"The equilibrium {Tuple(point)} draws solutions from the interior.");
    }

    private double[][] Equilibria(double[] values) => finder.All(values.AsSpan(0, system.Parameters.Count)).ToArray();

    private bool IsDefinedAt(double[] values, double[] state)
    {
        field.Value.MoveTo(values, state);
        return system.Rates.All(rate => field.Value[rate].IsFinite);
    }

    private double[] Draw(double[][] equilibria, Random random)
    {
        double Coordinate(Axis axis, int i)
        {
            var inside = equilibria.Select(point => point[i]).Where(axis.IsInside).ToList();
            var centre = inside.Count == 0 ? 0 : axis.PositionOf(inside[random.Next(inside.Count)]);
            return axis.ValueAt(centre + Spread * (2 * random.NextDouble() - 1));
        }

        return [.. axes.Select(Coordinate)];
    }

    // The sign of the leading eigenvalue of the species that are absent; null where there is no linearisation.
    private int? InvasionSign(double[] values, double[] point)
    {
        var absent = Species.Where(i => point[i] == 0 && axes[i].Low == 0).ToList();
        field.Value.MoveTo(values, point);
        double[] block =
        [
            .. absent.SelectMany(row => absent.Select(column => field.Value[system.Jacobian[row, column]].Value)),
        ];
        if (absent.Count == 0 || !block.All(double.IsFinite))
        {
            return null;
        }

        var eigenvalues = new Complex[absent.Count];
        SmallEigenvalues.Compute(block, eigenvalues);
        var leading = eigenvalues.Max(value => value.Real);
        var isTied = absent is [var only] && field.Value[system.Jacobian[only, only]].IsTied;
        return isTied || !(Math.Abs(leading) > Negligible * block.Max(Math.Abs)) ? 0 : Math.Sign(leading);
    }

    // True needs most starts decided for the atom, and none against it or in doubt. The judge of a run gives null where
    // it tells nothing. A failure is followed again, more closely.
    private Sighting Follow(
        double[] values,
        List<double[]> tried,
        Func<double[], SolutionRun, Truth?> judge,
        string failure,
        string success
    )
    {
        var parameters = values[..system.Parameters.Count];
        SolutionRun[] Run(IEnumerable<double[]> states, Effort effort) =>
            classifier.Classify([.. states.Select(state => SolutionStart.Of(system, parameters, state))], effort);

        var (passed, isDoubtful) = (0, false);
        foreach (var (start, quick) in tried.Zip(Run(tried, FirstEffort)))
        {
            var truth = judge(start, quick);
            if (truth == Truth.False)
            {
                var run = Run([start], Effort.Patient)[0];
                truth = judge(start, run) ?? Truth.Unknown;
                if (truth == Truth.False)
                {
                    Stray = new StrayStart(start, run.Fate);
                    return new(Truth.False, $"The solution from {Tuple(start)} {failure}.");
                }
            }

            passed += truth == Truth.True ? 1 : 0;
            isDoubtful |= truth == Truth.Unknown;
        }

        var seen = FormattableString.Invariant($"{passed} solutions {success}, and none was seen not to.");
        return 2 * passed > tried.Count && !isDoubtful
            ? new(Truth.True, seen) { IsBySamples = true }
            : Sighting.Unknown;
    }

    // A solution ends at a pole, but a step in floating point can pass over one.
    private bool MayHavePole(double[] values)
    {
        static Domain Only(double value) => new(Rational.FromDouble(value), true, Rational.FromDouble(value), true);
        var ranges = Ranges
            .None.With(system.Parameters.Zip(values.Take(system.Parameters.Count).Select(Only)))
            .With(
                system.Variables.Zip(
                    system.Domains.Select(range => range with { LowClosed = false, HighClosed = false })
                )
            );
        return system
            .RateGuards.SelectMany(guards => guards)
            .Any(guard => guard.Op == Op.Divide && !ranges.Shows(guard));
    }
}

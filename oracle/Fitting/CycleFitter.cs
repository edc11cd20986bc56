using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using MathNet.Numerics.LinearAlgebra;

namespace FoodWebVerify.Oracle.Fitting;

/// <summary>
/// Turns a rough point and period into a guess that <see cref="EnclosedCycle"/> accepts: it closes the orbit by
/// Newton's method, fits a norm, and looks for a large trap. It spends <see cref="Work"/>.
/// </summary>
internal static class CycleFitter
{
    private const int MaxNewtonSteps = 10;

    // After a correction this small, the next would be near the rounding error.
    private const double LastCorrection = 1e-7;

    // Radii, from the largest down, as shares of the size of a coordinate.
    private static readonly double[] Radii = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-10];

    // The series of the norm is summed to 2^n terms.
    private const int NormDoublings = 24;

    /// <summary>
    /// The cycle near a state, in which each species that is absent on it is exactly 0; null if none is proved.
    /// </summary>
    public static FittedCycle? Find(OdeSystem system, Interval64[] parameters, double[] state, double period)
    {
        var field = ValidatedField.For(system, parameters, Boxes.At(state));
        if (Close(field, state, period) is not var (closed, derivative))
        {
            return null;
        }

        var largestMultiplier = derivative.Evd().EigenValues.Max(value => value.Magnitude);
        var shouldAttract = largestMultiplier < 1;
        var fitted = shouldAttract ? WithFittedNorm(closed, derivative, (1 + largestMultiplier) / 2) : closed;
        foreach (var radius in Radii)
        {
            var guess = fitted with { Radius = radius };
            if (EnclosedCycle.Prove(system, parameters, guess) is { } cycle && cycle.IsAttracting == shouldAttract)
            {
                return new FittedCycle(guess, cycle);
            }
        }

        return null;
    }

    // Newton's method on s = P(s). The section is laid afresh through each new point.
    private static (CycleGuess Guess, Matrix<double> Derivative)? Close(
        ValidatedField field,
        double[] state,
        double period
    )
    {
        var size = field.Dimension - 1;
        var logarithms = Face.Of(Enumerable.Range(0, field.Dimension).Where(field.IsLogarithmic));
        var origin = Middles(field.CoordinatesOf(Boxes.At(state)));
        if (UnitsAlong(field, state, period) is not { } units)
        {
            return null;
        }

        for (var i = 0; i < MaxNewtonSteps; i++)
        {
            var axes = AxesAcross(Middles(field.RatesOn(Boxes.At(origin))), units);
            var section = CycleSection.Of(origin, axes);
            if (section?.Return(field, new Interval64[size], period) is not { } crossing)
            {
                return null;
            }

            var derivative = Matrix<double>.Build.Dense(size, size, (j, k) => crossing.Derivative[j, k].Middle);
            var gap = Vector<double>.Build.Dense(Middles(crossing.Places));
            var correction = (Matrix<double>.Build.DenseIdentity(size) - derivative).Solve(gap);
            var corrected = Middles(section.SetAt(Boxes.At([.. correction])).Centre);
            origin = [.. corrected.Select((value, j) => IsAbsent(field, state, j) ? 0 : value)];
            period = crossing.Times.Middle;
            if (correction.L2Norm() < LastCorrection)
            {
                return (new CycleGuess(logarithms, origin, axes, period, Radii[0]), derivative);
            }
        }

        return null;
    }

    // 1 for a logarithm or an absent species, and else the largest size that the variable reaches in one turn.
    private static double[]? UnitsAlong(ValidatedField field, double[] state, double period)
    {
        if (Enumerable.Range(0, state.Length).All(i => field.IsLogarithmic(i) || IsAbsent(field, state, i)))
        {
            return Array.ConvertAll(state, _ => 1.0);
        }

        var tube = new Tube(field, Doubleton.Of(field.CoordinatesOf(Boxes.At(state))));
        var range = tube.Pieces(Interval64.Between(0, period))
            ?.Select(piece => piece.Step.RoughCoordinates)
            .Aggregate(Boxes.Hull);
        return range
            ?.Select((side, i) => field.IsLogarithmic(i) || IsAbsent(field, state, i) ? 1 : side.Size)
            .ToArray();
    }

    private static bool IsAbsent(ValidatedField field, double[] state, int i) =>
        state[i] == 0 && field.System.PerCapita[i] is not null;

    private static double[] Middles(Interval64[] box) => Array.ConvertAll(box, side => side.Middle);

    // The velocity, then axes that are orthonormal and across it when each coordinate is measured in its unit.
    private static double[][] AxesAcross(double[] velocity, double[] units)
    {
        var direction = Matrix64.OfColumns(units.Length, [Boxes.At([.. velocity.Select((v, i) => v / units[i])])]);
        var axes = Orthogonal.AxesAlong(direction, [1]);
        double[] Axis(int j) => [.. units.Select((unit, i) => unit * axes[i, j].Middle)];
        return [velocity, .. Enumerable.Range(1, units.Length - 1).Select(Axis)];
    }

    // With B = D / rate, S = I + B'B + B'^2 B^2 + ... gives a norm sqrt(s' S s) in which D contracts by the rate. The
    // new axes are orthonormal in it, and turned so that D'D is diagonal, where the checker's bound is sharp.
    private static CycleGuess WithFittedNorm(CycleGuess guess, Matrix<double> derivative, double rate)
    {
        var form = Matrix<double>.Build.DenseIdentity(derivative.RowCount);
        var power = derivative / rate;
        for (var i = 0; i < NormDoublings; i++)
        {
            form += power.Transpose() * form * power;
            power *= power;
        }

        if (!form.ForAll(double.IsFinite))
        {
            return guess;
        }

        var principal = form.Svd();
        var basis = principal.U * Matrix<double>.Build.DenseOfDiagonalVector(principal.S.Map(s => 1 / Math.Sqrt(s)));
        basis *= (basis.Inverse() * derivative * basis).Svd().VT.Transpose();
        var inPlane = Matrix<double>.Build.DenseOfColumnArrays(guess.Axes[1..]) * basis / basis.L2Norm();
        return guess with { Axes = [guess.Axes[0], .. inPlane.ToColumnArrays()] };
    }
}

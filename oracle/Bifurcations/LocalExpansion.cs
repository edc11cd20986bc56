using System.Numerics;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>The derivatives of the rates at one state, as multilinear forms on complex vectors.</summary>
internal sealed class LocalExpansion
{
    private readonly RateForms derivatives;
    private readonly Real64[] place;
    private readonly Complex[][] jacobian;

    public LocalExpansion(RateForms derivatives, IEnumerable<double> parameters, IEnumerable<double> state)
    {
        this.derivatives = derivatives;
        place = [.. parameters.Concat(state).Select(value => new Real64(value))];
        var columns = Enumerable.Range(0, derivatives.Dimension).Select(i => Derivative([.. new Complex[i], 1]));
        jacobian = Cramer.Transposed([.. columns]);
    }

    public bool IsFinite => jacobian.All(row => row.All(Complex.IsFinite));

    public static Complex Dot(Complex[] left, Complex[] right) =>
        left.Zip(right, Complex.Multiply).Aggregate(Complex.Add);

    /// <summary>The derivative along one, two or three vectors.</summary>
    public Complex[] Derivative(params Complex[][] vectors) => Expand([], vectors);

    /// <summary>x with (J - shift) x = b.</summary>
    public Complex[] Solve(Complex shift, Complex[] right) => Cramer.Solve(Shifted(shift), right);

    /// <summary>
    /// For a simple eigenvalue: q of unit length with J q = value q, and p with p J = value p and p q = 1.
    /// </summary>
    public (Complex[] Right, Complex[] Left) Eigenvectors(Complex value)
    {
        // The diagonal minors are in the ratios of the products p_i q_i, which have no unit.
        var shifted = Shifted(value);
        var index = Enumerable
            .Range(0, shifted.Length)
            .MaxBy(i => Cramer.Determinant(Cramer.Minor(shifted, i, i)).Magnitude);
        var right = NullVector(shifted, index);
        var length = Math.Sqrt(right.Sum(entry => entry.Magnitude * entry.Magnitude));
        right = Array.ConvertAll(right, entry => entry / length);
        var left = NullVector(Cramer.Transposed(shifted), index);
        var product = Dot(left, right);
        return (right, Array.ConvertAll(left, entry => entry / product));
    }

    private static Complex[] NullVector(Complex[][] matrix, int index)
    {
        Complex[] column = [.. Cramer.Without(matrix, index).Select(row => -row[index])];
        return Cramer.Inserted(Cramer.Solve(Cramer.Minor(matrix, index, index), column), index, Complex.One);
    }

    private Complex[][] Shifted(Complex value) =>
        [.. jacobian.Select((row, i) => row.Select((entry, j) => i == j ? entry - value : entry).ToArray())];

    private Complex[] Expand(Real64[][] real, Complex[][] vectors)
    {
        if (vectors.Length == 0)
        {
            return Array.ConvertAll(derivatives.Along(place, real), value => new Complex(value.Value, 0));
        }

        var first = Expand([.. real, [.. vectors[0].Select(entry => new Real64(entry.Real))]], vectors[1..]);
        var second = Expand([.. real, [.. vectors[0].Select(entry => new Real64(entry.Imaginary))]], vectors[1..]);
        return [.. first.Zip(second, (one, other) => one + Complex.ImaginaryOne * other)];
    }
}

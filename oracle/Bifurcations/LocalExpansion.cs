using System.Numerics;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using MathNet.Numerics.LinearAlgebra;
using ComplexVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>The first three derivatives of the rates at a state, as multilinear forms on complex vectors.</summary>
internal sealed class LocalExpansion
{
    // A sum below this share of its terms has cancelled.
    private const double Cancellation = 1e-7;

    private readonly Real64[] inputs;
    private readonly Tape[] forms = new Tape[3];

    public LocalExpansion(OdeSystem system, IReadOnlyList<double> parameters, IReadOnlyList<double> state)
    {
        inputs = [.. parameters.Concat(state).Select(value => new Real64(value))];
        List<string> names = [.. system.Parameters, .. system.Variables];
        var derivatives = system.Rates;
        for (var order = 0; order < forms.Length; order++)
        {
            string[] direction = [.. system.Variables.Select(name => $"direction {order} {name}")];
            derivatives =
            [
                .. derivatives.Select(rate => rate.DiffAlong(system.At([.. direction.Select(Expr.Symbol)]))),
            ];
            names.AddRange(direction);
            forms[order] = new Tape(names, derivatives);
        }

        Jacobian = Matrix<Complex>.Build.DenseOfColumnVectors(
            Matrix<Complex>.Build.DenseIdentity(system.Dimension).EnumerateColumns().Select(unit => Derivative(unit))
        );
    }

    public Matrix<Complex> Jacobian { get; }

    public bool IsFinite => Jacobian.ForAll(Complex.IsFinite);

    /// <summary>The derivative along one, two or three vectors.</summary>
    public ComplexVector Derivative(params ComplexVector[] vectors) =>
        Expand(forms[vectors.Length - 1], inputs, vectors);

    public Matrix<Complex> Shifted(Complex value) =>
        Jacobian - value * Matrix<Complex>.Build.DenseIdentity(Jacobian.RowCount);

    /// <summary>Unit vectors q and p with J q = value q and p* J = value p*.</summary>
    public (ComplexVector Right, ComplexVector Left) Eigenvectors(Complex value)
    {
        var factors = Shifted(value).Svd();
        return (factors.VT.Row(Jacobian.RowCount - 1).Conjugate(), factors.U.Column(Jacobian.RowCount - 1));
    }

    /// <summary>
    /// Sotomayor's condition p . f''(q, q) != 0 at a zero eigenvalue, against the size of the terms that make it up.
    /// </summary>
    public bool HasQuadraticTerm()
    {
        if (!IsFinite)
        {
            return false;
        }

        var (right, left) = Eigenvectors(0);
        var parts = Matrix<Complex>
            .Build.DenseOfDiagonalVector(right)
            .EnumerateColumns()
            .Select(part => left.ConjugateDotProduct(Derivative(part, right)))
            .ToList();
        return parts.Aggregate(Complex.Add).Magnitude
            > Cancellation * (parts.Sum(part => part.Magnitude) + Derivative(right, right).L2Norm());
    }

    private static ComplexVector Expand(Tape form, Real64[] known, ComplexVector[] vectors) =>
        vectors.Length == 0
            ? CreateVector.DenseOfEnumerable(form.Evaluate<Real64>(known).Select(value => new Complex(value.Value, 0)))
            : Expand(form, [.. known, .. vectors[0].Select(entry => new Real64(entry.Real))], vectors[1..])
                + Complex.ImaginaryOne
                    * Expand(
                        form,
                        [.. known, .. vectors[0].Select(entry => new Real64(entry.Imaginary))],
                        vectors[1..]
                    );
}

using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace FoodWebVerify.Oracle.Fitting.Search;

/// <summary>The velocity and the Jacobian in the coordinates of a search space, each measured in its unit.</summary>
internal sealed class Linearised(OdeSystem system)
{
    private readonly Tape rates = new([.. system.Variables, .. system.Parameters], system.Rates);
    private readonly Tape jacobian = new([.. system.Variables, .. system.Parameters], [.. system.Jacobian.Entries]);

    /// <summary>Null if the matrix is not finite, or the iteration fails.</summary>
    public static Evd<double>? Decompose(Matrix<double> matrix)
    {
        try
        {
            return matrix.ForAll(double.IsFinite) ? matrix.Evd(Symmetricity.Asymmetric) : null;
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }

    public double[] VelocityAt(SearchSpace space, double[] state) =>
        [.. Evaluate(rates, space, state).Select((rate, i) => rate.Value / Scale(space, state, i))];

    public Matrix<double> JacobianAt(SearchSpace space, double[] equilibrium)
    {
        var size = system.Dimension;
        var entries = Evaluate(jacobian, space, equilibrium);
        return Matrix<double>.Build.Dense(size, size, (i, j) =>
            entries[i * size + j].Value * Scale(space, equilibrium, j) / Scale(space, equilibrium, i)
        );
    }

    private static double Scale(SearchSpace space, double[] state, int i) =>
        space.IsLogarithmic(i) ? state[i] : space.Units[i];

    private static Real64[] Evaluate(Tape tape, SearchSpace space, double[] state) =>
        tape.Evaluate<Real64>([.. state.Concat(space.Parameters).Select(value => new Real64(value))]);
}

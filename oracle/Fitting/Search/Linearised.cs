using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace FoodWebVerify.Oracle.Fitting.Search;

/// <summary>The velocity and the Jacobian in the coordinates of a stage, each measured in its unit.</summary>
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

    public double[] VelocityAt(Stage stage, double[] state) =>
        [.. Evaluate(rates, stage, state).Select((rate, i) => rate.Value / Scale(stage, state, i))];

    public Matrix<double> JacobianAt(Stage stage, double[] equilibrium)
    {
        var size = system.Dimension;
        var entries = Evaluate(jacobian, stage, equilibrium);
        return Matrix<double>.Build.Dense(size, size, (i, j) =>
            entries[i * size + j].Value * Scale(stage, equilibrium, j) / Scale(stage, equilibrium, i)
        );
    }

    private static double Scale(Stage stage, double[] state, int i) =>
        stage.IsLogarithmic(i) ? state[i] : stage.Units[i];

    private static Real64[] Evaluate(Tape tape, Stage stage, double[] state) =>
        tape.Evaluate<Real64>([.. state.Concat(stage.Parameters).Select(value => new Real64(value))]);
}

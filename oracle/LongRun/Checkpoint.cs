using FoodWebVerify.Oracle.Integration;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>The coordinates of a solution at one time.</summary>
internal readonly record struct Checkpoint(double Time, double[] Coordinates)
{
    public static Checkpoint Within(in StepView step, double fraction, int dimension)
    {
        var coordinates = new double[dimension];
        for (var i = 0; i < dimension; i++)
        {
            coordinates[i] = step.At(i, fraction);
        }

        return new Checkpoint(step.Start + fraction * step.Length, coordinates);
    }
}

using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Numerics;

internal enum NewtonState
{
    Unfinished,
    Converged,
    Failed,
}

/// <summary>
/// Equations f = 0, the point that has been reached, the coordinates in which it moves, and when to stop.
/// </summary>
internal interface INewtonProblem<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>Writes J step = -f, at the present point, into a system of zeros.</summary>
    void Linearise(scoped LinearSystem<T> system);

    /// <summary>Moves the point, and says whether to go on.</summary>
    /// <param name="length">The largest size of an entry of the step. It is not finite if one of them is not.</param>
    /// <param name="isDetermined">
    /// Whether J has full rank. If not, the unknowns that it leaves free have step 0.
    /// </param>
    NewtonState Take(scoped ReadOnlySpan<T> step, double length, bool isDetermined);
}

/// <summary>Newton's iteration in floating point. It allocates nothing, and proves nothing about its result.</summary>
internal static class Newton
{
    /// <summary>Steps until the problem stops it; <see cref="NewtonState.Unfinished"/> if the steps run out.</summary>
    /// <param name="step">Has an entry for each unknown, and is left holding the last step.</param>
    public static NewtonState Iterate<TProblem, T>(TProblem problem, int equations, Span<T> step, int maxSteps)
        where TProblem : INewtonProblem<T>, allows ref struct
        where T : unmanaged, IReal<T>
    {
        Span<T> storage = stackalloc T[equations * (step.Length + 1)];
        var system = new LinearSystem<T>(storage, equations, step.Length);
        var state = NewtonState.Unfinished;
        for (var count = 0; count < maxSteps && state == NewtonState.Unfinished; count++)
        {
            storage.Clear();
            problem.Linearise(system);
            var rank = system.Solve(step);
            var length = 0.0;
            foreach (var change in step)
            {
                length = Math.Max(length, Math.Abs(change.ToDouble()));
            }

            state = problem.Take(step, length, isDetermined: rank == step.Length);
        }

        return state;
    }
}

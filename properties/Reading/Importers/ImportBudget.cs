using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers;

/// <summary>
/// Counts the work of one import, so that macros, functions and arrays cannot multiply it without end.
/// </summary>
internal sealed class ImportBudget
{
    /// <summary>Pieces of text and formula read in all, each as often as it is used.</summary>
    public const int MaxSteps = 1_000_000;

    private int steps;
    private int nesting;

    public void Spend(int count, SourcePosition position)
    {
        steps += Math.Min(count, MaxSteps + 1);
        if (steps > MaxSteps)
        {
            steps = MaxSteps;
            throw new InputException(
                position,
                "With its functions, macros and arrays written out, the model is too large: "
                    + $"the limit is {MaxSteps} symbols."
            );
        }
    }

    /// <summary>Reads something that stands inside something else.</summary>
    public T Nested<T>(SourcePosition position, Func<T> read)
    {
        Spend(1, position);
        if (nesting == InputLimits.Nesting)
        {
            throw new InputException(
                position,
                $"Brackets and functions are nested more than {InputLimits.Nesting} deep. Does a function call itself?"
            );
        }

        nesting++;
        try
        {
            return read();
        }
        finally
        {
            nesting--;
        }
    }
}

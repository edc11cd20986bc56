using System.Runtime.ExceptionServices;

namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>
/// Formulas are walked recursively, and with their definitions written out they need more than the 1 MB of stack that
/// Windows gives.
/// </summary>
internal static class DeepStack
{
    public const int Bytes = 64 << 20;

    /// <summary>Does the work on a thread with enough stack, and waits for its result or its exception.</summary>
    public static T Run<T>(Func<T> work)
    {
        T? result = default;
        ExceptionDispatchInfo? fault = null;
        var thread = new Thread(Work, Bytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        fault?.Throw();
        return result!;

        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception error)
            {
                fault = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}

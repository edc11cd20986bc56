namespace FoodWebVerify.Properties.Explaining;

/// <summary>Pictures and notes. A fault in making one must cost no verdict, and must not pass unseen.</summary>
internal static class Extras
{
    /// <summary>Null after an exception, which goes to <paramref name="onFault"/>. Without that it is thrown.</summary>
    public static T? Attempt<T>(Func<T?> make, Action<Exception>? onFault)
        where T : class
    {
        try
        {
            return make();
        }
        catch (Exception fault) when (onFault is not null && fault is not OperationCanceledException)
        {
            onFault(fault);
            return null;
        }
    }
}

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// A value made when first needed. Unlike <see cref="Lazy{T}"/>, it tries again after running out of work.
/// </summary>
internal sealed class Deferred<T>(Func<T> make)
    where T : class
{
    private T? value;

    public T Value => value ??= make();
}

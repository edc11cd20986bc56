using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Proofs;

/// <summary>An instance of a theorem that is not algebra. Every law is trusted.</summary>
internal abstract record Law
{
    /// <summary>
    /// A formula that is true in every case of the context, once its new symbols are chosen well; true if the law does
    /// not apply.
    /// </summary>
    public abstract Formula In(Context context);
}

/// <summary>A comparison is true or it is not.</summary>
internal sealed record ExcludedMiddle(Comparison Comparison) : Law
{
    public override Formula In(Context context) => Formulas.Or(Comparison, context.Fails(Comparison));
}

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>What encloses the syntax being bound, as far as that changes its meaning.</summary>
/// <param name="AlongSolution">It stands in always, eventually or a limit, so the variables change with time.</param>
/// <param name="InDerivative">It is to be differentiated.</param>
/// <param name="Followed">The point that stays an equilibrium under every such derivative, if one does.</param>
internal readonly record struct BindingMode(bool AlongSolution, bool InDerivative, string? Followed);

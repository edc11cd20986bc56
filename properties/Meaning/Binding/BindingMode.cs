namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>What encloses the syntax being bound, as far as that changes its meaning.</summary>
/// <param name="AlongSolution">It stands in always, eventually or a limit, so the variables change with time.</param>
/// <param name="HoldsPoints">It stands in diff, under which a point is held still and so stops being at rest.</param>
internal readonly record struct BindingMode(bool AlongSolution, bool HoldsPoints);

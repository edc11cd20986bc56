using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>
/// Values as text: an exact fraction, or a decimal of at least 30 certain digits where the value is irrational.
/// </summary>
internal sealed record Witness
{
    /// <summary>Parameters, then the claim's symbols.</summary>
    public required IReadOnlyDictionary<string, string> Parameters { get; init; }

    public IReadOnlyDictionary<string, string>? State { get; init; }

    public IReadOnlyDictionary<string, string>? Start { get; init; }

    /// <summary>The coordinates of each point that the claim uses, by point and variable.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, string>>? Points { get; init; }
}

/// <summary>One written formula at the witness.</summary>
/// <param name="Part">The key it stands under; the model's assumptions count as given.</param>
/// <param name="Formula">In the syntax of paper files.</param>
/// <param name="Truth">Its truth at the witness.</param>
/// <param name="Sides">
/// The value of each operand of a comparison of numbers, exact or in certain digits; else empty.
/// </param>
/// <param name="Detail">
/// What else a reader needs: the entries that differ, the eigenvalues, where the solution goes.
/// </param>
internal sealed record Check(CheckPart Part, string Formula, Truth Truth, IReadOnlyList<string> Sides, string? Detail);

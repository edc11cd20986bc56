using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>Which condition of a predicate decides it at a witness, with its value there.</summary>
internal static class DiagnosisText
{
    /// <summary>Null if no remark is met, or if an earlier one, on which it may rely, cannot be decided.</summary>
    public static string? At(ExactCase exact, Diagnosis diagnosis)
    {
        if (exact.TruthOf(diagnosis.Applies) != Truth.True)
        {
            return null;
        }

        var first = diagnosis.Remarks.FirstOrDefault(remark => exact.TruthOf(remark.When) != Truth.False);
        if (first is null || exact.TruthOf(first.When) != Truth.True)
        {
            return null;
        }

        if (first.LargestRootOf.Count > 0)
        {
            return first.Text.Replace(
                "{0}",
                Numerals.LargestRoot(exact.Point, first.LargestRootOf),
                StringComparison.Ordinal
            );
        }

        return first.Value is { } value
            ? first.Text.Replace("{0}", $"`{Numerals.Short(exact.Point, value)}`", StringComparison.Ordinal)
            : first.Text;
    }
}

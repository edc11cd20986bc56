using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Solutions.Judging;

/// <summary>
/// Kleene's truth values with two more between them. What is only likely (agreement within the integration error,
/// a trend that has not arrived) can support a claim but never refute one. "And" is the minimum and "or" the maximum.
/// </summary>
internal enum Grade
{
    False = -2,
    LikelyFalse = -1,
    Unknown = 0,
    LikelyTrue = 1,
    True = 2,
}

/// <summary>A formula at one solution.</summary>
/// <param name="Grade">Its truth.</param>
/// <param name="Margin">
/// Between -1 and 1, with the sign of the grade; nearer to 0 the closer the grade seems to be to turning.
/// </param>
internal readonly record struct Judgement(Grade Grade, double Margin)
{
    public static Judgement Unknown => default;

    /// <summary>True, or likely so.</summary>
    public bool Holds => Grade >= Grade.LikelyTrue;

    public bool IsFirm => Grade is Grade.True or Grade.False;

    public static Judgement Of(bool value, double size = 1) => value ? new(Grade.True, size) : new(Grade.False, -size);

    public static Judgement Of(Truth truth) => truth == Truth.Unknown ? Unknown : Of(truth == Truth.True);

    /// <summary>
    /// Sides that cannot be told apart are likely equal. They are firmly equal only if both are exactly 0.
    /// </summary>
    public static Judgement Compare(Band left, Relation relation, Band right)
    {
        var difference = left - right;
        // A value beyond every bound has no band that could tie with another.
        if (!difference.IsKnown || difference is { ContainsZero: true, IsFinite: false })
        {
            return Unknown;
        }

        // A tie is usually an identity, which no small step will break.
        if (difference.ContainsZero)
        {
            var atTie = Of(relation.Admits(0));
            return difference.IsZero ? atTie : atTie.Likely();
        }

        var sign = difference.Low > 0 ? 1 : -1;
        var gap = Math.Min(Math.Abs(difference.Low), Math.Abs(difference.High));
        var size = gap / (left.Magnitude + right.Magnitude);
        return Of(relation.Admits(sign), size > 0 ? size : 1);
    }

    public Judgement Likely() => this with { Grade = (Grade)Math.Sign((int)Grade) };

    public Judgement Not() => new((Grade)(-(int)Grade), -Margin);

    public Judgement And(Judgement other) =>
        new(Grade < other.Grade ? Grade : other.Grade, Math.Min(Margin, other.Margin));

    public Judgement Or(Judgement other) => Not().And(other.Not()).Not();
}

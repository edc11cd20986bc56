using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Stability;

/// <summary>A closed rectangle of the complex plane. It may be a segment or a point.</summary>
internal readonly record struct ComplexBox(Rational Left, Rational Right, Rational Bottom, Rational Top)
{
    public ComplexBox Conjugate => new(Left, Right, -Top, -Bottom);

    public bool MeetsRealAxis => Bottom.Sign <= 0 && Top.Sign >= 0;

    /// <summary>Null if the two have no point in common.</summary>
    public ComplexBox? Intersect(ComplexBox other)
    {
        var common = new ComplexBox(
            Rational.Max(Left, other.Left),
            Rational.Min(Right, other.Right),
            Rational.Max(Bottom, other.Bottom),
            Rational.Min(Top, other.Top)
        );
        return common.Left <= common.Right && common.Bottom <= common.Top ? common : null;
    }
}

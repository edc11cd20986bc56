namespace FoodWebVerify.Reports.Pdf;

/// <summary>
/// A colour as 0xRRGGBB. The palette is Okabe and Ito's blue and vermilion, which colour-blind readers tell apart,
/// darkened for text.
/// </summary>
internal readonly record struct Ink(int Rgb)
{
    public static Ink Black => new(0x000000);

    public static Ink White => new(0xFFFFFF);

    public static Ink Muted => new(0x555555);

    public static Ink Hairline => new(0xC8C8C8);

    public static Ink Link => new(0x0B4F8A);

    public static Ink Fails => new(0xA63A00);

    public static Ink Holds => new(0x0B4F8A);

    public static Ink HoldsTint => new(0xE0EDF7);

    public static Ink NeutralTint => new(0xECECEC);
}

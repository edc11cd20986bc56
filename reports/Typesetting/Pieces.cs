namespace FoodWebVerify.Reports.Typesetting;

/// <summary>
/// A part of a formula that stays on one line. A break before it is the worse the higher its <paramref name="Depth"/>.
/// </summary>
internal readonly record struct Piece(string Tex, int Depth = 0);

internal static class Pieces
{
    public static string Tex(this IEnumerable<Piece> pieces) => string.Concat(pieces.Select(piece => piece.Tex));

    public static List<Piece> Of(string tex) => [new(tex)];

    public static List<Piece> Between(this List<Piece> pieces, string before, string after = "")
    {
        List<Piece> result = [.. pieces];
        result[0] = result[0] with { Tex = before + result[0].Tex };
        result[^1] = result[^1] with { Tex = result[^1].Tex + after };
        return result;
    }

    /// <summary>Puts the parts in a row. Breaking between them is better than breaking inside one.</summary>
    public static List<Piece> Row(IEnumerable<List<Piece>> parts) =>
        [
            .. parts.SelectMany(part =>
                part.Select((piece, i) => i == 0 ? piece with { Depth = 0 } : piece with { Depth = piece.Depth + 1 })
            ),
        ];

    public static List<Piece> Row(IEnumerable<List<Piece>> parts, string separator)
    {
        var all = parts.ToList();
        return all.Count == 0
            ? Of("")
            : Row(all.Select((part, i) => i < all.Count - 1 ? part.Between("", separator) : part));
    }
}

namespace FoodWebVerify.Properties.Meaning;

/// <summary>The symbols that binding introduces. None can be a user's name.</summary>
internal static class Names
{
    public const string Time = "#t";

    public static string Initial(string variable) => $"initial({variable})";

    public static string Coordinate(string point, string variable) => $"{point}.{variable}";

    /// <summary>Whether the symbol is time, or stands for a count or a limit.</summary>
    public static bool IsTimeOrQuantity(string symbol) => symbol.StartsWith('#');

    /// <summary>Whether the symbol was made by <see cref="Initial"/>.</summary>
    public static bool IsInitial(string symbol) => symbol.EndsWith(')');
}

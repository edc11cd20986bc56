namespace FoodWebVerify.Properties.Meaning;

/// <summary>The symbols that binding introduces. None can be a user's name.</summary>
internal static class Names
{
    public const string Time = "#t";

    /// <summary>The predicates that take a point and then the parameters in which it bifurcates.</summary>
    public static IReadOnlyList<string> Bifurcations { get; } =
    [
        "hopf",
        "supercritical",
        "subcritical",
        "fold",
        "transcritical",
        "pitchfork",
        "forward",
        "backward",
        "bogdanov_takens",
    ];

    public static string Initial(string variable) => $"initial({variable})";

    public static string Coordinate(string point, string variable) => $"{point}.{variable}";

    /// <summary>Whether the symbol is time, or stands for a count or a limit.</summary>
    public static bool IsTimeOrQuantity(string symbol) => symbol.StartsWith('#');

    /// <summary>Whether the symbol was made by <see cref="Initial"/>.</summary>
    public static bool IsInitial(string symbol) => symbol.EndsWith(')');
}

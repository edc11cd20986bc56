namespace FoodWebVerify.Properties.Meaning;

/// <summary>The symbols that binding introduces. None can be a user's name.</summary>
internal static class Names
{
    public const string Time = "#t";

    public static string Initial(string variable) => $"initial({variable})";

    public static string Coordinate(string point, string variable) => $"{point}.{variable}";
}

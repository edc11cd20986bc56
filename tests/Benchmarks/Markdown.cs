namespace FoodWebVerify.Benchmarks;

/// <summary>Prints results as they come, as Markdown.</summary>
internal static class Markdown
{
    public static void Heading(string title) => Paragraph($"### {title}");

    public static void Paragraph(string text) => Console.WriteLine($"{Environment.NewLine}{text}");

    public static void Table(params string[] columns)
    {
        Console.WriteLine();
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}

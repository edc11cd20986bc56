using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Auditing.Results;

namespace FoodWebVerify.Reports.Tests;

/// <summary>Runs the scripts that the py format writes.</summary>
internal static partial class Python
{
    private static readonly Lazy<string?> Interpreter = new(() =>
        new[] { "/usr/bin/python3", "python3" }.FirstOrDefault(path =>
            Tool.Run(path, "-c", "import sympy, mpmath")?.Exit == 0
        )
    );

    /// <summary>The exit status, the output, and the label that each claim got.</summary>
    public static (int Exit, string Output, Dictionary<string, string> Labels) Recheck(AuditResult audit)
    {
        Skip.If(Interpreter.Value is null, "Python with SymPy is not installed (Debian: python3-sympy).");
        var (exit, output) = Tool.RunOn(PythonScript.Render(audit), Interpreter.Value)!.Value;
        return (
            exit,
            output,
            Outcome().Matches(output).ToDictionary(match => match.Groups[2].Value, match => match.Groups[1].Value)
        );
    }

    [GeneratedRegex(@"^((?:NOT )?(?:CONFIRMED|RE-CHECKED))  (\S+)", RegexOptions.Multiline)]
    private static partial Regex Outcome();
}

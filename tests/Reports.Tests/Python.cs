using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Auditing.Results;

namespace FoodWebVerify.Reports.Tests;

/// <summary>Runs the scripts that the py format writes.</summary>
internal static partial class Python
{
    public static (int Exit, string Output) Run(params string[] arguments) => Tool.Run(Installed(), arguments)!.Value;

    /// <summary>The exit status, the output, and the label that each claim got.</summary>
    public static (int Exit, string Output, Dictionary<string, string> Labels) Recheck(AuditResult audit)
    {
        var (exit, output) = Tool.RunOn(PythonScript.Render(audit), Installed())!.Value;
        return (
            exit,
            output,
            Outcome().Matches(output).ToDictionary(match => match.Groups[2].Value, match => match.Groups[1].Value)
        );
    }

    private static string Installed()
    {
        Skip.If(PythonInterpreter.Path is null, PythonInterpreter.Missing);
        return PythonInterpreter.Path;
    }

    [GeneratedRegex(@"^((?:NOT )?(?:CONFIRMED|RE-CHECKED))  (\S+)", RegexOptions.Multiline)]
    private static partial Regex Outcome();
}

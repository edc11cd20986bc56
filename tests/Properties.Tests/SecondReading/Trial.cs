using FoodWebVerify.Properties.Auditing;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.SecondReading;

/// <summary>Runs the tool on generated claims, and keeps what goes wrong as text that reproduces it.</summary>
internal abstract class Trial
{
    private const string ClaimHeading = "[[claim]]";

    private static readonly AuditOptions FewCases = new() { Cases = 20 };

    public List<string> Disagreements { get; } = [];

    public List<string> Faults { get; } = [];

    public List<Verdict> Verdicts { get; } = [];

    public string Failures => string.Join("\n\n", Faults.Concat(Disagreements));

    /// <summary>A fault of the tool is thrown from here.</summary>
    public static Verdict VerdictOf(Statement statement, AuditOptions options)
    {
        var result = ClaimChecker.Check(statement, options);
        return result.Fault is null ? result.Verdict : throw new InvalidOperationException(result.Fault);
    }

    /// <summary>The paper file with only one of its claims.</summary>
    protected static string Excerpt(PaperFile paper, int index)
    {
        var sections = paper.Text.Split(ClaimHeading);
        return $"{sections[0]}{ClaimHeading}{sections[index + 1]}".TrimEnd();
    }

    protected Verdict Audit(PaperFile paper, int index)
    {
        var statement = paper.Claims[index].Statement;
        var verdict = Guarded(Excerpt(paper, index), () => VerdictOf(statement, FewCases), default);
        Verdicts.Add(verdict);
        return verdict;
    }

    /// <summary>Any exception is a fault, since every generated file is valid.</summary>
    protected T Guarded<T>(string text, Func<T> run, T afterFault)
    {
        try
        {
            return DeepStack.Run(run);
        }
        catch (Exception fault)
        {
            Faults.Add($"# Fault: {fault}\n{text}");
            return afterFault;
        }
    }
}

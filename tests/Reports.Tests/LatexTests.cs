using System.Text;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Meaning;
using UglyToad.PdfPig;

namespace FoodWebVerify.Reports.Tests;

/// <summary>Compiles letters with pdflatex.</summary>
public class LatexTests
{
    private const string Hostile =
        @"\end{document} \input{absent} ^^5cinput $x$ } { 50% a&b #1 ~ a_b [1] -- <|> ""q"" \\ "
        + "Erdős ñ αβΩά Жизнь 生態 🐟 \u202E \u0007 \n\n LAST";

    [SkippableFact]
    public void TheLetterOnAStoredResultCompiles() =>
        Assert.Contains("Statementsthatfailasprinted", Compiled(Stored.Result));

    [SkippableFact]
    public void TheUsersTextStaysText()
    {
        var audit = Stored.Refuting(
            "[[claim]]\nid = 'a'\nthen = 'r < 2'\n[[claim]]\nid = 'b'\nthen = 'r < 2'\ncaveat = 'misprint'\n",
            title: Hostile
        );
        var claims = audit.Paper.Claims.Select(claim =>
            claim with
            {
                Where = "[" + Hostile,
                Says = $"{Hostile} `{Hostile}`",
                Reading = Hostile + "`",
            }
        );
        var paper = audit.Paper with { Source = Hostile, Path = "a_%#$.toml", Claims = [.. claims] };
        var text = Compiled(audit with { Paper = paper });

        // The title, the source, a reading, and for each claim its place and both halves of what it says.
        foreach (var part in new[] { "end{document}", "input{absent}", "5cinput$x$}{50%a&b#1", "[U+751F]", "LAST" })
        {
            Assert.Equal((part, 9), (part, text.Split(part).Length - 1));
        }

        Assert.Contains("FoodWebVerify", text);
    }

    [SkippableFact]
    public void EveryLetterWithASpellingHasAGlyph()
    {
        var letters = Enumerable.Range(0x20, 0x2300).Select(code => $"{(char)code}");
        var spelled = letters.Select(Letters.LatexText.Of).Where(tex => !tex.Contains("U+"));
        var line = string.Join(" \n", spelled.Where(tex => tex != " "));
        var body = $@"{line} \textit{{{line}}} \textbf{{{line}}} \texttt{{{line}}}";
        var frame = Stored.Refuting("").AsText("tex");
        Assert.Contains("xyz", Compiled(frame.Replace(@"\end{sloppypar}", body + @"\end{sloppypar}")));
    }

    [SkippableFact]
    public void UnusualNamesSymbolsAndFormulasCompile()
    {
        string[] formulas =
        [
            "diff(diff(x*r, r), r) + r^2 + rate(x) + diff(rate(x), x) + E.x^2",
            "жертва + 生 + α₁^2 + a_b_c + __x",
            $"[[{string.Join(',', Enumerable.Repeat('1', 12))}]]",
            string.Join('^', Enumerable.Repeat('x', 60)),
            "not stable(E) or always(x > 1e-9) and limsup(x) <= sqrt(abs(r))",
        ];
        var says = string.Join(' ', formulas.Select(formula => $"`{formula}`"));
        var paper = PaperLoader.Parse(
            """
            format = 1
            [paper]
            title = 'Title'
            [model]
            equations = "x' = r*x"
            parameters = ['r']
            points = { E = ['0'] }
            notation = { r = '\hat{\bar{\beta}}_{\max}^*', x = '\tilde{x}_1^{\prime}', E = '\text{E (a.)}' }
            [[claim]]
            id = 'a'
            then = 'r < 2'
            """ + $"\nsays = '{says} LAST'",
            "paper.toml"
        );
        var audit = Stored.Refuting("[[claim]]\nid = 'a'\nthen = 'r < 2'");
        Assert.Contains("LAST", Compiled(audit with { Paper = paper }));
    }

    private static string Compiled(AuditResult audit) => Compiled(audit.AsText("tex"));

    // The text of the pages, without spaces.
    private static string Compiled(string tex)
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        try
        {
            var run = Tool.RunOn(
                Encoding.UTF8.GetBytes(tex),
                "pdflatex",
                "-no-shell-escape",
                "-interaction=nonstopmode",
                "-halt-on-error",
                "-jobname=letter",
                $"-output-directory={folder}"
            );
            Skip.If(run is null, "pdflatex is not installed.");
            Assert.True(run.Value.Exit == 0, run.Value.Output);
            Assert.DoesNotContain("Missing character", File.ReadAllText(Path.Combine(folder, "letter.log")));
            using var pdf = PdfDocument.Open(Path.Combine(folder, "letter.pdf"));
            return string.Concat(pdf.GetPages().Select(page => page.Text)).Replace(" ", "");
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}

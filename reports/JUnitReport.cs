using System.Text;
using System.Xml;
using System.Xml.Linq;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Reports.Findings;

namespace FoodWebVerify.Reports;

/// <summary>
/// One test case a claim. It is a failure if the verdict is not as expected, and an error if the tool failed on it.
/// </summary>
internal static class JUnitReport
{
    public static byte[] Render(AuditResult audit) => Bytes(Suites(audit));

    /// <summary>Without the attributes that the schema junit-10.xsd of Jenkins' xUnit plugin does not allow.</summary>
    public static byte[] RenderStrictly(AuditResult audit)
    {
        var suites = Suites(audit);
        suites.Attributes("skipped").Remove();
        suites.Descendants("testcase").Attributes("file").Remove();
        suites.Descendants("testcase").Attributes("line").Remove();
        return Bytes(suites);
    }

    private static XElement Suites(AuditResult audit)
    {
        var results = audit.Claims.ToDictionary(claim => claim.Id);
        List<XElement> cases =
        [
            .. audit
                .Paper.Claims.Where(claim => audit.Interrupted || results.ContainsKey(claim.Id))
                .Select(claim => TestCase(audit, claim, results.GetValueOrDefault(claim.Id))),
        ];
        XAttribute[] totals =
        [
            Attribute("name", audit.Paper.Stem),
            new("tests", cases.Count),
            new("failures", cases.Elements("failure").Count()),
            new("errors", cases.Elements("error").Count()),
            new("skipped", cases.Elements("skipped").Count()),
        ];
        var properties = new XElement(
            "properties",
            Property("title", audit.Paper.Title),
            Property("tool", $"FoodWebVerify {audit.Version}"),
            Property("seed", $"{audit.Seed}"),
            Property("sha256", audit.Paper.Sha256)
        );
        return new XElement("testsuites", totals, new XElement("testsuite", totals, properties, cases));
    }

    private static byte[] Bytes(XElement root)
    {
        var settings = new XmlWriterSettings
        {
            Indent = true,
            NewLineChars = "\n",
            Encoding = new UTF8Encoding(false),
        };
        using var stream = new MemoryStream();
        using (var writer = XmlWriter.Create(stream, settings))
        {
            new XDocument(root).Save(writer);
        }

        stream.WriteByte((byte)'\n');
        return stream.ToArray();
    }

    private static XElement TestCase(AuditResult audit, ClaimSpec claim, ClaimResult? result)
    {
        var test = new XElement(
            "testcase",
            Attribute("classname", audit.Paper.Stem),
            Attribute("name", claim.Id),
            Attribute("file", Path.GetFileName(audit.Paper.Path)),
            new XAttribute("line", claim.Position.Line)
        );
        if (result is null)
        {
            test.Add(new XElement("skipped", Attribute("message", "The audit was interrupted.")));
        }
        else if (result.Fault is { } fault)
        {
            test.Add(
                new XElement(
                    "error",
                    Attribute("message", fault),
                    Attribute("type", "fault"),
                    Details(audit, claim, result)
                )
            );
        }
        else if (!result.Meets(claim.Expect))
        {
            var message =
                result.Outcome()
                + (claim.Expect is { } expect ? $", but the file has expect = \"{expect.Word()}\"" : "");
            test.Add(
                new XElement(
                    "failure",
                    Attribute("message", message),
                    Attribute("type", result.Suspicion is null ? result.Verdict.Word() : "suspicion"),
                    Details(audit, claim, result)
                )
            );
        }
        else if (result.Verdict == Verdict.Undecided && claim.Expect is null)
        {
            test.Add(new XElement("skipped", Attribute("message", $"undecided: {result.Reason}")));
            test.Add(new XElement("system-out", Details(audit, claim, result)));
        }
        else
        {
            test.Add(new XElement("system-out", Details(audit, claim, result)));
        }

        return test;
    }

    private static string Details(AuditResult audit, ClaimSpec claim, ClaimResult result)
    {
        string?[] lines =
        [
            claim.Where,
            claim.Says,
            $"Verdict: {result.Outcome()}, {Wording.Count(result.Cases, "case")}",
            result.Suspicion is { } suspicion ? $"{Wording.WorthALook}: {suspicion}" : result.Reason,
            result.Witness is { } witness ? $"Witness: {witness.Text()}" : null,
            result.Except is { } except ? $"It {except.Clause()}." : null,
            result.Minor is { } minor ? $"Minor: {minor.Text}" : null,
            .. result.Notes.Select(note => $"Note: {note}"),
            $"Reproduce: {audit.Command(claim.Id)}",
        ];
        return string.Join('\n', lines.OfType<string>().Select(Wording.OnOneLine));
    }

    private static XElement Property(string name, string value) =>
        new("property", Attribute("name", name), Attribute("value", value));

    private static XAttribute Attribute(string name, string value) => new(name, Wording.OnOneLine(value));
}

using FoodWebVerify.Properties.Importing;

namespace FoodWebVerify.Properties.Tests.Import;

public class SbmlImportTests
{
    internal const string Pond =
        """
            <sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
            <model id="pond" name="A &quot;pond&quot;&#10;[model]">
            <listOfFunctionDefinitions><functionDefinition id="meet">
            """
        + """
            <math><lambda><bvar><ci>u</ci></bvar><bvar><ci>k</ci></bvar>
              <apply><times/><ci>k</ci><ci>u</ci></apply></lambda></math>
            """
        + """
            </functionDefinition></listOfFunctionDefinitions>
            <listOfCompartments><compartment id="V" size="4" constant="true"/></listOfCompartments>
            <listOfSpecies>
              <species id="A" compartment="V" initialAmount="2"/>
              <species id="B" compartment="V" initialConcentration="3" hasOnlySubstanceUnits="true"/>
              <species id="F" compartment="V" initialConcentration="0" boundaryCondition="true"/>
              <species id="C" compartment="V" initialAmount="1"/>
            </listOfSpecies>
            <listOfParameters><parameter id="k" value="7"/><parameter id="eat_k" value="-1e-7"/>
            """
        + """
            <parameter id="half"/><parameter id="first"/><parameter id="all"/></listOfParameters>
            <listOfInitialAssignments>
              <initialAssignment symbol="half">
            """
        + """
            <math><apply><divide/><ci>k</ci><cn>2</cn></apply></math></initialAssignment>
              <initialAssignment symbol="first">
            """
        + """
            <math><apply><divide/><ci>all</ci><cn type="rational">3<sep/>2</cn></apply></math></initialAssignment>
              <initialAssignment symbol="C">
            """
        + """
            <math><apply><plus/><ci>half</ci><ci>A</ci></apply></math></initialAssignment>
            </listOfInitialAssignments>
            <listOfRules>
              <assignmentRule variable="all"><math><apply><plus/><ci>A</ci><ci>B</ci></apply></math></assignmentRule>
              <rateRule variable="C"><math><apply><times/><ci>C</ci><ci>eat</ci></apply></math></rateRule>
            </listOfRules>
            <listOfReactions><reaction id="eat">
              <listOfReactants><speciesReference species="A" stoichiometry="2"/>
            """
        + """
            <speciesReference species="F"/></listOfReactants>
              <listOfProducts><speciesReference species="B"/></listOfProducts>
              <kineticLaw><math><apply><times/><ci>V</ci><apply><ci>meet</ci><ci>A</ci><ci>k</ci></apply></apply></math>
                <listOfLocalParameters><localParameter id="k" value="0.1"/></listOfLocalParameters></kineticLaw>
            </reaction></listOfReactions>
            </model></sbml>
            """;

    [Fact]
    public void ReadsAModel()
    {
        var imported = Importer.Parse(Pond, "m.xml");
        Assert.Equal("A' = -2*eat_k_2*A; B' = V*eat_k_2*A; C' = C*eat", imported.Equations());
        Assert.Equal("half = k/2; all = A + B; eat = V*eat_k_2*A", imported.Definitions());
        Assert.Equal(
            "eat_k_2 = 0.1, F = 0, k = 7, eat_k = -1e-7, first = 25/3, V = 4, A = 0.5, B = 12, C = 4",
            imported.Numbers()
        );
        Assert.Equal("A \"pond\" [model]", imported.Paper.Title);
    }

    [Fact]
    public void FollowsAmountsInAGrowingCompartment()
    {
        var imported = Importer.Parse(
            Pond.Replace(
                "<listOfRules>",
                "<listOfRules><rateRule variable=\"V\"><math><cn>1</cn></math></rateRule>",
                StringComparison.Ordinal
            ),
            "m.xml"
        );
        Assert.StartsWith("A_amount' = -2*V*eat_k_2*A;", imported.Equations(), StringComparison.Ordinal);
        Assert.Contains("A = A_amount/V", imported.Definitions(), StringComparison.Ordinal);
        Assert.Contains("A_amount = 2", imported.Numbers(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("</model>", "<listOfEvents><event id=\"flood\"/></listOfEvents></model>", 28, "An event ('flood')")]
    [InlineData("<listOfRules>", "<listOfRules><algebraicRule/>", 18, "An algebraic rule")]
    [InlineData("<reaction ", "<reaction fast=\"true\" ", 22, "A fast reaction ('eat')")]
    [InlineData("<ci>meet</ci>", "<csymbol definitionURL=\"http://www.sbml.org/sbml/symbols/delay\"/>", 25, "A delay")]
    [InlineData("<ci>meet</ci>", "<rem/>", 25, "'rem' cannot be imported")]
    [InlineData("level=\"3\"", "level=\"1\"", 1, "Level '1'")]
    [InlineData(
        "level=\"3\"",
        "level=\"3\" xmlns:c=\"http://www.sbml.org/sbml/level3/version1/comp/version1\" c:required=\"true\"",
        1,
        "package 'comp'"
    )]
    [InlineData("<ci>eat</ci>", "<ci>drink</ci>", 20, "'drink' is not declared")]
    [InlineData("<ci>A</ci><ci>B</ci>", "<ci>all</ci><ci>B</ci>", 19, "circular")]
    [InlineData("value=\"7\"", "value=\"INF\"", 12, "not a finite number")]
    [InlineData("</listOfRules>", "", 28, "not well-formed")]
    [InlineData("<sbml ", "<!DOCTYPE sbml [<!ENTITY a \"b\">]><sbml ", 1, "entities are never resolved")]
    public void RefusesByName(string old, string replacement, int line, string cause)
    {
        var message = Imports.Failure(Pond.Replace(old, replacement, StringComparison.Ordinal), "m.xml");
        Assert.StartsWith($"m.xml:{line}:", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("3", "A = 0.5")]
    [InlineData("2", "A = 2")]
    public void ReadsACompartmentOfZeroDimensionsByItsLevel(string level, string start)
    {
        var text = Pond.Replace("size=\"4\"", "size=\"4\" spatialDimensions=\"0\"", StringComparison.Ordinal)
            .Replace("level=\"3\"", $"level=\"{level}\"", StringComparison.Ordinal);
        Assert.Contains($", {start},", Importer.Parse(text, "m.xml").Numbers(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("3", true)]
    [InlineData("2", false)]
    public void NotesAMissingStoichiometryWhereItHasNoDefault(string level, bool noted)
    {
        var text = Pond.Replace("level=\"3\"", $"level=\"{level}\"", StringComparison.Ordinal);
        var notes = Importer.Parse(text, "m.xml").AllNotes();
        Assert.Equal(noted, notes.Contains("no stoichiometry for 'B' in 'eat'", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("1", false)]
    [InlineData("6", true)]
    [InlineData("8", false)]
    public void LeavesAPiecewiseUndefinedOnlyWhereNoPieceApplies(string start, bool undefined)
    {
        const string Rate = """
            <piecewise>
              <piece><cn>1</cn><apply><lt/><ci>x</ci><cn>5</cn></apply></piece>
              <piece><cn>2</cn><apply><geq/><ci>x</ci><cn>7</cn></apply></piece>
            </piecewise>
            """;
        Assert.Equal(undefined, IsUndefinedAtStart(Rate, start, "1"));
    }

    [Theory]
    [InlineData("2", false)]
    [InlineData("0.5", true)]
    [InlineData("0.3", true)]
    public void KnowsThatAWholePowerOfANegativeNumberIsDefined(string exponent, bool undefined) =>
        Assert.Equal(undefined, IsUndefinedAtStart("<apply><power/><ci>x</ci><ci>n</ci></apply>", "-1", exponent));

    [Fact]
    public void NeverReadsTheFileThatAnEntityNames()
    {
        var other = Path.GetTempFileName();
        try
        {
            File.WriteAllText(other, "private");
            var text =
                $"<!DOCTYPE sbml [<!ENTITY other SYSTEM \"{new Uri(other)}\">]>"
                + Pond.Replace("<ci>eat</ci>", "<ci>&other;</ci>", StringComparison.Ordinal);
            Assert.Equal(
                "m.xml:1:1: error: A DOCTYPE is refused: SBML needs none, and XML entities are never resolved.",
                Imports.Failure(text, "m.xml")
            );
        }
        finally
        {
            File.Delete(other);
        }
    }

    private static bool IsUndefinedAtStart(string rate, string x, string n)
    {
        var text = $"""
            <sbml level="3" version="2"><model>
            <listOfParameters><parameter id="x" value="{x}"/><parameter id="n" value="{n}"/></listOfParameters>
            <listOfRules><rateRule variable="x"><math>{rate}</math></rateRule></listOfRules>
            </model></sbml>
            """;
        return Importer.Parse(text, "m.xml").AllNotes().Contains("undefined at the source", StringComparison.Ordinal);
    }

    [SkippableFact]
    public void ImportsAModelFromBioModels()
    {
        var path = Path.Combine(Repository.Conformance, "BIOMD0000000296.xml");
        Skip.IfNot(File.Exists(path), "The outside test material is absent.");
        var imported = Importer.Read(path);
        Assert.Equal(["C1", "C2", "A1", "A2"], imported.Model().Variables);
        Assert.EndsWith("C1 = 20, C2 = 20, A1 = 0.1, A2 = 0.1", imported.Numbers(), StringComparison.Ordinal);
    }
}

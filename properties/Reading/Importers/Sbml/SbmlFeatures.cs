using System.Xml.Linq;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Sbml;

/// <summary>Refuses the parts of SBML that are not ordinary differential equations.</summary>
internal static class SbmlFeatures
{
    private static readonly string[] Known =
    [
        "notes",
        "annotation",
        "listOfFunctionDefinitions",
        "listOfUnitDefinitions",
        "listOfCompartmentTypes",
        "listOfSpeciesTypes",
        "listOfCompartments",
        "listOfSpecies",
        "listOfParameters",
        "listOfInitialAssignments",
        "listOfRules",
        "listOfConstraints",
        "listOfReactions",
        "listOfEvents",
    ];

    /// <summary>The model element, once nothing in it is refused.</summary>
    public static XElement ModelOf(XElement root)
    {
        if (root.Tag() != "sbml")
        {
            throw root.Error($"This is not SBML: the outermost element is <{root.Tag()}>.");
        }

        if (root.Required("level") is not ("2" or "3") and var level)
        {
            throw root.Error($"SBML Level {Suggestions.Quote(level)} cannot be imported: Levels 2 and 3 can.");
        }

        // Flux bounds are marked as not required, although such a model has no kinetics without them.
        if (
            root.Attributes()
                .FirstOrDefault(mark =>
                    mark.Name.LocalName == "required"
                    && (mark.Value.Trim() is "true" or "1" || PackageOf(mark) == "fbc")
                ) is
            { } package
        )
        {
            throw Refusal.Of(package.Position(), $"The SBML package {Suggestions.Quote(PackageOf(package))}");
        }

        var model = root.Child("model") ?? throw root.Error("The file has no <model>.");
        if (
            model
                .Elements()
                .FirstOrDefault(part => part.Name.Namespace == model.Name.Namespace && !Known.Contains(part.Tag())) is
            { } unknown
        )
        {
            throw unknown.Error($"<{unknown.Tag()}> is not a part of an SBML model.");
        }

        Refuse(model.Items("listOfEvents"), "An event");
        Refuse(model.Items("listOfRules").Where(rule => rule.Tag() == "algebraicRule"), "An algebraic rule");
        Refuse(model.Items("listOfReactions").Where(reaction => reaction.Flag("fast")), "A fast reaction");
        Refuse(
            model.Items("listOfReactions").Where(reaction => reaction.Child("kineticLaw") is null),
            "A reaction without a kinetic law"
        );
        return model;
    }

    private static string PackageOf(XAttribute mark) =>
        mark.Name.NamespaceName.Split('/') is [.., var name, _] ? name : mark.Name.NamespaceName;

    private static void Refuse(IEnumerable<XElement> found, string what)
    {
        if (found.FirstOrDefault() is { } first)
        {
            throw Refusal.Of(first.Position(), first.Text("id") is { } id ? $"{what} ({Suggestions.Quote(id)})" : what);
        }
    }
}

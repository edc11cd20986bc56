using System.Xml.Linq;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Sbml;

/// <summary>
/// Turns an SBML model into differential equations. Every identifier keeps the meaning it has in SBML's formulas:
/// a species is a concentration, unless it has only substance units or its compartment has no size.
/// </summary>
internal sealed class SbmlReader
{
    private readonly ImportedModel model = new();
    private readonly XElement source;
    private readonly MathMl math;
    private readonly OrderedDictionary<string, (XElement Element, string Name)> quantities = [];
    private readonly Dictionary<string, XElement> rules;
    private readonly Dictionary<string, XElement> initialAssignments;
    private readonly ILookup<string, XElement> participations;
    private readonly Dictionary<XElement, Tree> speeds = [];
    private readonly List<XElement> namedReactions = [];

    private SbmlReader(XElement source)
    {
        this.source = source;
        math = new MathMl(model, Index(source.Items("listOfFunctionDefinitions"), "id"));
        rules = Index(WithFormulas("listOfRules"), "variable");
        initialAssignments = Index(WithFormulas("listOfInitialAssignments"), "symbol");
        participations = References.ToLookup(reference => reference.Required("species"));
    }

    private bool IsLevel3 => source.Parent!.Required("level") == "3";

    private IEnumerable<XElement> Reactions => source.Items("listOfReactions");

    private IEnumerable<XElement> References =>
        Reactions.SelectMany(reaction => reaction.Items("listOfReactants").Concat(reaction.Items("listOfProducts")));

    public static ImportedModel Read(string text) =>
        new SbmlReader(SbmlFeatures.ModelOf(SbmlXml.Load(text))).Translate();

    private static Dictionary<string, XElement> Index(IEnumerable<XElement> elements, string attribute)
    {
        var index = new Dictionary<string, XElement>();
        foreach (var element in elements)
        {
            var key = element.Required(attribute);
            if (!index.TryAdd(key, element))
            {
                throw element.Error(
                    $"{Suggestions.Quote(key)} already has its <{index[key].Tag()}> in line "
                        + $"{index[key].Position().Line}."
                );
            }
        }

        return index;
    }

    private IEnumerable<XElement> WithFormulas(string list)
    {
        foreach (var element in source.Items(list))
        {
            if (element.Child("math")?.HasElements == true)
            {
                yield return element;
            }
            else
            {
                model.Note(
                    element.Position(),
                    $"The <{element.Tag()}> in line {element.Position().Line} has no formula, and so no effect."
                );
            }
        }
    }

    private ImportedModel Translate()
    {
        model.Title = source.Text("name") ?? source.Text("id");
        Declare();
        foreach (var reaction in Reactions)
        {
            speeds[reaction] = Speed(reaction);
        }

        foreach (var (id, (element, name)) in quantities.Where(quantity => quantity.Value.Element.Tag() != "reaction"))
        {
            AddQuantity(id, element, name);
        }

        foreach (var reaction in namedReactions.Distinct())
        {
            model.Define(quantities[reaction.Required("id")].Name, speeds[reaction]);
        }

        if (model.Rates.Count == 0)
        {
            model.Time(source.Position());
        }

        foreach (var constraint in source.Items("listOfConstraints"))
        {
            model.Note(constraint.Position(), "Constraints are left out: they do not change the solution.");
        }

        return model;
    }

    private void Declare()
    {
        XElement[] elements =
        [
            .. source.Items("listOfSpecies"),
            .. source.Items("listOfParameters"),
            .. source.Items("listOfCompartments"),
            .. References.Where(reference =>
                reference.Text("id") is not null && reference.Child("stoichiometryMath") is null
            ),
            .. Reactions,
        ];
        foreach (var (id, element) in Index(elements, "id"))
        {
            quantities.Add(id, (element, model.Adopt(id, element.Position())));
        }

        foreach (var (id, element) in rules.Concat(initialAssignments))
        {
            if (
                element.Tag() is not ("rateRule" or "assignmentRule" or "initialAssignment")
                || Find(id, element.Position()).Tag() == "reaction"
            )
            {
                throw element.Error($"This <{element.Tag()}> cannot set {Suggestions.Quote(id)}.");
            }
        }

        foreach (
            var reference in References.Where(reference =>
                Find(reference.Required("species"), reference.Position()).Tag() != "species"
            )
        )
        {
            throw reference.Error($"{Suggestions.Quote(reference.Required("species"))} is not a species.");
        }
    }

    private XElement Find(string id, SourcePosition position) =>
        quantities.TryGetValue(id, out var found)
            ? found.Element
            : throw new InputException(position, $"{Suggestions.Quote(id)} is not declared in the model.");

    private Tree Global(string id, SourcePosition position)
    {
        if (Find(id, position) is var element && element.Tag() == "reaction")
        {
            namedReactions.Add(element);
        }

        return Tree.Name(quantities[id].Name, position);
    }

    private Tree Speed(XElement reaction)
    {
        var law = reaction.Child("kineticLaw")!;
        var locals = new Dictionary<string, string>();
        foreach (
            var (id, local) in Index(law.Items("listOfParameters").Concat(law.Items("listOfLocalParameters")), "id")
        )
        {
            locals[id] = model.Names.Fresh($"{reaction.Required("id")}_{id}");
            model.AddParameter(locals[id], local.Number("value"), local.Position());
        }

        return math.Read(law, (id, position) =>
            locals.TryGetValue(id, out var name) ? Tree.Name(name, position) : Global(id, position)
        );
    }

    private void AddQuantity(string id, XElement element, string name)
    {
        var position = element.Position();
        var rule = rules.GetValueOrDefault(id);
        var reacts = element.Tag() == "species" && participations.Contains(id) && !element.Flag("boundaryCondition");
        if (reacts && (rule is not null || element.Flag("constant")))
        {
            throw element.Error(
                $"The species {Suggestions.Quote(id)} is changed by reactions and also "
                    + $"{(rule is null ? "constant" : "set by a rule")}. SBML allows that only for a boundary species."
            );
        }

        if (rule?.Tag() == "assignmentRule")
        {
            model.Define(name, math.Read(rule, Global));
            return;
        }

        var start = initialAssignments.TryGetValue(id, out var assignment)
            ? math.Read(assignment, Global)
            : DeclaredValue(element);
        var size = SizeOf(element);
        if (rule is not null)
        {
            model.AddVariable(name, math.Read(rule, Global), rule.Position());
            model.SetInitial(name, start);
        }
        else if (size is not null && rules.ContainsKey(element.Required("compartment")))
        {
            // In a compartment that changes size, reactions change the amount and the concentration follows.
            var amount = model.Names.Fresh($"{name}_amount");
            model.Define(name, Tree.Name(amount, position) / size);
            model.Note(position, $"The compartment of {name} changes size, so the model follows its amount, {amount}.");
            AddState(
                amount,
                reacts ? Change(element, null) : null,
                assignment is null && element.Number("initialAmount") is { } given ? given
                    : start is null ? null
                    : start * size,
                position
            );
        }
        else if (!reacts && assignment is not null && IsConstant(assignment))
        {
            model.Define(name, start!);
        }
        else if (reacts || start is not null || element.Tag() != "compartment" || HasSize(element))
        {
            AddState(name, reacts ? Change(element, size) : null, start, position);
        }
    }

    private void AddState(string name, Tree? rate, Tree? start, SourcePosition position)
    {
        if (rate is null)
        {
            model.AddParameter(name, start, position);
            return;
        }

        model.AddVariable(name, rate, position);
        model.SetInitial(name, start);
    }

    // Such an initial assignment holds at all times, so it can stay a formula and follow the parameters in it.
    private bool IsConstant(XElement assignment) =>
        assignment
            .Descendants()
            .All(part =>
                part.Tag() switch
                {
                    "csymbol" => false,
                    "ci" when quantities.TryGetValue(part.Value.Trim(), out var used) => used.Element.Tag()
                        is "parameter"
                            or "compartment"
                        && !rules.ContainsKey(part.Value.Trim()),
                    _ => true,
                }
            );

    // In Level 2 a compartment of zero dimensions has no size. In Level 3 it may be given one like any other.
    private bool HasSize(XElement compartment)
    {
        var id = compartment.Required("id");
        var isGiven =
            compartment.Number("size") is not null || rules.ContainsKey(id) || initialAssignments.ContainsKey(id);
        return compartment.Number("spatialDimensions")?.Is(0) != true || (IsLevel3 && isGiven);
    }

    // The size of the compartment, for a species that stands for a concentration; else null.
    private Tree? SizeOf(XElement element)
    {
        if (element.Tag() != "species" || element.Flag("hasOnlySubstanceUnits"))
        {
            return null;
        }

        var compartment = element.Required("compartment");
        return HasSize(Find(compartment, element.Position())) ? Global(compartment, element.Position()) : null;
    }

    private Tree? DeclaredValue(XElement element) =>
        element.Tag() switch
        {
            "species" when element.Number("initialAmount") is { } amount => SizeOf(element) is { } size
                ? amount / size
                : amount,
            "species" when element.Number("initialConcentration") is { } concentration => SizeOf(element) is null
                ? concentration * Global(element.Required("compartment"), element.Position())
                : concentration,
            "compartment" => element.Number("size"),
            "speciesReference" => DeclaredStoichiometry(element),
            _ => element.Number("value"),
        };

    // The sum of stoichiometry times speed over the reactions, per unit of size if one is given.
    private Tree Change(XElement species, Tree? size)
    {
        var sum = Tree.Zero;
        foreach (var reference in participations[species.Required("id")])
        {
            var speed = speeds[reference.Parent!.Parent!];
            var term = Stoichiometry(reference) * (size is null ? speed : speed.Over(size));
            sum = reference.Parent.Tag() == "listOfReactants" ? sum - term : sum + term;
        }

        return (species.Text("conversionFactor") ?? source.Text("conversionFactor")) is { } factor
            ? Global(factor, species.Position()) * sum
            : sum;
    }

    private Tree Stoichiometry(XElement reference) =>
        reference switch
        {
            _ when reference.Child("stoichiometryMath") is { } formula => math.Read(formula, Global),
            _ when reference.Text("id") is { } id => Global(id, reference.Position()),
            _ => DeclaredStoichiometry(reference),
        };

    // Level 2 has the default 1, and Level 3 has none.
    private Tree DeclaredStoichiometry(XElement reference)
    {
        var given = reference.Number("stoichiometry");
        if (given is null && IsLevel3)
        {
            model.Note(
                reference.Position(),
                $"The source gives no stoichiometry for {Suggestions.Quote(reference.Required("species"))} in "
                    + $"{Suggestions.Quote(reference.Parent!.Parent!.Required("id"))}. It is taken as 1."
            );
        }

        return given ?? Tree.One;
    }
}

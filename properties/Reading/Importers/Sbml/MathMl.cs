using System.Xml.Linq;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Sbml;

/// <summary>Reads the MathML of SBML. Calls of the model's own functions are written out.</summary>
internal sealed class MathMl(ImportedModel model, Dictionary<string, XElement> functions)
{
    // The value that SBML Level 3 fixes.
    private static readonly Rational Avogadro = Rational.Parse("6.02214179e23");

    private static readonly Dictionary<string, string> Relations = new()
    {
        ["lt"] = "<",
        ["leq"] = "<=",
        ["gt"] = ">",
        ["geq"] = ">=",
        ["eq"] = "==",
        ["neq"] = "!=",
    };

    /// <summary>The meaning of an identifier at a place.</summary>
    public delegate Tree Scope(string id, SourcePosition position);

    /// <summary>The formula in the math child of <paramref name="owner"/>.</summary>
    public Tree Read(XElement owner, Scope scope) => Term(Body(owner), scope);

    private static XElement Body(XElement owner) =>
        Unwrapped(Only(owner.Child("math") ?? throw owner.Error($"This <{owner.Tag()}> has no formula.")));

    private static XElement Unwrapped(XElement element) =>
        element.Tag() == "semantics" && element.Elements().FirstOrDefault() is { } inner ? Unwrapped(inner) : element;

    private static XElement Only(XElement parent) =>
        parent.Elements().Take(2).ToList() is [var only]
            ? only
            : throw parent.Error($"This <{parent.Tag()}> must hold exactly one formula.");

    private static string SymbolName(XElement symbol) => symbol.Required("definitionURL").Split('/')[^1];

    private static Tree Number(XElement element)
    {
        var position = element.Position();
        if (element.Text("base") is not (null or "10"))
        {
            throw element.Error("Numbers must be written in base 10.");
        }

        var parts = string.Concat(element.Nodes().Select(node => node is XText text ? text.Value : "|"))
            .Split('|', StringSplitOptions.TrimEntries);
        return (element.Text("type"), parts) switch
        {
            ("e-notation", [var mantissa, var exponent]) => Literal($"{mantissa}e{exponent}"),
            ("rational", [var numerator, var denominator]) => Literal(numerator) / Literal(denominator),
            (null or "real" or "integer" or "double", [var plain]) => Literal(plain),
            _ => throw element.Error("This number is malformed."),
        };

        Tree Literal(string text) => Tree.Number(NumberText.Parse(text, position), position);
    }

    private static Tree Operate(string name, List<Tree> values, SourcePosition position) =>
        (name, values) switch
        {
            ("plus", _) => values.Aggregate(Tree.Zero, (sum, term) => sum + term),
            ("times", _) => values.Aggregate(Tree.One, (product, factor) => product * factor),
            ("minus", [var only]) => -only,
            ("minus", [var left, var right]) => left - right,
            ("divide", [var left, var right]) => left / right,
            ("power", [var left, var right]) => left.Pow(right),
            ("and", _) => values.Aggregate(Conditions.Of(true), Conditions.And),
            ("or", _) => values.Aggregate(Conditions.Of(false), Conditions.Or),
            ("xor", _) => values.Aggregate(Conditions.Of(false), Conditions.Xor),
            ("not", [var only]) => Conditions.Not(only),
            ("implies", [var left, var right]) => Conditions.Or(Conditions.Not(left), right),
            (_, [_, _, ..]) when Relations.TryGetValue(name, out var relation) => values
                .Zip(values.Skip(1), (left, right) => Conditions.Compare(relation, left, right, position))
                .Aggregate(Conditions.And),
            _ when name is "minus" or "divide" or "power" or "not" or "implies" or "root" or "log"
                    || Relations.ContainsKey(name) => throw new InputException(
                position,
                $"<{name}> cannot take {values.Count} arguments."
            ),
            _ => Functions.Apply(name, values, position),
        };

    private Tree Term(XElement element, Scope scope) =>
        model.Budget.Nested(element.Position(), () => element.Tag() switch
            {
                "ci" => scope(element.Value.Trim(), element.Position()),
                "cn" => Number(element),
                "apply" => Apply(element, scope),
                "piecewise" => Piecewise(element, scope),
                "semantics" when element.HasElements => Term(Unwrapped(element), scope),
                "true" or "false" => Conditions.Of(element.Tag() == "true"),
                "pi" => model.Pi(element.Position()),
                "exponentiale" => Functions.Exp(1),
                "csymbol" when SymbolName(element) == "time" => model.Time(element.Position()),
                "csymbol" when SymbolName(element) == "avogadro" => Tree.Number(Avogadro),
                "infinity" or "notanumber" => throw element.Error(
                    $"<{element.Tag()}> cannot be imported: every number of a paper file is finite."
                ),
                var other => throw element.Error($"<{other}> is not a formula that SBML allows here."),
            });

    private Tree Apply(XElement element, Scope scope)
    {
        var head = element.Elements().FirstOrDefault() ?? throw element.Error("This <apply> is empty.");
        if (head.Tag() == "csymbol")
        {
            throw SymbolName(head) == "delay"
                ? Refusal.Of(head.Position(), "A delay")
                : Refusal.OfFunction(head.Position(), SymbolName(head));
        }

        var qualifier = head.Tag() switch
        {
            "root" => element.Child("degree"),
            "log" => element.Child("logbase"),
            _ => null,
        };
        var values = head.ElementsAfterSelf()
            .Where(child => child != qualifier)
            .Select(child => Term(child, scope))
            .ToList();
        return (head.Tag(), values) switch
        {
            ("ci", _) => Call(head, values),
            ("root", [var only]) => Functions.Root(only, qualifier is null ? 2 : Term(Only(qualifier), scope)),
            ("log", [var only]) => Functions.Ln(only)
                / Functions.Ln(qualifier is null ? 10 : Term(Only(qualifier), scope)),
            var (name, _) => Operate(name, values, head.Position()),
        };
    }

    private Tree Call(XElement head, List<Tree> values)
    {
        var id = head.Value.Trim();
        var lambda = Body(
            functions.GetValueOrDefault(id) ?? throw head.Error($"The function {Suggestions.Quote(id)} is not defined.")
        );
        var parts = lambda.Elements().ToList();
        if (
            lambda.Tag() != "lambda"
            || parts.Count != values.Count + 1
            || parts.Count(part => part.Tag() == "bvar") != values.Count
        )
        {
            throw head.Error($"{Suggestions.Quote(id)} is not a function of {values.Count} arguments.");
        }

        var names = parts[..^1].ConvertAll(part => part.Value.Trim());
        return Term(parts[^1], (name, position) =>
            names.IndexOf(name) is >= 0 and var index
                ? values[index]
                : throw new InputException(
                    position,
                    $"{Suggestions.Quote(name)} is not an argument of the function {Suggestions.Quote(id)}."
                )
        );
    }

    private Tree Piecewise(XElement element, Scope scope)
    {
        var otherwise = element.Child("otherwise");
        var result = otherwise is null ? null : Term(Only(otherwise), scope);
        List<Tree> conditions = [];
        foreach (var piece in element.Elements().Where(child => child != otherwise).Reverse())
        {
            if (piece.Tag() != "piece" || piece.Elements().ToList() is not [var value, var test])
            {
                throw piece.Error("A <piece> with a value and a condition is needed here.");
            }

            var (then, condition) = (Term(value, scope), Term(test, scope));
            conditions.Add(Conditions.And(condition, Conditions.Of(true)));
            result = result is null ? then : Conditions.If(condition, then, result);
        }

        if (result is null)
        {
            throw element.Error("This <piecewise> is empty.");
        }

        // Where no piece applies SBML leaves the value undefined, as the division does.
        var isCovered = otherwise is not null || conditions.Exists(condition => condition.Is(1));
        return isCovered ? result : result / conditions.Aggregate(Conditions.Or);
    }
}

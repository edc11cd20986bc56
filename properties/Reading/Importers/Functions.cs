using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers;

/// <summary>The elementary functions of the sources, written with those of a paper file.</summary>
internal static class Functions
{
    private static readonly Dictionary<string, Func<Tree, Tree>> Unary = new()
    {
        ["sqrt"] = Sqrt,
        ["exp"] = Exp,
        ["ln"] = Ln,
        ["log"] = Ln,
        ["log10"] = x => Ln(x) / Ln(10),
        ["abs"] = x => Tree.Call("abs", x),
        ["sin"] = Sin,
        ["cos"] = Cos,
        ["tan"] = x => Sin(x) / Cos(x),
        ["cot"] = x => Cos(x) / Sin(x),
        ["sec"] = x => 1 / Cos(x),
        ["csc"] = x => 1 / Sin(x),
        ["sinh"] = x => (Exp(x) - Exp(-x)) / 2,
        ["cosh"] = x => (Exp(x) + Exp(-x)) / 2,
        ["tanh"] = x => Tree.Call("tanh", x),
        ["coth"] = x => 1 / Tree.Call("tanh", x),
        ["sech"] = x => 2 / (Exp(x) + Exp(-x)),
        ["csch"] = x => 2 / (Exp(x) - Exp(-x)),
        ["arcsinh"] = x => Ln(x + Sqrt(x.Pow(2) + 1)),
        ["arccosh"] = x => Ln(x + Sqrt(x.Pow(2) - 1)),
        ["arctanh"] = x => Ln((1 + x) / (1 - x)) / 2,
        ["arccoth"] = x => Ln((x + 1) / (x - 1)) / 2,
        ["arcsech"] = x => Ln((1 + Sqrt(1 - x.Pow(2))) / x),
        ["arccsch"] = x => Ln(1 / x + Sqrt(1 / x.Pow(2) + 1)),
    };

    public static bool Knows(string name) => Unary.ContainsKey(name) || name is "min" or "max";

    public static Tree Apply(string name, IReadOnlyList<Tree> arguments, SourcePosition position) =>
        (name, arguments) switch
        {
            ("min" or "max", [_, ..]) => arguments.Aggregate((left, right) => Tree.Call(name, left, right)),
            ("floor", [{ Value: { } value }]) => Tree.Number(value.Floor(), position),
            ("ceiling", [{ Value: { } value }]) => Tree.Number(-(-value).Floor(), position),
            (_, [var only]) when Unary.TryGetValue(name, out var function) => function(only),
            _ when Knows(name) => throw new InputException(
                position,
                $"'{name}' cannot take {arguments.Count} arguments."
            ),
            _ => throw Refusal.OfFunction(position, name),
        };

    public static Tree Root(Tree value, Tree degree) =>
        degree.Value == (Rational)2 ? Sqrt(value) : value.Pow(1 / degree);

    public static Tree Exp(Tree x) => Tree.Call("exp", x);

    public static Tree Ln(Tree x) => Tree.Call("ln", x);

    private static Tree Sqrt(Tree x) => Tree.Call("sqrt", x);

    private static Tree Sin(Tree x) => Tree.Call("sin", x);

    private static Tree Cos(Tree x) => Tree.Call("cos", x);
}

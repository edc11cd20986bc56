using System.Globalization;
using System.Text;

namespace FoodWebVerify.Oracle.Expressions;

/// <summary>Writes an expression in the syntax of paper files.</summary>
internal static class ExprPrinter
{
    // Shared parts are written out each time, so the text can be exponentially longer than the expression.
    private const int MaxLength = 20_000;

    private enum Level
    {
        Sum,
        Product,
        Factor,
        Atom,
    }

    public static string Print(Expr expr)
    {
        var text = new StringBuilder();
        Write(text, expr, Level.Sum);
        return text.Length > MaxLength ? text.ToString(0, MaxLength) + "…" : text.ToString();
    }

    private static Level LevelOf(Expr expr) =>
        expr.Op switch
        {
            Op.Add or Op.Subtract or Op.Negate => Level.Sum,
            Op.Constant when expr.Value.Sign < 0 => Level.Sum,
            Op.Constant when !expr.Value.IsInteger => Level.Product,
            Op.Multiply or Op.Divide => Level.Product,
            Op.Power => Level.Factor,
            _ => Level.Atom,
        };

    private static Level NeededOnRight(Expr expr) =>
        (expr.Op, expr.Right!.Op) switch
        {
            (Op.Add, Op.Add or Op.Subtract) => Level.Sum,
            (Op.Add or Op.Subtract, _) => Level.Product,
            (Op.Multiply, Op.Multiply) => Level.Product,
            _ => Level.Factor,
        };

    private static void Write(StringBuilder text, Expr expr, Level needed)
    {
        if (text.Length > MaxLength)
        {
            return;
        }

        var bracketed = LevelOf(expr) < needed;
        text.Append(bracketed ? "(" : "");
        switch (expr.Op)
        {
            case Op.Constant:
                text.Append(expr.Value.ToString());
                break;
            case Op.Symbol:
                text.Append(expr.Name);
                break;
            case Op.Add or Op.Subtract:
                Write(text, expr.Left!, Level.Sum);
                text.Append(expr.Op == Op.Add ? " + " : " - ");
                Write(text, expr.Right!, NeededOnRight(expr));
                break;
            case Op.Multiply or Op.Divide:
                Write(text, expr.Left!, Level.Product);
                text.Append(expr.Op == Op.Multiply ? '*' : '/');
                Write(text, expr.Right!, NeededOnRight(expr));
                break;
            case Op.Negate:
                text.Append('-');
                Write(text, expr.Left!, Level.Product);
                break;
            case Op.Power:
                Write(text, expr.Left!, Level.Atom);
                text.Append(CultureInfo.InvariantCulture, $"^{expr.Exponent}");
                break;
            default:
                WriteCall(text, expr);
                break;
        }

        text.Append(bracketed ? ")" : "");
    }

    private static void WriteCall(StringBuilder text, Expr expr)
    {
        text.Append(expr.Op.ToString().ToLowerInvariant()).Append('(');
        Write(text, expr.Left!, Level.Sum);
        if (expr.Right is not null)
        {
            text.Append(", ");
            Write(text, expr.Right, Level.Sum);
        }

        text.Append(')');
    }
}

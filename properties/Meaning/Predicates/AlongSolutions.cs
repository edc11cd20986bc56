using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>attracts, the limits, always, eventually and initial.</summary>
internal static class AlongSolutions
{
    public static Term Attracts(Call call)
    {
        var point = call.Point(0);
        return new ConvergesTo(point.Name, point.InFace);
    }

    public static Term Limit(Call call, LimitKind kind) =>
        OverTime(call, () => call.Map(0, function => LimitSymbol(call, kind, function)));

    public static Term Temporal(Call call, Func<Formula, Formula> wrap)
    {
        var body = OverTime(call, () => call.Binder.Formula(call.Node.Arguments[0]));
        var onlyComparisons = body.Atoms().All(atom => atom is Comparison or Literal);
        if (onlyComparisons && !body.Expressions().Any(call.Binder.Quantities.OccursIn))
        {
            return wrap(body);
        }

        return new Undecidable(
            $"Inside {call.Node.Function}() only comparisons of functions of the state are checked, not counts, "
                + "limits or other statements about solutions."
        );
    }

    public static Term Initial(Call call)
    {
        var values = call.Binder.Model.Variables.ToDictionary(name => name, name => Expr.Symbol(Names.Initial(name)));
        values[Names.Time] = Expr.Zero;
        return Derivatives.Substituted(call, values);
    }

    private static Expr LimitSymbol(Call call, LimitKind kind, Expr function)
    {
        var quantities = call.Binder.Quantities;
        if (quantities.OccursIn(function))
        {
            throw call.Fault(0, "a function of the variables, without a count or another limit");
        }

        return quantities.Symbol((kind, function), name => new LongRunValue(name, kind, function));
    }

    // Conditions of definedness that vary with time cannot be hypotheses; the integration meets them instead.
    private static T OverTime<T>(Call call, Func<T> bind)
    {
        bool Varies(string symbol) => symbol == Names.Time || call.Binder.Model.Variables.Contains(symbol);

        var (result, needs) = call.Binder.Capture(bind);
        needs.Guards = [.. needs.Guards.Where(guard => !guard.Operand.Symbols().Any(Varies))];
        call.Binder.Needs.Add(needs);
        return result;
    }
}

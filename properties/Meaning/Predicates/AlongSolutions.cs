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
        OverTime(call, () =>
            call.Map(0, function =>
                call.Binder.Quantities.OccursIn(function)
                    ? throw call.Fault(0, "a function of the variables, without a count or another limit")
                    : call.Binder.Quantities.Symbol((kind, function), name => new LongRunValue(name, kind, function))
            )
        );

    public static Term Temporal(Call call, Func<Formula, Formula> wrap)
    {
        var body = OverTime(call, () => call.Binder.Formula(call.Node.Arguments[0]));
        return
            body.Atoms().All(atom => atom is Comparison or Literal)
            && !body.Expressions().Any(call.Binder.Quantities.OccursIn)
            ? wrap(body)
            : new Undecidable(
                $"Inside {call.Node.Function}() only comparisons of functions of the state are checked, not counts, limits or other statements about solutions."
            );
    }

    public static Term Initial(Call call)
    {
        var values = call.Binder.Model.Variables.ToDictionary(name => name, name => Expr.Symbol(Names.Initial(name)));
        values[Names.Time] = Expr.Zero;
        return Derivatives.Substituted(call, values);
    }

    // Conditions of definedness that vary with time cannot be hypotheses; the integration meets them instead.
    private static T OverTime<T>(Call call, Func<T> bind)
    {
        var (result, needs) = call.Binder.Capture(bind);
        needs.Guards =
        [
            .. needs.Guards.Where(guard =>
                !guard.Operand.Symbols().Any(name => name == Names.Time || call.Binder.Model.Variables.Contains(name))
            ),
        ];
        call.Binder.Needs.Add(needs);
        return result;
    }
}

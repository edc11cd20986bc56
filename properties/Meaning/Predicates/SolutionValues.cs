using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>at_time and period.</summary>
internal static class SolutionValues
{
    private const string MovingTime = "at_time() is checked only at a time that is given by parameters and the start.";

    public static Term AtTime(Call call)
    {
        var binder = call.Binder;
        var time = call.Number(0);
        var moves = time.Symbols().Exists(name => name == Names.Time || binder.Model.Variables.Contains(name));
        if (moves && !binder.Mode.AlongSolution)
        {
            throw call.Fault(0, "a time that does not depend on the variables or on t");
        }

        if (moves || binder.Quantities.OccursIn(time))
        {
            // The comparison is undecidable, so any constant can stand in.
            binder.Needs.Require(Formulas.False, MovingTime);
            time = Expr.One;
        }

        var ofFunction = call with { Node = call.Node with { Arguments = [call.Node.Arguments[1]] } };
        if (time.IsZero)
        {
            return AlongSolutions.Initial(ofFunction);
        }

        var functions = new List<Expr>();
        Expr Noted(Expr function)
        {
            if (binder.Quantities.OccursIn(function))
            {
                throw call.Fault(1, "a function of the variables, without a count, a limit or another at_time()");
            }

            functions.Add(function);
            return Symbol(binder, (nameof(AtTime), time, function), name => new ValueAtTime(name, time, function));
        }

        return AlongSolutions.OverTime(call, () => call.Map(1, Noted), _ => functions);
    }

    public static Term Period(Call call) => Symbol(call.Binder, nameof(Period), name => new OrbitPeriod(name));

    private static Expr Symbol(Binder binder, object key, Func<string, Quantity> create)
    {
        var symbol = binder.Quantities.Symbol(key, create);
        binder.Needs.Quantities.Add(symbol);
        return symbol;
    }
}

using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning.Binding;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>equilibrium, exists and count, the predicates that do not take their point to exist.</summary>
internal static class Existence
{
    public static Term IsEquilibrium(Call call)
    {
        var points = call.Binder.Points;
        var point = call.MentionedPoint(0);
        if (point.Formulas is null)
        {
            throw call.Fault(
                0,
                $"a point given by formula. To ask whether there is such an equilibrium, write exists({point.Name})"
            );
        }

        call.Binder.Needs.Shown.Add(point.Name);

        return points.View(point).IsEquilibrium();
    }

    public static Term Exists(Call call)
    {
        var points = call.Binder.Points;
        var point = call.MentionedPoint(0);
        call.Binder.Needs.Asked.Add(point.Name);
        if (points.Present.Contains(point.Name))
        {
            return Formulas.True;
        }

        if (points.Absent.Contains(point.Name))
        {
            return Formulas.False;
        }

        return points.Exists(point);
    }

    public static Term Count(Call call)
    {
        var quantities = call.Binder.Quantities;
        if (call.Count == 0)
        {
            return CountOn(call.Binder, null);
        }

        var point = call.MentionedPoint(0);

        // Nor is the count excused by the absence of a point in whose terms this one is written.
        call.Binder.Needs.Counted.AddRange([point.Name, .. point.Needs.Points]);
        if (point.Formulas is not null)
        {
            var exists = call.Binder.Points.Exists(point);
            Formula AtLeast(int k) => k == 1 ? exists : new Literal(k < 1);
            return quantities.CountSymbol((nameof(Count), point.Name), most: 1, AtLeast);
        }

        return point.LeavesFace ? Expr.Zero : CountOn(call.Binder, point.Support);
    }

    public static Expr CountOn(Binder binder, Face? face)
    {
        var symbol = binder.Quantities.Symbol((nameof(Count), face), name => new EquilibriumCount(name, face));
        binder.Needs.Quantities.Add(symbol);
        return symbol;
    }
}

using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// The start is exactly an equilibrium, and the field is regular there, so the solution is constant. It says nothing of
/// the starts close by.
/// </summary>
internal sealed class RestingStart : PointLimit
{
    private RestingStart(Passage passage, Expr[] start)
        : base(passage, passage.Case.Point, start, passage.Moments[0].Box) { }

    public override bool IsAttractor => false;

    public static RestingStart? Check(Passage passage)
    {
        var system = passage.Case.Goal.System;
        var start = Passage.StartOf(passage.Case.Goal);
        var rates = ExprWalk.Substitute(system.Rates, system.At(start));
        var rests = rates.All(rate => passage.Case.Point.SignOf(rate) == ExactSign.Zero);
        return rests && passage.Values.IsRegular(system.Rates, passage.Moments[0].Box)
            ? new RestingStart(passage, start)
            : null;
    }
}

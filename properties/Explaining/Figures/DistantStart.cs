using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Figures;

/// <summary>
/// A certificate likes a start right beside its limit, where a picture shows nothing. This finds one further out whose
/// solution ends at the same place.
/// </summary>
internal static class DistantStart
{
    // As shares of a variable's size: a solution that stays this close shows nothing, and two ends this close are one.
    private const double Close = 0.05;
    private const double Same = 1e-3;

    // A variable below this share of the largest is measured against that share.
    private const double Smallest = 0.1;

    private static readonly double[] Reaches = [0.6, 0.3, 0.15];

    /// <summary>
    /// Null if the witness's own solution shows the point, or if the claim depends on where it starts.
    /// </summary>
    public static Trace? For(Scene scene, Trace near)
    {
        var (start, limit) = (near.Moments[0].State, near.Moments[^1].State);
        var sizes = Array.ConvertAll(limit, value => Math.Max(Math.Abs(value), Smallest * limit.Max(Math.Abs)));
        bool Within(double share, Moment moment) =>
            Enumerable.Range(0, limit.Length).All(i => Math.Abs(moment.State[i] - limit[i]) <= share * sizes[i]);

        if (!IsAboutTheEndAlone(scene) || !near.Moments.TrueForAll(moment => Within(Close, moment)))
        {
            return null;
        }

        foreach (var reach in Reaches)
        {
            // Absent species stay absent. The others move up and down in turn, and a rare one moves up.
            double Moved(double value, int i) =>
                value == 0 ? 0 : value + (i % 2 == 1 && value > reach * sizes[i] ? -reach : reach) * sizes[i];

            double[] moved = [.. start.Select(Moved)];
            var far = IsAdmissible(scene, moved) ? new Trace(scene.System, scene.Parameters, moved) : null;
            if (far?.Late.TrueForAll(moment => Within(Same, moment)) == true)
            {
                return far;
            }
        }

        return null;
    }

    private static bool IsAboutTheEndAlone(Scene scene)
    {
        var statement = scene.Statement;
        var formulas = statement
            .Given.Concat(statement.Then)
            .Concat(statement.Iff)
            .Concat(statement.Model.Assumptions)
            .Concat(statement.Definitions.Values)
            .Concat(statement.Model.Definitions.Values);
        return statement.Start.Count == 0
            && !formulas
                .SelectMany(NodeWalk.Descendants)
                .Any(node => node is CallNode { Function: "initial" or "at_time" or "always" or "positive" });
    }

    private static bool IsAdmissible(Scene scene, double[] state) =>
        state
            .Zip(scene.System.Domains)
            .All(pair =>
                pair.First == 0
                || !(pair.First <= pair.Second.Low?.ToDouble() || pair.First >= pair.Second.High?.ToDouble())
            );
}

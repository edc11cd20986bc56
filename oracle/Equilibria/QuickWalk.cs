using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>The walk in doubles. Running error bounds tell when a sign that matters is uncertain.</summary>
internal sealed class QuickWalk(Stage[] stages, ScaledAxis[] axes, Predicate<double[]> offer)
    : CascadeWalk<Estimate>(stages, axes, 53, offer)
{
    private readonly FloatingRoots<Real64>[] finders = Array.ConvertAll(stages, stage => new FloatingRoots<Real64>(
        stage.Tape.Outputs.Length - 1,
        53
    ));

    /// <summary>Set when a whole polynomial seems to vanish; the caller resets it.</summary>
    public bool IsDegenerate { get; set; }

    protected override Estimate FromDouble(double value) => Estimate.Of(value);

    protected override Estimate ToEstimate(Estimate value) => value;

    protected override void FindRoots(int level, Estimate[] slots, int[] coefficients, Axis axis, List<Estimate> roots)
    {
        var finder = finders[level];
        var (allTied, allFinite) = (true, true);
        for (var i = 0; i < coefficients.Length; i++)
        {
            var coefficient = slots[coefficients[i]];
            finder.Coefficients[i] = new Real64(coefficient.Value);
            allTied &= coefficient.IsTied;
            allFinite &= coefficient.IsFinite;
            IsDoubtful |= coefficient.IsTied && coefficient.Error > 0 && (i > 0 || coefficients.Length > 2);
        }

        if (allTied || !allFinite)
        {
            IsDegenerate |= allTied && level == 0;
            IsDoubtful = true;
            return;
        }

        if (coefficients.Length == 2)
        {
            if (!slots[coefficients[1]].IsTied)
            {
                roots.Add(-slots[coefficients[0]] / slots[coefficients[1]]);
            }

            return;
        }

        finder.Find(axis);
        foreach (var turn in finder.Turns)
        {
            IsDoubtful |= Evaluate(slots, coefficients, turn.Value).Value.IsTied;
        }

        foreach (var root in finder.Roots)
        {
            var (value, slope) = Evaluate(slots, coefficients, root.Value);
            roots.Add(
                new Estimate(root.Value, value.Error == 0 ? 0 : (Math.Abs(value.Value) + value.Error) / Math.Abs(slope))
            );
        }
    }

    private static (Estimate Value, double Slope) Evaluate(Estimate[] slots, int[] coefficients, double x)
    {
        var (value, slope) = (default(Estimate), 0.0);
        for (var i = coefficients.Length - 1; i >= 0; i--)
        {
            (value, slope) = (value * new Estimate(x, 0) + slots[coefficients[i]], slope * x + value.Value);
        }

        return (value, slope);
    }
}

using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>dissipative, permanent, invariant and globally_stable.</summary>
internal static class AllSolutions
{
    private const string NotComputable =
        "A region is checked only if its divisors, roots, logarithms and the bases of its powers are plainly in range "
        + "throughout the domain.";

    public static Term Dissipative(Call call) => AboutSolutions(call, new IsDissipative());

    // Dissipativity stands beside permanence so that it is settled, and told, once.
    public static Term Permanent(Call call) =>
        ListedSpecies.HasAbsent(call)
            ? Formulas.False
            : AboutSolutions(call, Formulas.And(new IsDissipative(), new IsPermanent(ListedSpecies.Of(call))));

    public static Term Invariant(Call call) =>
        AboutSolutions(call, WithRegion(call, 0, region => new IsInvariant(region)));

    public static Term GloballyStable(Call call)
    {
        var point = call.Point(0);
        var target = new ConvergesTo(point.Name, point.InFace);
        var attracts =
            call.Count == 1
                ? new AttractsAll(target, Formulas.True)
                : WithRegion(call, 1, region => new AttractsAll(target, region));
        var isStable = NonlinearStability.IsAsymptoticallyStable(call.Binder, point);
        return AboutSolutions(call, Formulas.And(isStable, attracts));
    }

    private static Formula AboutSolutions(Call call, Formula formula)
    {
        AlongSolutions.RequireWholeRates(call.Binder, call.Binder.Needs);
        return formula;
    }

    // A region is read as the body of always() is, but it stands still and is the same for every start.
    private static Formula WithRegion(Call call, int index, Func<Formula, Formula> wrap)
    {
        Formula Checked(Formula region) =>
            ExprWalk.Symbols(region.Expressions()).Exists(name => name == Names.Time || Names.IsInitial(name))
                ? throw call.Fault(index, "a condition on the variables, without time or initial()")
                : wrap(region).Provided(IsComputable(call.Binder, region), NotComputable);

        var alone = call with { Node = call.Node with { Arguments = [call.Node.Arguments[index]] } };
        return ((FormulaTerm)AlongSolutions.Temporal(alone, Checked)).Value;
    }

    // A region is a hypothesis on the start. Where it has a value that its computed form lacks, as 0^v or a rate on the
    // boundary does, those starts would be left out in silence.
    private static Formula IsComputable(Binder binder, Formula region)
    {
        var ranges = binder.Ranges.With(binder.System.Variables.Zip(binder.System.Domains));
        Formula Condition(Guard guard) =>
            guard.Mentions(binder.Model.Variables.Contains) ? new Literal(ranges.Shows(guard)) : guard.Condition();
        return Formulas.And(Guard.In(region.Expressions()).Select(Condition));
    }
}

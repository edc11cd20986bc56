using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Predicates;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>Finishes a comparison or a predicate: what its parts need becomes part of a formula.</summary>
/// <remarks>
/// That its written expressions are defined becomes a hypothesis of the claim. What only our own formulas need stays
/// inside the atom, which is undecidable where that fails.
/// </remarks>
internal static class AtomBinder
{
    /// <summary>Binds something that may be an atomic formula.</summary>
    public static Term Bind(Binder binder, Func<Term> bind)
    {
        // Within always() the enclosing atom is finished as a whole.
        if (binder.Mode.AlongSolution)
        {
            return bind();
        }

        var (term, needs) = binder.Capture(bind);
        if (term is not FormulaTerm atom)
        {
            binder.Needs.Add(needs);
            return term;
        }

        var points = binder.Points;
        var optional = needs.Points.Where(points.Optional.Contains).ToList();
        if (optional.Any(points.Absent.Contains))
        {
            // Nothing else of the atom counts: it mentions coordinates that this part of the claim lacks.
            binder.Needs.Asked.AddRange(optional.Where(points.Absent.Contains));
            return points.Without(optional.Where(points.Absent.Contains));
        }

        var ranges = points.RangesWith(needs.Points);
        var value = Finished(binder, atom.Value, needs, ranges);
        var uncertain = optional.Except(points.Present).ToList();
        var exist = And(uncertain.Select(points.Resolve).Select(points.Exists));

        // The atom need be defined only where its points exist.
        needs.Conditions.AddRange(Definedness(binder, needs, ranges).Select(condition => Or(exist.Not(), condition)));
        needs.ChangeGuards(_ => null);
        needs.Provisos = [];
        needs.Quantities = [];
        binder.Needs.Add(needs);
        return Or(And(exist, value), And(exist.Not(), points.Without(uncertain)));
    }

    /// <summary>The formula where all the provisos hold, and undecidable elsewhere.</summary>
    public static Formula Provided(Formula formula, IEnumerable<Proviso> provisos)
    {
        // The first provisos stand outermost, as the later ones may be defined only where those hold.
        foreach (
            var reason in provisos
                .Where(proviso => proviso.Condition != True)
                .GroupBy(proviso => proviso.Reason)
                .Reverse()
        )
        {
            formula = formula.Provided(And(reason.Select(proviso => proviso.Condition)), reason.Key);
        }

        return formula;
    }

    private static Formula Finished(Binder binder, Formula atom, Needs needs, Ranges ranges)
    {
        atom = WithCancelledQuantities(binder, atom, needs);
        if (atom.Atoms().Any(part => part is SolutionAtom) || needs.Quantities.Any(binder.Quantities.IsLimit))
        {
            AlongSolutions.RequireWholeRates(binder, needs);
        }

        return InPlainComparisons(binder, Provided(atom, OpenProvisos(needs, ranges)), needs, ranges);
    }

    /// <summary>The guard's condition, and that of a derivative's guard which follows from it.</summary>
    public static Formula[] Consequences(Guard guard) =>
        guard.Op == Op.Ln ? [guard.Condition(), new Guard(Op.Divide, guard.Operand).Condition()] : [guard.Condition()];

    // limit(x) - limit(x) has folded to 0, yet it needs the limit to exist.
    private static Formula WithCancelledQuantities(Binder binder, Formula atom, Needs needs)
    {
        var remaining = ExprWalk.Symbols(atom.Expressions());
        foreach (var symbol in needs.Quantities.Where(symbol => !remaining.Contains(symbol.Name)))
        {
            switch (binder.Quantities.Of(symbol))
            {
                case LongRunValue { Kind: not LimitKind.Limit }:
                    needs.Require(False, Proviso.Cancelled);
                    break;
                case SolutionValue value:
                    // A function that may have no value at that time must not fold away.
                    var isTotal = value is not ValueAtTime timed || !Guard.In([timed.Function]).Any();
                    needs.Require(new Literal(isTotal), Proviso.CancelledPole);
                    atom = And(value.Exists, atom);
                    break;
                default:
                    needs.Require(EquilibriumCount.IsFinite(symbol), Proviso.Cancelled);
                    break;
            }
        }

        return atom;
    }

    private static IEnumerable<Formula> Definedness(Binder binder, Needs needs, Ranges ranges)
    {
        var applies = And(OpenProvisos(needs, ranges).Select(proviso => proviso.Condition));
        foreach (var guard in needs.AllGuards)
        {
            var condition = guard.Condition(ranges);

            // A comparison with a limit that does not exist is false, so that case is not left out. Nor is one in which
            // our formula for the operand does not apply.
            var lacksLimit = binder.Quantities.LimitsExist(condition.Expressions()).Not();
            var lacksOperand = needs.DerivedGuards.Contains(guard) ? applies.Not() : False;
            yield return InPlainComparisons(binder, Or(lacksLimit, lacksOperand, condition), needs, ranges);
        }
    }

    // The provisos, less what the written guards and the ranges grant.
    private static IEnumerable<Proviso> OpenProvisos(Needs needs, Ranges ranges)
    {
        var granted = needs.Guards.Concat(needs.RateGuards).SelectMany(Consequences).ToHashSet();
        Formula Open(Formula condition) =>
            condition.ReplaceAtoms(part => granted.Contains(part) ? True : part).Within(ranges);
        return needs.Provisos.Select(proviso => proviso with { Condition = Open(proviso.Condition) });
    }

    private static Formula InPlainComparisons(Binder binder, Formula formula, Needs needs, Ranges ranges)
    {
        bool IsInDoubt(Expr radix) => !needs.Guards.Contains(new Guard(Op.Ln, radix));
        return binder.Quantities.ByCases(PowerCases.Split(formula, ranges, IsInDoubt));
    }
}

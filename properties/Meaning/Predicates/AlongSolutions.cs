using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>attracts, the limits, always, eventually and initial.</summary>
internal static class AlongSolutions
{
    public static Term Attracts(Call call)
    {
        var point = call.Point(0);
        return new ConvergesTo(point.Name, point.InFace);
    }

    public static Term Limit(Call call, LimitKind kind)
    {
        var functions = new List<Expr>();
        Expr Noted(Expr function)
        {
            functions.Add(function);
            return LimitSymbol(call, kind, function);
        }

        return OverTime(call, () => call.Map(0, Noted), _ => functions);
    }

    public static Term Temporal(Call call, Func<Formula, Formula> wrap)
    {
        var (body, needs) = call.Binder.Capture(() =>
            OverTime(call, () => call.Binder.Formula(call.Node.Arguments[0]), Formulas.Expressions)
        );

        // A value that is missing makes one comparison of the body false, and says nothing of the whole.
        var usesSolutionValue = needs.Quantities.Any(call.Binder.Quantities.IsLimit);
        needs.Quantities = [.. needs.Quantities.Where(symbol => !call.Binder.Quantities.IsLimit(symbol))];
        call.Binder.Needs.Add(needs);
        var onlyComparisons = body.Atoms().All(atom => atom is Comparison or Literal);
        if (onlyComparisons && !usesSolutionValue && !body.Expressions().Any(call.Binder.Quantities.OccursIn))
        {
            return wrap(body.ReplaceAtoms(WithoutPlateau).ReplaceAtoms(ShowingCrossings));
        }

        return new Undecidable(
            $"Inside {call.Node.Function}() only comparisons of functions of the state are checked, not counts, "
                + "limits, at_time(), period() or other statements about solutions."
        );
    }

    /// <summary>Integration and proofs see only the folded rates, so no pole may have cancelled from those.</summary>
    public static void RequireWholeRates(Binder binder, Needs needs)
    {
        var system = binder.System;
        var lost = system
            .RateGuards.SelectMany(guards => guards)
            .Select(guard => guard.AsComputed)
            .Except(Guard.In(system.Rates));
        var closure = binder.Ranges.With(system.Variables.Zip(system.Domains.Select(domain => domain.Closure)));
        foreach (var guard in lost.Where(guard => !closure.Shows(guard)))
        {
            needs.Require(
                guard.Mentions(system.Variables.Contains) ? Formulas.False : guard.Condition(),
                Proviso.CancelledPole
            );
        }
    }

    public static Term Initial(Call call)
    {
        var values = call.Binder.Model.Variables.ToDictionary(name => name, name => Expr.Symbol(Names.Initial(name)));
        values[Names.Time] = Expr.Zero;
        return Derivatives.Substituted(call, values);
    }

    // min(u, c) < c says u < c. As written, its sides tie wherever it fails, and a tie shows no failure.
    private static Formula WithoutPlateau(Formula atom)
    {
        if (atom is not Comparison { Left.Op: Op.Min or Op.Max } comparison)
        {
            return atom;
        }

        var (extreme, level) = (comparison.Left, comparison.Right);
        var differs = extreme.Op == Op.Min ? Relation.Less : Relation.Greater;
        Expr[] operands = [extreme.Left!, extreme.Right!];
        return level.IsConstant && comparison.Relation == differs && operands.Except([level]).ToList() is [var other]
            ? Formulas.Compare(other, differs, level)
            : atom;
    }

    // |u| > 0 and u² > 0 say u ≠ 0. Only in that form is there a sign whose change shows the instant of failure.
    private static Formula ShowingCrossings(Formula atom)
    {
        if (atom is not Comparison { Relation: Relation.Greater or Relation.NotEqual, Right.IsZero: true } comparison)
        {
            return atom;
        }

        var size = comparison.Left;
        var hidesSign = size.Op == Op.Abs || (size.Op == Op.Power && size.Exponent % 2 == 0);
        return hidesSign ? Formulas.IsNonZero(size.Left!) : atom;
    }

    private static Expr LimitSymbol(Call call, LimitKind kind, Expr function)
    {
        var quantities = call.Binder.Quantities;
        if (quantities.OccursIn(function))
        {
            throw call.Fault(0, "a function of the variables, without a count or another limit");
        }

        var symbol = quantities.Symbol((kind, function), name => new LongRunValue(name, kind, function));
        call.Binder.Needs.Quantities.Add(symbol);
        return symbol;
    }

    // A condition that varies with time cannot be a hypothesis. The integration and the rules about solutions meet it
    // instead, as an operation in the result; one that has cancelled from there would go unseen.
    public static T OverTime<T>(Call call, Func<T> bind, Func<T, IEnumerable<Expr>> expressionsOf)
    {
        var binder = call.Binder;
        var (result, needs) = binder.Capture(() => binder.InMode(binder.Mode with { AlongSolution = true }, bind));
        bool Varies(string symbol) => symbol == Names.Time || binder.Model.Variables.Contains(symbol);
        bool IsVarying(Proviso proviso) => ExprWalk.Symbols(proviso.Condition.Expressions()).Exists(Varies);

        var varying = needs
            .AllGuards.Where(guard => guard.Mentions(Varies))
            .Select(guard => guard.AsComputed.Condition());
        var conditions = varying.Concat(needs.Provisos.Where(IsVarying).Select(proviso => proviso.Condition)).ToList();
        needs.ChangeGuards(guard => guard.Mentions(Varies) ? null : guard);
        needs.Provisos = [.. needs.Provisos.Where(proviso => !IsVarying(proviso))];
        needs.Require(new Literal(conditions.TrueForAll(SeenIn(binder, expressionsOf(result)))), Proviso.CancelledPole);
        binder.Needs.Add(needs);
        return result;
    }

    // Whether a condition holds wherever the expressions are defined, with the species outside the face at 0.
    private static Predicate<Formula> SeenIn(Binder binder, IEnumerable<Expr> expressions)
    {
        var zeros = binder.Model.Variables.Except(binder.System.Variables).ToDictionary(name => name, _ => Expr.Zero);
        var guards = Guard.In(expressions.Select(expression => expression.Substitute(zeros)));
        var seen = guards.SelectMany(AtomBinder.Consequences).ToHashSet();
        var closures = binder.System.Variables.Zip(binder.System.Domains.Select(domain => domain.Closure));
        var ranges = binder.Ranges.With([(Names.Time, Domain.Positive.Closure), .. closures]);
        return condition =>
            condition.Substitute(zeros).ReplaceAtoms(atom => seen.Contains(atom) ? Formulas.True : atom).Within(ranges)
            == Formulas.True;
    }
}

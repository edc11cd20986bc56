using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// Looks for a contradiction among polynomial equations and inequalities, splitting on signs where it must.
/// </summary>
internal sealed class ContradictionSearch
{
    private const int MaxSplits = 40;
    private const int MaxTargets = 4;
    private const int MaxSubdivided = 3;

    private int splits;

    /// <summary>An equation was left unsolved, so another policy may do better.</summary>
    public bool MetEquation { get; private set; }

    /// <summary>A sample met every fact, so no policy and no effort will find a contradiction.</summary>
    public bool FoundModel { get; private set; }

    public SignStep? Refute(FactSet facts)
    {
        if (facts.Contradiction is not null || splits >= MaxSplits)
        {
            return facts.Contradiction;
        }

        MetEquation |= facts.Equations.Any();
        if (facts.Products.Count > 0)
        {
            return facts.OpenFactor(facts.Products[^1].Polynomial) is { } factor
                ? Split(facts, factor, Signs.Each)
                : null;
        }

        if (Subdivision.Refute(facts, 1) is { } isolated)
        {
            return isolated;
        }

        // The newest inequality is usually the denied conclusion. Where the others cannot be met either, it is not
        // needed.
        ImmutableList<SignStep> inequalities = [.. facts.Active.Where(Steps.IsInequality).Select(Steps.Oriented)];
        var targets = 0;
        for (var i = inequalities.Count - 1; i >= 0 && targets < MaxTargets; i--)
        {
            var (target, others) = (inequalities[i], inequalities.RemoveAt(i));
            var samples = Sample(facts, others);
            if (samples.Count == 0)
            {
                inequalities = targets == 0 ? others : inequalities;
                continue;
            }

            if (
                samples.SignOf(target.Polynomial) < 0
                && new SignProver(facts, samples).Prove(target.Polynomial, others) is { } opposite
            )
            {
                return Conclude(facts, target, opposite);
            }

            if (
                targets++ == 0
                && (
                    Array.Exists(samples.Of(target.Polynomial), value => value.IsPositive)
                    || Sample(facts, inequalities).Count > 0
                )
            )
            {
                return ByEquations(facts, inequalities);
            }
        }

        return ByEquations(facts, inequalities)
            ?? (facts.Equations.Any() ? null : Subdivision.Refute(facts, MaxSubdivided));
    }

    private static Samples Sample(FactSet facts, ImmutableList<SignStep> inequalities) =>
        facts.Algebra.Sample([.. inequalities.Select(step => step.Polynomial)]);

    // The first square, variable or hypothesis in a proof of p >= 0 that may be zero.
    private static Polynomial? WeakSpot(FactSet facts, SignStep step)
    {
        if (!step.Signs.Admits(0) || step.Polynomial.IsZero)
        {
            return null;
        }

        var inner = step.Rule switch
        {
            Combined combined when step.IsInequality() => combined
                .Products.SelectMany(product => product)
                .Select(factor => WeakSpot(facts, factor.Step)),
            Inspected when step.IsInequality() => step.Polynomial.Variables.Select(v =>
                MayVanish(facts, Polynomial.Variable(v))
            ),
            _ => [],
        };
        return inner.FirstOrDefault(spot => spot is not null) ?? MayVanish(facts, step.Polynomial);
    }

    private static Polynomial? MayVanish(FactSet facts, Polynomial p) =>
        facts
            .Algebra.Factor(p)
            .Factors.Select(factor => facts.Lookup(factor.Base))
            .FirstOrDefault(fact => fact.Signs.Admits(0) && fact.Signs != Relation.Equal)
            ?.Polynomial;

    // Subtracts an equation from the newest inequality where that shortens it, and leaves the other facts as they are.
    private static FactSet? Shortened(FactSet facts)
    {
        int Length(Polynomial p) =>
            facts
                .Algebra.Factor(p)
                .Factors.Where(factor => !facts.Lookup(factor.Base).Signs.IsStrict())
                .Sum(factor => factor.Base.Count);

        var target = facts.Active.LastOrDefault(Steps.IsInequality);
        var shorter =
            from choice in Eliminations.LinearChoices(facts)
            where target?.Polynomial.Degree(choice.Variable) == 1
            let lead = facts.SignOf(choice.Coefficients[1])
            where lead.Signs.IsStrict()
            let reduced = facts.Algebra.Reduce(target!, new SolvedEquation(choice.Equation, choice.Variable, lead))
            where Length(reduced.Polynomial) < target!.Polynomial.Count
            select facts.Replacing(target, reduced);
        return shorter.FirstOrDefault();
    }

    // Where the two signs still agree on zero, the proof is strict unless one of its parts vanishes.
    private SignStep? Conclude(FactSet facts, SignStep target, SignStep opposite)
    {
        var both = opposite.And(target);
        if (both.IsAbsurd)
        {
            return both;
        }

        return WeakSpot(facts, opposite) is { } spot ? Split(facts, spot, [Relation.NotEqual, Relation.Equal])
            : target.Signs != Relation.Equal ? Continue(facts.With(both))
            : null;
    }

    private SignStep? ByEquations(FactSet facts, ImmutableList<SignStep> inequalities)
    {
        var samples = Sample(facts, inequalities);
        if (!facts.Equations.Any())
        {
            FoundModel |=
                samples.Count > 0 && !facts.IsRelaxed && facts.Active.Count(Steps.IsInequality) == inequalities.Count;
            return null;
        }

        foreach (var equation in facts.Equations.Where(_ => samples.Count > 0))
        {
            if (
                new SignProver(facts, samples).Prove(equation.Polynomial, inequalities) is { } sign
                && Conclude(facts, equation, sign) is { } absurd
            )
            {
                return absurd;
            }
        }

        if (facts.Policy == EliminationPolicy.Lossless && Shortened(facts) is { } shortened)
        {
            return Continue(shortened);
        }

        var solvesAll = facts.Policy is not (EliminationPolicy.Least or EliminationPolicy.Lossless);
        if (
            solvesAll
            && Eliminations
                .LinearChoices(facts)
                .Select(choice => facts.OpenFactor(choice.Coefficients[1]))
                .FirstOrDefault(factor => factor is not null)
                is { } open
        )
        {
            return Split(facts, open, Signs.Each);
        }

        var pivots =
            from equation in facts.Equations
            from v in equation.Polynomial.Variables
            let isRoot = facts.Algebra.Ring.Atoms[v].Op == Op.Sqrt
            where equation.Polynomial.Degree(v) > 1 && (isRoot || solvesAll)
            let lead = facts.SignOf(equation.Polynomial.Coefficients(v)[^1])
            where lead.Signs.IsStrict()
            orderby isRoot ? -v : Monomial.MaxVariables, facts.Algebra.IsParameter(v), equation.Polynomial.Degree(v)
            select new SolvedEquation(equation, v, lead);
        var pivot = pivots.FirstOrDefault();
        var cutsFirst =
            solvesAll && !facts.IsRelaxed && (pivot is null || facts.Algebra.Ring.Atoms[pivot.Variable].Op != Op.Sqrt);
        return (cutsFirst ? Subdivision.Refute(facts, MaxSubdivided) : null)
            ?? (pivot is null ? null : RemoveRoot(facts, pivot));
    }

    // Lowers the degree of the other facts, and for a quadratic equation goes on to remove its variable from them.
    private SignStep? RemoveRoot(FactSet facts, SolvedEquation pivot)
    {
        var (equation, v, _) = pivot;
        var c = equation.Polynomial.Coefficients(v);
        var others = facts.Active.Where(fact => fact != equation && fact.Polynomial.Contains(v)).ToList();
        if (others.FindLast(fact => fact.Polynomial.Degree(v) >= c.Length - 1) is { } high)
        {
            return Continue(facts.Replacing(high, facts.Algebra.Reduce(high, pivot)));
        }

        if (c.Length > 3)
        {
            return null;
        }

        // w = 2av + b is a square root of the discriminant, and 2a (A + Bv) = P + Bw.
        var w = facts.SignOf((2 * c[2] * Polynomial.Variable(v)) + c[1]);
        if (others.FindLast(fact => fact.Signs != Relation.NotEqual) is not { } linear)
        {
            return Continue(
                facts.Replacing(equation, facts.Algebra.Reduce(Steps.Product(w.Polynomial.Pow(2), [new(w, 2)]), pivot))
            );
        }

        var line = linear.Polynomial.Coefficients(v);
        var (p, b) = (facts.SignOf((2 * c[2] * line[0]) - (c[1] * line[1])), facts.SignOf(line[1]));
        if (
            new[] { w, b, p }
                .Where(part => !Signs.Each.Contains(part.Signs))
                .Select(part => facts.OpenFactor(part.Polynomial))
                .FirstOrDefault() is
            { } open
        )
        {
            return Split(facts, open, Signs.Each);
        }

        var sum = Steps.Combine(linear.Polynomial, [.. Steps.Unit(2), new(pivot.Lead)], 1, [new(p)], [new(b), new(w)]);
        if (sum.Signs != Signs.Any)
        {
            return sum.And(linear) is { IsAbsurd: true } absurd ? absurd : Continue(facts.Replacing(linear));
        }

        var conjugate = Steps.Sum(
            p.Polynomial - (b.Polynomial * w.Polynomial),
            [new(p)],
            [.. Steps.Unit(-1), new(b), new(w)]
        );
        var norm = Steps.Product(linear.Polynomial * conjugate.Polynomial, [new(linear), new(conjugate)]);
        return Continue(facts.Replacing(linear, facts.Algebra.Reduce(norm, pivot)));
    }

    private SignStep? Continue(FactSet facts)
    {
        splits++;
        var contradiction = Refute(facts);
        splits--;
        return contradiction;
    }

    private SignStep? Split(FactSet facts, Polynomial p, IReadOnlyList<Relation> cases) =>
        Steps.Split(p, cases, supposition => Continue(facts.With(supposition)));
}

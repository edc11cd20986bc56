using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// What is known in one branch, as signs of irreducible polynomials, with the solved variables removed. It draws only
/// cheap conclusions.
/// </summary>
internal sealed class FactSet(Algebra algebra, EliminationPolicy policy)
{
    private Dictionary<Polynomial, SignStep> known = [];
    private SignStep?[] variables = new SignStep?[Monomial.MaxVariables];
    private List<SolvedEquation> solved = [];
    private List<SignStep> active = [];
    private List<SignStep> products = [];
    private bool hasNews;

    public Algebra Algebra => algebra;

    public EliminationPolicy Policy => policy;

    public SignStep? Contradiction { get; private set; }

    /// <summary>A fact was set aside, so the active facts may have more solutions than the branch.</summary>
    public bool IsRelaxed { get; private set; }

    /// <summary>The facts in the variables that remain, oldest first.</summary>
    public IReadOnlyList<SignStep> Active => active;

    public IEnumerable<SignStep> Equations => active.Where(fact => fact.Signs == Relation.Equal);

    /// <summary>Facts about products in which the sign of more than one factor is open.</summary>
    public IReadOnlyList<SignStep> Products => products;

    public FactSet With(params IEnumerable<SignStep> steps) => Replacing(null, steps);

    /// <summary>A copy that sets one active fact aside and adds others.</summary>
    public FactSet Replacing(SignStep? retired, params IEnumerable<SignStep> steps)
    {
        var copy = Copy();
        copy.IsRelaxed |= copy.active.RemoveAll(fact => fact == retired) > 0;
        foreach (var step in steps)
        {
            copy.Add(step);
        }

        return copy.Settle();
    }

    public FactSet With(IEnumerable<Comparison> comparisons)
    {
        var copy = Copy();
        foreach (var comparison in comparisons.TakeWhile(_ => copy.Contradiction is null))
        {
            copy.Add(copy.State(comparison));
        }

        return copy.Settle();
    }

    public Relation SignsOfVariable(int variable) => variables[variable]?.Signs ?? Signs.Any;

    /// <summary>What the signs of the variables say.</summary>
    public SignStep Inspect(Polynomial p)
    {
        var signs = Signs.OfTerms(p, SignsOfVariable);
        return new SignStep(
            p,
            signs,
            new Inspected(signs == Signs.Any ? [] : [.. p.Variables.Select(v => variables[v]).OfType<SignStep>()])
        );
    }

    /// <summary>What is known about a normalised irreducible polynomial.</summary>
    public SignStep Lookup(Polynomial factor) =>
        !known.TryGetValue(factor, out var fact) ? Inspect(factor)
        : fact.Signs.IsStrict() ? fact
        : fact.And(Inspect(factor));

    /// <summary>What inspection and the known factors say.</summary>
    public SignStep SignOf(Polynomial p)
    {
        var inspected = Inspect(p);
        if (inspected.Signs.IsStrict() || p.IsZero)
        {
            return inspected;
        }

        var (unit, factors) = algebra.Factor(p);
        return inspected.And(
            Steps.Product(
                p,
                [.. Steps.Unit(unit), .. factors.Select(factor => new StepPower(Lookup(factor.Base), factor.Power))]
            )
        );
    }

    /// <summary>The signs that the left side minus the right can have.</summary>
    public Relation SignsOf(Comparison comparison)
    {
        var difference = algebra.Difference(comparison);
        return difference.Factors.Aggregate(SignOf(difference.Numerator).Signs, (signs, factor) =>
            signs.Times(Lookup(factor.Base).Signs.Power(factor.Power))
        );
    }

    /// <summary>The shortest factor whose sign is open; null if there is none.</summary>
    public Polynomial? OpenFactor(Polynomial p) =>
        algebra
            .Factor(p)
            .Factors.Select(factor => factor.Base)
            .Where(factor => !Signs.Each.Contains(Lookup(factor).Signs))
            .MinBy(factor => factor.Count);

    private SignStep State(Comparison comparison)
    {
        var difference = algebra.Difference(comparison);
        var (cleared, signs) = (difference.Numerator, comparison.Relation);
        var denominators = new List<SignStep>();
        foreach (
            var factor in difference
                .Factors.Where(factor => factor.Power % 2 == 1)
                .Select(factor => Lookup(factor.Base))
        )
        {
            // Whether a quotient is zero does not depend on the sign of its denominator.
            var isUsed = factor.IsInequality() || factor.Signs == Relation.NotEqual && signs == signs.Flipped();
            (cleared, signs) = isUsed
                ? (cleared, signs.Times(factor.Signs & Relation.NotEqual))
                : (cleared * factor.Polynomial, signs);
            denominators.AddRange(isUsed ? [factor] : []);
        }

        return new SignStep(cleared, signs, new Stated(comparison, denominators));
    }

    private FactSet Copy()
    {
        Work.Spend(10 + (known.Count / 2));
        return new FactSet(algebra, policy)
        {
            known = new(known),
            variables = [.. variables],
            solved = [.. solved],
            active = [.. active],
            products = [.. products],
            Contradiction = Contradiction,
            IsRelaxed = IsRelaxed,
        };
    }

    private void Add(SignStep step)
    {
        if (Contradiction is not null)
        {
            return;
        }

        Work.Spend(10);
        var inspected = Inspect(step.Polynomial);
        if (step.And(inspected) is { IsAbsurd: true } absurd)
        {
            Contradiction = absurd;
        }
        else if (!inspected.Signs.IsWithin(step.Signs))
        {
            AddFactors(step);
        }
    }

    // The second pass lets a factor use what the first showed about the others.
    private void AddFactors(SignStep step)
    {
        var (unit, factors) = algebra.Factor(step.Polynomial);
        List<StepPower> product =
        [
            .. factors.Select(factor => new StepPower(Lookup(factor.Base), factor.Power)),
            .. Steps.Unit(unit),
        ];
        for (var turn = 0; turn < 2 * factors.Count && !Steps.SignsOf(product).IsWithin(step.Signs); turn++)
        {
            var i = factors.Count - 1 - (turn % factors.Count);
            var (before, power) = product[i];
            var derived =
                product.Count == 1 && power == 1
                    ? step
                    : Steps.Combine(
                        before.Polynomial,
                        [.. product.Where((_, j) => j != i)],
                        power,
                        [
                            [new(step)],
                        ]
                    );
            if (!before.Signs.IsWithin(derived.Signs))
            {
                product[i] = new StepPower(derived.And(before), power);
                Learn(product[i].Step);
            }
        }

        if (!Steps.SignsOf(product).IsWithin(step.Signs))
        {
            products.Add(step);
        }
    }

    private void Learn(SignStep fact)
    {
        if (fact.IsAbsurd)
        {
            Contradiction ??= fact;
            return;
        }

        hasNews = true;
        if (known.ContainsKey(fact.Polynomial))
        {
            active.RemoveAll(old => old.Polynomial.Equals(fact.Polynomial));
        }

        known[fact.Polynomial] = fact;
        if (fact.Polynomial.Count == 1)
        {
            variables[fact.Polynomial.Variables.First()] = fact;
        }

        Activate(fact);
    }

    private void Activate(SignStep fact)
    {
        if (solved.Find(pivot => fact.Polynomial.Contains(pivot.Variable)) is not { } pivot)
        {
            active.Add(fact);
        }
        else if (Contradiction is null)
        {
            Add(algebra.Reduce(fact, pivot));
        }
    }

    private FactSet Settle()
    {
        while (hasNews && Contradiction is null)
        {
            hasNews = false;
            (var open, products) = (products, []);
            open.ForEach(Add);
            if (Contradiction is null && Eliminations.Choose(this) is { } pivot)
            {
                hasNews = true;
                solved.Add(pivot);
                (var old, active) = (active, []);
                foreach (var fact in old.Where(fact => fact != pivot.Equation && known[fact.Polynomial] == fact))
                {
                    Activate(fact);
                }
            }
        }

        return this;
    }
}

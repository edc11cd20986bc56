using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>
/// Finds all real solutions of a polynomial system by splitting it into disjoint triangular cases (Wang's method, with
/// subresultants). Every case is equivalent to its part of the system, so no solution is lost, repeated or invented.
/// Spends work.
/// </summary>
/// <remarks>
/// See Wang, Elimination Methods (2001). Where <see cref="IsIncomplete"/> is set, solutions may be missing from the
/// list.
/// </remarks>
internal sealed class Elimination(IReadOnlyDictionary<Indeterminate, Domain> domains)
{
    // With several free unknowns no sample stands for its cell, so a few are tried.
    private const int SamplesPerCellIfIncomplete = 3;

    /// <summary>Several unknowns were free at once and were only sampled.</summary>
    public bool IsIncomplete { get; private set; }

    /// <summary>Solves equations that are each a product of factors.</summary>
    public List<Assignment> Solve(
        Indeterminate[] unknowns,
        IntPolynomial[][] products,
        IEnumerable<IntPolynomial> nonZero
    )
    {
        IntPolynomial[] walls = [.. unknowns.SelectMany(DomainWalls)];
        var system = new PolynomialSystem(unknowns, [], [], new(walls));
        foreach (var unknown in unknowns.Where(unknown => !domains[unknown].Contains(0)))
        {
            system = system.Assuming(unknown);
        }

        foreach (var factor in nonZero)
        {
            system = system.Assuming(factor);
        }

        return Split(system, products);
    }

    private static int TermCount(IntPolynomial polynomial) => polynomial.Integers.Count();

    private static bool HasOnly(IntPolynomial polynomial, Indeterminate unknown) =>
        polynomial.Top == unknown && polynomial.Parts.All(part => part.IsConstant);

    // For each finite end of the unknown's domain, a polynomial that vanishes there.
    private IEnumerable<IntPolynomial> DomainWalls(Indeterminate unknown)
    {
        Rational?[] ends = [domains[unknown].Low, domains[unknown].High];
        return ends.OfType<Rational>().Select(end => (IntPolynomial)unknown * end.Denominator - end.Numerator);
    }

    // One case for each factor of a product: it vanishes, and those before it do not.
    private List<Assignment> Split(PolynomialSystem system, IntPolynomial[][] products)
    {
        if (products.Length == 0)
        {
            return Solve(system, null);
        }

        List<Assignment> solutions = [];
        foreach (var factor in products[0])
        {
            solutions.AddRange(Split(system with { Zero = [.. system.Zero, factor] }, products[1..]));
            system = system.Assuming(factor);
        }

        return solutions;
    }

    // Once an unknown has begun to be eliminated, it stays the focus until it is gone.
    private List<Assignment> Solve(PolynomialSystem given, Indeterminate? focus)
    {
        if (Simplified(given) is not { } system)
        {
            return [];
        }

        if (system.Zero.Length == 0)
        {
            return system.Open.Length == 0 ? [new Assignment([], false)] : SampleFree(system);
        }

        var univariate = system.Zero.Where(equation => system.UnknownsOf(equation).Length == 1).MinBy(TermCount);
        if (univariate is not null)
        {
            return BindRoots(system, univariate, system.UnknownsOf(univariate)[0]);
        }

        // Two cases: the leading coefficient of the pivot vanishes, or it does not.
        var (unknown, pivot) = ChoosePivot(system, focus);
        var coefficients = pivot.CoefficientsIn(unknown);
        var lead = coefficients[^1];
        var lowerTerms = IntPolynomial.Of(unknown, coefficients[..^1]);
        IntPolynomial[] others = [.. system.Zero.Where(equation => equation != pivot)];
        var whereLeadVanishes = Solve(system with { Zero = [lead, lowerTerms, .. others] }, unknown);
        var withoutPivot = system with { Zero = others };
        var elsewhere = Eliminate(withoutPivot.Assuming(lead), unknown, pivot);
        return [.. elsewhere, .. whereLeadVanishes];
    }

    // Prefers the focus, then a low degree, then a lead of one term, then little growth. So no other equation has a
    // lower positive degree in the chosen unknown, which the subresultants need.
    private static (Indeterminate Unknown, IntPolynomial Equation) ChoosePivot(
        PolynomialSystem system,
        Indeterminate? focus
    )
    {
        var choices =
            from equation in system.Zero
            from unknown in system.UnknownsOf(equation)
            select (Unknown: unknown, Equation: equation);
        return choices.MinBy(choice =>
        {
            var (unknown, equation) = choice;
            var leavesFocus = unknown != focus;
            var hasLongLead = TermCount(equation.LeadIn(unknown)) > 1;
            return (leavesFocus, equation.DegreeIn(unknown), hasLongLead, Growth(system, unknown, equation));
        });
    }

    private static long Growth(PolynomialSystem system, Indeterminate unknown, IntPolynomial pivot) =>
        TermCount(pivot) * system.Zero.Sum(equation => (long)equation.DegreeIn(unknown));

    // Settles what has no unknown left; null if that shows there is no solution.
    private PolynomialSystem? Simplified(PolynomialSystem system)
    {
        if (system.NonZero.Where(system.IsNumber).Any(number => number.Sign() == 0))
        {
            return null;
        }

        List<IntPolynomial> equations = [];
        foreach (var given in system.Zero)
        {
            var equation = system.Stripped(given);
            if (system.UnknownsOf(equation) is [var only])
            {
                equation = equation.Trim(only);
            }

            var isNumber = system.IsNumber(equation);
            var cannotVanish = isNumber ? equation.Sign() != 0 : IsVisiblyPositive(equation);
            if (cannotVanish)
            {
                return null;
            }

            if (!isNumber && !equations.Exists(equation.SameAs))
            {
                equations.Add(equation);
            }
        }

        return system with
        {
            Zero = [.. equations],
            NonZero = [.. system.NonZero.Where(factor => !system.IsNumber(factor))],
        };
    }

    private bool IsVisiblyPositive(IntPolynomial polynomial) =>
        polynomial.Integers.All(integer => integer.Sign > 0) && polynomial.Variables.All(IsPositiveUnknown);

    private bool IsPositiveUnknown(Indeterminate variable) =>
        domains.TryGetValue(variable, out var domain) && domain.Low >= 0 && !domain.Contains(0);

    private List<Assignment> BindRoots(PolynomialSystem system, IntPolynomial equation, Indeterminate unknown)
    {
        // Equations in this unknown with integer coefficients are solved together: their common roots are their gcd's.
        var used = system
            .Zero.Where(other => other == equation || (HasOnly(other, unknown) && HasOnly(equation, unknown)))
            .ToList();
        var rest = system with { Zero = [.. system.Zero.Except(used)] };
        var common = used.Aggregate(IntPolynomialDivision.Gcd);
        var roots = RealRoots.Of(common, unknown, domains[unknown]);
        return [.. roots.SelectMany(root => Bind(rest, unknown, root))];
    }

    private IEnumerable<Assignment> Bind(PolynomialSystem system, Indeterminate unknown, Factored value) =>
        Solve(system.Substitute(unknown, value.Numerator, value.Denominator), null)
            .Select(solution => solution.With(unknown, value));

    // The pivot is not among the system's equations, and its lead is known not to vanish.
    private List<Assignment> Eliminate(PolynomialSystem system, Indeterminate unknown, IntPolynomial pivot)
    {
        if (pivot.CoefficientsIn(unknown) is [var constant, var slope])
        {
            var substituted = system.Substitute(unknown, -constant, slope);
            return Lift(Solve(substituted, null), unknown, pivot, []);
        }

        var partner = system
            .Zero.Where(equation => equation.DegreeIn(unknown) > 0)
            .MinBy(equation => equation.DegreeIn(unknown));
        if (partner is not null)
        {
            return SplitByGcd(system, unknown, pivot, partner);
        }

        var projected = system.Project(unknown, pivot);
        IntPolynomial[] nonZero = [.. system.NonZero.Where(factor => factor.DegreeIn(unknown) > 0)];
        return Lift(Solve(projected, null), unknown, pivot, nonZero);
    }

    // One case for each degree that the gcd of the pivot and its partner can have: a subresultant is the gcd where its
    // lead is the first that does not vanish. A gcd of degree 0 has no root.
    private List<Assignment> SplitByGcd(
        PolynomialSystem system,
        Indeterminate unknown,
        IntPolynomial pivot,
        IntPolynomial partner
    )
    {
        List<Assignment> solutions = [];
        IntPolynomial[] equations = [.. system.Zero.Where(equation => equation != partner)];
        foreach (var divisor in IntPolynomialDivision.Subresultants(partner, pivot, unknown))
        {
            var lead = divisor.LeadIn(unknown);
            if (divisor.DegreeIn(unknown) > 0)
            {
                var withDivisor = system with { Zero = [.. equations, divisor] };
                solutions.AddRange(Solve(withDivisor.Assuming(lead), unknown));
            }

            equations = [.. equations, lead];
        }

        return solutions;
    }

    // Extends each solution by every root of the pivot at which none of the given factors vanishes.
    private List<Assignment> Lift(
        List<Assignment> solutions,
        Indeterminate unknown,
        IntPolynomial pivot,
        IntPolynomial[] nonZero
    )
    {
        List<Assignment> lifted = [];
        foreach (var solution in solutions)
        {
            foreach (var root in RealRoots.Of(solution.Apply(pivot), unknown, domains[unknown]))
            {
                var extended = solution.With(unknown, root);
                if (nonZero.All(factor => extended.Apply(factor).Sign() != 0))
                {
                    lifted.Add(extended);
                }
            }
        }

        return lifted;
    }

    // The roots of the walls cut the line of a free unknown into cells. One sample stands for a whole open cell.
    private List<Assignment> SampleFree(PolynomialSystem system)
    {
        var unknown = system.Open[0];
        var isLast = system.Open.Length == 1;
        var domain = domains[unknown];
        var walls = system
            .Walls.Value.Where(wall => system.UnknownsOf(wall).SequenceEqual([unknown]))
            .Select(wall => wall.Trim(unknown))
            .Where(wall => !wall.IsZero);
        var cuts = Cells.Sorted(walls.SelectMany(wall => RealRoots.Of(wall, unknown, domain.Closure)));
        IsIncomplete |= !isLast;

        List<Assignment> solutions = [];
        var samplesPerCell = isLast ? 1 : SamplesPerCellIfIncomplete;
        foreach (var sample in Cells.Samples(cuts, samplesPerCell).Where(domain.Contains))
        {
            foreach (var solution in Bind(system, unknown, sample))
            {
                solutions.Add(solution with { IsOnContinuum = solution.IsOnContinuum || isLast });
            }
        }

        foreach (var cut in cuts.Where(cut => RealRoots.Contains(domain, cut)))
        {
            solutions.AddRange(Bind(system, unknown, cut));
        }

        return solutions;
    }
}

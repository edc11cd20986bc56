using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Algebraic;

/// <summary>Values of unknowns that solve a system; on a continuum, infinitely many others lie beside them.</summary>
internal sealed record Assignment(Dictionary<Indeterminate, Factored> Values, bool IsOnContinuum)
{
    public Assignment With(Indeterminate unknown, Factored value) =>
        this with
        {
            Values = new(Values) { [unknown] = value },
        };

    public IntPolynomial Apply(IntPolynomial polynomial) =>
        Values.Aggregate(polynomial, (rest, pair) =>
            rest.DegreeIn(pair.Key) == 0 ? rest : rest.At(pair.Key, pair.Value.Numerator, pair.Value.Denominator)
        );
}

/// <summary>
/// Finds all real solutions of a polynomial system by splitting it into disjoint triangular cases (Wang's method, with
/// subresultants). Every case is equivalent to its part of the system, so no solution is lost, repeated or invented.
/// Spends work.
/// </summary>
internal sealed class Elimination(IReadOnlyDictionary<Indeterminate, Domain> domains)
{
    /// <summary>Several unknowns were free at once and were only sampled.</summary>
    public bool IsIncomplete { get; private set; }

    /// <summary>Solves equations that are each a product of factors.</summary>
    public List<Assignment> Solve(
        Indeterminate[] unknowns,
        IntPolynomial[][] products,
        IEnumerable<IntPolynomial> nonZero
    )
    {
        IntPolynomial[] ends =
        [
            .. unknowns.SelectMany(unknown =>
                new[] { domains[unknown].Low, domains[unknown].High }
                    .OfType<Rational>()
                    .Select(end => (IntPolynomial)unknown * end.Denominator - end.Numerator)
            ),
        ];
        var signed = unknowns.Where(unknown => !domains[unknown].Contains(0)).Select(unknown => (IntPolynomial)unknown);
        return Split(
            signed
                .Concat(nonZero)
                .Aggregate(new PolynomialSystem(unknowns, [], [], new(ends)), (system, factor) =>
                    system.Assuming(factor)
                ),
            products
        );
    }

    private static int Size(IntPolynomial polynomial) => polynomial.Integers.Count();

    private static bool IsPure(IntPolynomial polynomial, Indeterminate unknown) =>
        polynomial.Top == unknown && polynomial.Parts.All(part => part.IsConstant);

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

        if (system.Zero.Where(equation => system.UnknownsOf(equation).Length == 1).MinBy(Size) is { } single)
        {
            return BindRoots(system, single, system.UnknownsOf(single)[0]);
        }

        var (unknown, pivot) = system
            .Zero.SelectMany(equation =>
                system.UnknownsOf(equation).Select(candidate => (Unknown: candidate, Equation: equation))
            )
            .MinBy(choice =>
                (
                    choice.Unknown != focus,
                    choice.Equation.DegreeIn(choice.Unknown),
                    Size(choice.Equation.LeadIn(choice.Unknown)) > 1,
                    Growth(system, choice.Unknown, choice.Equation)
                )
            );
        var coefficients = pivot.CoefficientsIn(unknown);
        IntPolynomial[] others = [.. system.Zero.Where(equation => equation != pivot)];
        var whereLeadVanishes = Solve(
            system with
            {
                Zero = [coefficients[^1], IntPolynomial.Of(unknown, coefficients[..^1]), .. others],
            },
            unknown
        );
        return
        [
            .. Eliminate((system with { Zero = others }).Assuming(coefficients[^1]), unknown, pivot),
            .. whereLeadVanishes,
        ];
    }

    private static long Growth(PolynomialSystem system, Indeterminate unknown, IntPolynomial pivot) =>
        Size(pivot) * system.Zero.Sum(equation => (long)equation.DegreeIn(unknown));

    // Settles what has no unknown left; null if that shows there is no solution.
    private PolynomialSystem? Simplified(PolynomialSystem system)
    {
        var isClosed = (IntPolynomial polynomial) => system.UnknownsOf(polynomial).Length == 0;
        if (system.NonZero.Where(isClosed).Any(number => number.Sign() == 0))
        {
            return null;
        }

        List<IntPolynomial> equations = [];
        foreach (var given in system.Zero)
        {
            var equation = system.Stripped(given);
            equation = system.UnknownsOf(equation) is [var only] ? equation.Trim(only) : equation;
            if (isClosed(equation) ? equation.Sign() != 0 : IsDefinite(equation))
            {
                return null;
            }

            if (!isClosed(equation) && !equations.Exists(equation.SameAs))
            {
                equations.Add(equation);
            }
        }

        return system with
        {
            Zero = [.. equations],
            NonZero = [.. system.NonZero.Where(factor => !isClosed(factor))],
        };
    }

    private bool IsDefinite(IntPolynomial polynomial) =>
        polynomial.Integers.All(integer => integer.Sign > 0)
        && polynomial.Variables.All(variable =>
            domains.TryGetValue(variable, out var domain) && domain.Low >= 0 && !domain.Contains(0)
        );

    private List<Assignment> BindRoots(PolynomialSystem system, IntPolynomial equation, Indeterminate unknown)
    {
        var used = system
            .Zero.Where(other => other == equation || (IsPure(other, unknown) && IsPure(equation, unknown)))
            .ToList();
        var rest = system with { Zero = [.. system.Zero.Except(used)] };
        return
        [
            .. RealRoots
                .Of(used.Aggregate(IntPolynomialDivision.Gcd), unknown, domains[unknown])
                .SelectMany(root => Bind(rest, unknown, root)),
        ];
    }

    private IEnumerable<Assignment> Bind(PolynomialSystem system, Indeterminate unknown, Factored value) =>
        Solve(system.Substitute(unknown, value.Numerator, value.Denominator), null)
            .Select(solution => solution.With(unknown, value));

    // The pivot is not among the system's equations, and its lead is known not to vanish.
    private List<Assignment> Eliminate(PolynomialSystem system, Indeterminate unknown, IntPolynomial pivot)
    {
        if (pivot.CoefficientsIn(unknown) is [var constant, var slope])
        {
            return Lift(Solve(system.Substitute(unknown, -constant, slope), null), unknown, pivot, []);
        }

        if (
            system.Zero.Where(equation => equation.DegreeIn(unknown) > 0).MinBy(equation => equation.DegreeIn(unknown))
            is not { } partner
        )
        {
            return Lift(
                Solve(system.Project(unknown, pivot), null),
                unknown,
                pivot,
                [.. system.NonZero.Where(factor => factor.DegreeIn(unknown) > 0)]
            );
        }

        // One case for each degree that the gcd of the pivot and its partner can have.
        List<Assignment> solutions = [];
        IntPolynomial[] equations = [.. system.Zero.Where(equation => equation != partner)];
        foreach (var divisor in IntPolynomialDivision.Subresultants(partner, pivot, unknown))
        {
            var lead = divisor.LeadIn(unknown);
            solutions.AddRange(
                divisor.DegreeIn(unknown) == 0
                    ? []
                    : Solve((system with { Zero = [.. equations, divisor] }).Assuming(lead), unknown)
            );
            equations = [.. equations, lead];
        }

        return solutions;
    }

    private List<Assignment> Lift(
        List<Assignment> solutions,
        Indeterminate unknown,
        IntPolynomial pivot,
        IntPolynomial[] nonZero
    ) =>
        [
            .. solutions
                .SelectMany(solution =>
                    RealRoots
                        .Of(solution.Apply(pivot), unknown, domains[unknown])
                        .Select(root => solution.With(unknown, root))
                )
                .Where(solution => nonZero.All(factor => solution.Apply(factor).Sign() != 0)),
        ];

    // The roots of the walls cut the line of a free unknown into cells. One sample stands for a whole open cell.
    private List<Assignment> SampleFree(PolynomialSystem system)
    {
        var (unknown, isLast) = (system.Open[0], system.Open.Length == 1);
        var domain = domains[unknown];
        var walls = system
            .Walls.Value.Where(wall => system.UnknownsOf(wall).SequenceEqual([unknown]))
            .Select(wall => wall.Trim(unknown))
            .Where(wall => !wall.IsZero);
        var cuts = Cells.Sorted(walls.SelectMany(wall => RealRoots.Of(wall, unknown, domain.Closure)));
        var inner = Cells
            .Samples(cuts, isLast ? 1 : 3)
            .Where(domain.Contains)
            .SelectMany(sample => Bind(system, unknown, sample));
        IsIncomplete |= !isLast;
        return
        [
            .. inner.Select(solution => solution with { IsOnContinuum = solution.IsOnContinuum || isLast }),
            .. cuts.Where(cut => RealRoots.Contains(domain, cut)).SelectMany(cut => Bind(system, unknown, cut)),
        ];
    }
}

using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.LongRun;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Finding.Orbits;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>Says whether what the classifier reads from one solution can be certified.</summary>
internal static class FateCertificate
{
    private const string NotCertified = "This is read from floating-point steps, and is not certified.";

    // A limit is printed with six digits, and certified to within this share.
    private const double LimitTolerance = 1e-6;

    /// <param name="system">It has no parameters left.</param>
    /// <param name="start">The state at time 0.</param>
    /// <param name="fate">What the solution seems to do.</param>
    public static string Sentence(OdeSystem system, Rational[] start, Fate fate)
    {
        LongRunValue[] limits =
        [
            .. system.Variables.Select(name => new LongRunValue($"#limit({name})", LimitKind.Limit, Expr.Symbol(name))),
        ];
        Formula DiesOut(Face dying) => Formulas.And(dying.Indices.Select(i => TendsTo(limits[i], default)));

        (Formula Statement, string Sentence)? claim = fate switch
        {
            Settles settles => (Formulas.And(limits.Zip(settles.Point, TendsTo)), "This is certified."),
            Cycles cycle => (
                Formulas.And(new IsPeriodic(), DiesOut(cycle.Dying)),
                "This is certified, but for its numbers."
            ),
            Escapes => (
                new StaysBounded(Face.Full(system.Dimension)).Not(),
                "That it is unbounded is certified; the rest is not."
            ),
            _ => null,
        };
        var isCertified = claim is { } known && IsCertified(system, start, limits, known.Statement, fate);
        return isCertified ? claim!.Value.Sentence : NotCertified;
    }

    private static Formula TendsTo(LongRunValue limit, Band value)
    {
        var (symbol, middle) = (Expr.Symbol(limit.Name), value.ContainsZero ? 0 : value.ToDouble());
        var error = value.Width + LimitTolerance * Math.Abs(middle);
        var isNear = value.IsZero
            ? Formulas.IsZero(symbol)
            : Formulas.And(
                Formulas.Compare(symbol, Relation.Greater, Rational.FromDouble(middle - error)),
                Formulas.Compare(symbol, Relation.Less, Rational.FromDouble(middle + error))
            );
        return Formulas.And(new HasLimit(limit.Function), isNear);
    }

    private static bool IsCertified(OdeSystem system, Rational[] start, LongRunValue[] limits, Formula then, Fate fate)
    {
        var starts = system.Variables.Select(
            (name, i) => new Unknown(Names.Initial(name), UnknownKind.Start, system.Domains[i], start[i])
        );
        var proposal = new Proposal
        {
            Goal = new Goal
            {
                System = system,
                Unknowns = [.. starts],
                Quantities = limits,
                Then = then,
            },
            Chosen = [],
            Solved = [],
            Equations = [],
            Derived = [],
            Approximation = Array.ConvertAll(start, value => value.ToDouble()),
            Solver = RootGuesser.Solver,
        };
        return OrbitCertifier.Establish(proposal, fate) is not null;
    }
}

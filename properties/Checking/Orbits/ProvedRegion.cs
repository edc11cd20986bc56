using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.Orbits;

/// <summary>
/// The rules about solutions prove one statement at the case's parameters, from its start or from a box that holds the
/// end of the passage.
/// </summary>
internal sealed class ProvedRegion : Destiny
{
    private ProvedRegion(RegionTrap trap, Goal goal, bool isInInterior)
    {
        Trap = trap;
        Goal = goal;
        CatchesNearbyStarts = isInInterior;
    }

    public RegionTrap Trap { get; }

    /// <summary>The goal that is proved.</summary>
    public Goal Goal { get; }

    public override bool CatchesNearbyStarts { get; }

    public static ProvedRegion? Check(Passage passage, RegionTrap trap)
    {
        if (trap.From is { } from && !Holds(passage, from, trap.Statement))
        {
            return null;
        }

        var goal = GoalFor(passage.Case, trap.Statement, trap.From);
        if (!SolutionChecker.Accepts(goal, trap.Proof))
        {
            return null;
        }

        var interior = trap.From?.Select(side => side with { LowClosed = false, HighClosed = false });
        return new ProvedRegion(trap, goal, interior is not null && HoldsEnd(passage, [.. interior]));
    }

    /// <summary>
    /// The statement as a goal whose cases include the given one, or that one with its start moved within the box. An
    /// irrational value stays an unknown, with an enclosure and with the equations that the case is known to meet.
    /// </summary>
    public static Goal GoalFor(ExactCase exact, Formula statement, IReadOnlyList<Domain>? from)
    {
        var goal = exact.Goal;
        var starts = Passage.StartOf(goal).Select(start => start.Name).ToList();
        Unknown Narrowed(Unknown unknown) =>
            from is not null && unknown.Kind == UnknownKind.Start
                ? Within(unknown, from[starts.IndexOf(unknown.Name)])
                : AtCase(unknown, exact.Point);

        List<Unknown> unknowns = [.. goal.Unknowns.Select(Narrowed)];
        var irrational = unknowns
            .Where(unknown => unknown.Fixed is null)
            .Select(unknown => unknown.Name)
            .Except(starts);
        bool IsUseful(IEnumerable<Expr> expressions)
        {
            var symbols = ExprWalk.Symbols(expressions);
            return symbols.Intersect(irrational).Any()
                && symbols.Except(starts).Count(exact.Point.Has) == symbols.Count;
        }

        var equations = goal
            .Hypotheses.Conjuncts()
            .Where(part => part is Comparison { Relation: Relation.Equal } && IsUseful(part.Expressions()))
            .Where(part => exact.TruthOf(part) == Truth.True);
        return goal with
        {
            Unknowns = unknowns,
            Points = [.. goal.Points.Where(point => IsUseful(point.Equations))],
            Quantities = [.. goal.Quantities.OfType<SolutionValue>()],
            Presupposed = Formulas.True,
            Given = Formulas.And(equations),
            Then = statement,
        };
    }

    public override Truth TruthOf(Formula atom)
    {
        var proved = Trap.Statement.Conjuncts();
        if (proved.Any(part => Implies(part, atom)))
        {
            return Truth.True;
        }

        return proved.Any(part => Implies(part, atom.Not())) ? Truth.False : Truth.Unknown;
    }

    // What holds of some species holds of fewer, and what fails of some fails of more.
    private static bool Implies(Formula known, Formula wanted) =>
        (known, wanted) switch
        {
            (SpeciesAtom more, SpeciesAtom fewer) => more with { Species = fewer.Species } == fewer
                && fewer.Species.Indices.All(more.Species.Contains),
            (Negation { Operand: SpeciesAtom fewer }, Negation { Operand: SpeciesAtom more }) => Implies(more, fewer),
            _ => known == wanted,
        };

    // Whether the statement, for the solutions from the box, gives it for the case's own solution.
    private static bool Holds(Passage passage, IReadOnlyList<Domain> from, Formula statement)
    {
        if (from.Count != passage.End.Length || !HoldsEnd(passage, from))
        {
            return false;
        }

        if (passage.Time.IsZero)
        {
            return true;
        }

        // The proof counts time from the end of the passage, and takes that for the start.
        var goal = passage.Case.Goal;

        var symbols = AtomSymbols.Of(goal, statement);
        if (symbols.Exists(name => name == Names.Time || Names.IsInitial(name)))
        {
            return false;
        }

        var bodies = statement.Conjuncts().Select(part => FiniteTime.BodyOf(goal, part)).OfType<Formula>();
        return bodies.All(body => FiniteTime.HoldsOn(passage, body, []));
    }

    private static bool HoldsEnd(Passage passage, IReadOnlyList<Domain> box)
    {
        var start = Passage.StartOf(passage.Case.Goal);
        bool HoldsCoordinate(int i) =>
            passage.Time.IsZero
                ? passage.Case.Point.IsIn(start[i], box[i]) == Truth.True
                : box[i].Contains(passage.End[i].Low.ToRational()) && box[i].Contains(passage.End[i].High.ToRational());
        return Enumerable.Range(0, start.Length).All(HoldsCoordinate);
    }

    private static Unknown Within(Unknown unknown, Domain range) => unknown with { Domain = range, Fixed = null };

    private static Unknown AtCase(Unknown unknown, ExactPoint point)
    {
        const int EnclosureBits = 32;
        var symbol = Expr.Symbol(unknown.Name);
        if (point.RationalOf(symbol) is { } value)
        {
            return unknown with { Fixed = value };
        }

        var range = point.Enclose(symbol, EnclosureBits);
        return range.IsFinite
            ? Within(unknown, new Domain(range.Low.ToRational(), true, range.High.ToRational(), true))
            : unknown;
    }
}

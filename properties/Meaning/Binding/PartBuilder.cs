using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>
/// Assembles the goals of one part of a claim: the part in which the <paramref name="absent"/> points do not exist.
/// </summary>
internal sealed class PartBuilder(Statement statement, PointUses uses, IReadOnlyList<string> absent)
{
    private readonly Binder binder = new(statement);

    public ClaimPart Build()
    {
        var points = binder.Points;
        points.Optional = uses.Optional;
        points.Absent = absent;
        points.Present =
        [
            .. uses.Presupposed,
            .. uses.Optional.Except(absent).Where(name => statement.Model.Points[name].Alive is not null),
        ];
        List<WrittenFormula> written =
        [
            .. statement.Model.Assumptions.Select(node =>
                binder.InModel("", node.Position, () => Write(CheckPart.Given, node))
            ),
            .. statement.Given.Select(node => Write(CheckPart.Given, node)),
            .. statement.Iff.Select(node => Write(CheckPart.Iff, node)),
        ];
        binder.InConclusion = true;
        written.AddRange(statement.Then.Select(node => Write(CheckPart.Then, node)));

        var present = points.Present.Select(points.Resolve).ToList();
        var presupposed = Formulas.And([
            .. present.Select(point => point.Formulas is null ? points.IsDefined(point) : points.Exists(point)),
            .. binder.Needs.Guards.Select(guard => guard.Condition),
            .. binder.Needs.Conditions,
        ]);
        var elsewhere = Formulas.Or([.. absent.Select(name => points.Exists(points.Resolve(name)))]);
        var spoken = present
            .Concat(
                binder
                    .Needs.Asked.Union(binder.Needs.Shown)
                    .ToList()
                    .Select(points.Resolve)
                    .Where(point => point.Formulas is not null)
            )
            .DistinctBy(point => point.Name)
            .ToList();

        var values = FinalValues();
        written = [.. written.Select(formula => Finish(formula, values))];
        var frame = Frame(presupposed.Substitute(values), written, present, values);
        var goal = WholeGoal(frame, written, elsewhere);
        return new ClaimPart
        {
            Goal = goal,
            Implications = statement.Iff.Count == 0 ? [new(goal, null)] : Directions(frame, written, elsewhere),
            Written = written,
            Points = [.. spoken.Select(point => new NamedPoint(point.Name, ExprWalk.Substitute(point.InFace, values)))],
        };
    }

    private static Formula AllIn(List<WrittenFormula> written, CheckPart part) =>
        Formulas.And(written.Where(formula => formula.Part == part).Select(formula => formula.Formula));

    private static WrittenFormula Finish(WrittenFormula written, Dictionary<string, Expr> values) =>
        written with
        {
            Formula = written.Formula.Substitute(values),
            Sides = ExprWalk.Substitute(written.Sides, values),
            Entries =
            [
                .. written.Entries.Select(entry => new EntryComparison(
                    entry.Index,
                    entry.Left.Substitute(values),
                    entry.Right.Substitute(values),
                    entry.Formula.Substitute(values)
                )),
            ],
        };

    private static IEnumerable<Expr> InsideSolutionAtoms(Formula formula) =>
        formula
            .Atoms()
            .SelectMany(atom =>
                atom switch
                {
                    Always always => always.Body.Expressions(),
                    Eventually eventually => eventually.Body.Expressions(),
                    HasLimit limit => [limit.Function],
                    _ => [],
                }
            );

    private WrittenFormula Write(CheckPart part, Node node)
    {
        var (formula, needs) = binder.Capture(() => binder.Formula(node));
        binder.Needs.Add(needs);
        if (ExprWalk.Symbols(formula.Expressions()).Contains(Names.Time))
        {
            throw new InputException(
                node.Position,
                "Unknown name 't'. It means time only inside always(), eventually() and the limits; declare it under 'symbols' to range over it."
            );
        }

        var written = new WrittenFormula(part, node, formula)
        {
            Spectra = [.. needs.Spectra],
            Asked = [.. needs.Asked.Union(needs.Shown)],
        };
        if (node is not ComparisonNode chain || needs.Asked.Any(absent.Contains))
        {
            return written;
        }

        var comparison = binder.Capture(() => Comparisons.Bind(binder, chain)).Result;
        return written with
        {
            Sides = comparison.Sides.Any(binder.Quantities.HasCases) ? [] : comparison.Sides,
            Entries = comparison.Entries,
        };
    }

    private Dictionary<string, Expr> FinalValues()
    {
        var values = new Dictionary<string, Expr>(binder.Points.Values);
        foreach (var variable in statement.Model.Variables.Except(binder.System.Variables))
        {
            values[variable] = Expr.Zero;
            values[Names.Initial(variable)] = Expr.Zero;
        }

        return values;
    }

    // The unknowns, points and quantities that all goals of the part share.
    private Goal Frame(
        Formula presupposed,
        List<WrittenFormula> written,
        List<BoundPoint> present,
        Dictionary<string, Expr> values
    )
    {
        var system = binder.System;
        List<Formula> formulas = [presupposed, .. written.Select(formula => formula.Formula)];
        var outside = ExprWalk.Symbols([
            .. formulas.SelectMany(Formulas.Expressions),
            .. written.SelectMany(formula => formula.Sides),
        ]);
        var mentioned = outside.Union(ExprWalk.Symbols(formulas.SelectMany(InsideSolutionAtoms))).ToList();
        List<Quantity> quantities =
        [
            .. binder
                .Quantities.All.Where(quantity => mentioned.Contains(quantity.Name))
                .Select(quantity =>
                    quantity switch
                    {
                        LongRunValue value => value with { Function = value.Function.Substitute(values) },
                        RootCount count => count with
                        {
                            Coefficients = ExprWalk.Substitute(count.Coefficients, values),
                        },
                        _ => quantity,
                    }
                ),
        ];
        var needsStart =
            formulas.SelectMany(Formulas.Atoms).OfType<SolutionAtom>().Any()
            || quantities.OfType<LongRunValue>().Any()
            || statement.Start.Count > 0
            || system.Variables.Select(Names.Initial).Any(mentioned.Contains);
        var goal = new Goal
        {
            System = system,
            Quantities = quantities,
            Presupposed = presupposed,
            Then = Formulas.True,
            Unknowns =
            [
                .. system.Parameters.Select(name => Declare(name, name, UnknownKind.Parameter, statement.Fixed)),
                .. statement.Symbols.Select(name => Declare(name, name, UnknownKind.Symbol, statement.Fixed)),
                .. system
                    .Variables.Where(_ => system.Variables.Any(outside.Contains))
                    .Select(name => Declare(name, name, UnknownKind.State, statement.Fixed)),
                .. system
                    .Variables.Where(_ => needsStart)
                    .Select(name => Declare(Names.Initial(name), name, UnknownKind.Start, statement.Start)),
            ],
        };
        return present
            .Where(point => point.Formulas is null)
            .Aggregate(goal, (sofar, point) => sofar.WithPoint(point.Name, point.Support));
    }

    private Unknown Declare(
        string symbol,
        string name,
        UnknownKind kind,
        IReadOnlyDictionary<string, Rational> fixedValues
    )
    {
        var domain = statement.Domains.TryGetValue(name, out var own)
            ? own
            : statement.Model.Domains.GetValueOrDefault(name, Domain.Positive);
        return new Unknown(
            symbol,
            kind,
            domain,
            fixedValues.TryGetValue(name, out var value) ? value : (Rational?)null
        );
    }

    // "elsewhere" is true in the cases that belong to another part.
    private Goal WholeGoal(Goal frame, List<WrittenFormula> written, Formula elsewhere)
    {
        var then = AllIn(written, CheckPart.Then);
        if (statement.Iff.Count > 0)
        {
            var condition = AllIn(written, CheckPart.Iff);
            then = Formulas.And(Formulas.Or(condition.Not(), then), Formulas.Or(then.Not(), condition));
        }

        return Assume(
            frame,
            AllIn(written, CheckPart.Given),
            statement.IsExistential ? Formulas.And(elsewhere.Not(), then) : Formulas.Or(elsewhere, then)
        );
    }

    private Implication[] Directions(Goal frame, List<WrittenFormula> written, Formula elsewhere)
    {
        var (given, condition, then) = (
            AllIn(written, CheckPart.Given),
            AllIn(written, CheckPart.Iff),
            AllIn(written, CheckPart.Then)
        );
        return
        [
            new(Assume(frame, Formulas.And(given, condition), Formulas.Or(elsewhere, then)), Direction.If),
            new(Assume(frame, Formulas.And(given, then), Formulas.Or(elsewhere, condition)), Direction.OnlyIf),
        ];
    }

    // A hypothesis that some equilibrium exists becomes a point, whose coordinates search and proof can use.
    private Goal Assume(Goal frame, Formula given, Formula then)
    {
        var goal = frame with
        {
            Given = Formulas.And(given.Conjuncts().Where(conjunct => conjunct is not HasEquilibrium)),
            Then = then,
        };
        foreach (var face in given.Conjuncts().OfType<HasEquilibrium>().Select(atom => atom.Face))
        {
            if (goal.Points.All(point => point.Face != face))
            {
                var point = binder
                    .Needs.Asked.ToList()
                    .Select(binder.Points.Resolve)
                    .First(asked => asked.Formulas is null && !asked.LeavesFace && asked.Support == face);
                goal = goal.WithPoint(point.Name, face) with
                {
                    Presupposed = Formulas.And(goal.Presupposed, binder.Points.IsDefined(point)),
                };
            }
        }

        return goal;
    }
}

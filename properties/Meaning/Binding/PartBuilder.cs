using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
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
        SettleWhichPointsExist();
        var written = BindFormulas();
        var present = binder.Points.Present.Select(binder.Points.Resolve).ToList();
        var presupposed = Presuppositions(present);
        var inOtherPart = Formulas.Or(absent.Select(binder.Points.Resolve).Select(binder.Points.Exists));
        var mentioned = MentionedPoints(present);

        var values = FinalValues();
        written = [.. written.Select(formula => WithValues(formula, values))];
        var frame = GoalFrame.Of(binder, presupposed.Substitute(values), written, present, values);
        var goal = WholeGoal(frame, written, inOtherPart);
        return new ClaimPart
        {
            Goal = goal,
            Implications = statement.Iff.Count == 0 ? [new(goal, null)] : Directions(frame, written, inOtherPart),
            Written = written,
            Points =
            [
                .. mentioned.Select(point => new NamedPoint(point.Name, ExprWalk.Substitute(point.InFace, values))),
            ],
        };
    }

    private static Formula AllIn(List<WrittenFormula> written, CheckPart part) =>
        Formulas.And(written.Where(formula => formula.Part == part).Select(formula => formula.Formula));

    private static WrittenFormula WithValues(WrittenFormula written, Dictionary<string, Expr> values) =>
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

    private void SettleWhichPointsExist()
    {
        var withoutFormula = uses.Optional.Except(absent).Where(name => statement.Model.Points[name].Alive is not null);
        binder.Points.Optional = uses.Optional;
        binder.Points.Absent = absent;
        binder.Points.Present = [.. uses.Presupposed, .. withoutFormula];
    }

    private List<WrittenFormula> BindFormulas()
    {
        var written = new List<WrittenFormula>();
        foreach (var node in statement.Model.Assumptions)
        {
            written.Add(binder.InModel("", node.Position, () => BindFormula(CheckPart.Given, node)));
        }

        written.AddRange(statement.Given.Select(node => BindFormula(CheckPart.Given, node)));
        written.AddRange(statement.Iff.Select(node => BindFormula(CheckPart.Iff, node)));
        binder.InConclusion = true;
        written.AddRange(statement.Then.Select(node => BindFormula(CheckPart.Then, node)));
        return written;
    }

    private Formula Presuppositions(List<BoundPoint> present)
    {
        var conditions = new List<Formula>();
        foreach (var point in present)
        {
            // A point without a formula exists by its unknowns and equations in the goal.
            conditions.Add(point.Formulas is null ? binder.Points.IsDefined(point) : binder.Points.Exists(point));
        }

        conditions.AddRange(binder.Needs.Guards.Select(guard => guard.Condition));
        conditions.AddRange(binder.Needs.Conditions);
        return Formulas.And(conditions);
    }

    // The points that have coordinates in every case: those present, and those asked about that have a formula.
    private List<BoundPoint> MentionedPoints(List<BoundPoint> present)
    {
        var asked = binder.Needs.Asked.Union(binder.Needs.Shown).ToList();
        var withFormula = asked.Select(binder.Points.Resolve).Where(point => point.Formulas is not null);
        return [.. present.Concat(withFormula).DistinctBy(point => point.Name)];
    }

    private WrittenFormula BindFormula(CheckPart part, Node node)
    {
        var (formula, needs) = binder.Capture(() => binder.Formula(node));
        binder.Needs.Add(needs);
        if (ExprWalk.Symbols(formula.Expressions()).Contains(Names.Time))
        {
            throw new InputException(
                node.Position,
                "Unknown name 't'. It means time only inside always(), eventually() and the limits; "
                    + "declare it under 'symbols' to range over it."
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

    // The formula of each coordinate, and 0 for the species outside the face.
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

    // "inOtherPart" is true in the cases that belong to another part.
    private Goal WholeGoal(Goal frame, List<WrittenFormula> written, Formula inOtherPart)
    {
        var then = AllIn(written, CheckPart.Then);
        if (statement.Iff.Count > 0)
        {
            var condition = AllIn(written, CheckPart.Iff);
            then = Formulas.And(Formulas.Or(condition.Not(), then), Formulas.Or(then.Not(), condition));
        }

        var given = AllIn(written, CheckPart.Given);

        // A case of another part is no example here, and no counterexample either.
        var conclusion = statement.IsExistential
            ? Formulas.And(inOtherPart.Not(), then)
            : Formulas.Or(inOtherPart, then);
        return Assume(frame, given, conclusion);
    }

    private Implication[] Directions(Goal frame, List<WrittenFormula> written, Formula inOtherPart)
    {
        var given = AllIn(written, CheckPart.Given);
        var condition = AllIn(written, CheckPart.Iff);
        var then = AllIn(written, CheckPart.Then);
        var sufficient = Assume(frame, Formulas.And(given, condition), Formulas.Or(inOtherPart, then));
        var necessary = Assume(frame, Formulas.And(given, then), Formulas.Or(inOtherPart, condition));
        return [new(sufficient, Direction.If), new(necessary, Direction.OnlyIf)];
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
            if (goal.Points.Any(point => point.Face == face))
            {
                continue;
            }

            var asked = AskedPointOn(face);
            goal = goal.WithPoint(asked.Name, face);
            goal = goal with { Presupposed = Formulas.And(goal.Presupposed, binder.Points.IsDefined(asked)) };
        }

        return goal;
    }

    private BoundPoint AskedPointOn(Face face)
    {
        var asked = binder.Needs.Asked.ToList().Select(binder.Points.Resolve);
        return asked.First(point => point.Formulas is null && !point.LeavesFace && point.Support == face);
    }
}

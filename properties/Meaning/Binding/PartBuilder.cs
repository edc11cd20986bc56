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
        if (!binder.HasRatesOnFace)
        {
            return Undecided(written);
        }

        var present = binder.Points.Present.Select(binder.Points.Resolve).ToList();
        var existence = present.ConvertAll(Existence);
        var inOtherPart = Formulas.Or(absent.Select(binder.Points.Resolve).Select(binder.Points.Exists));
        var mentioned = MentionedPoints(present);
        var values = FinalValues();
        written = [.. written.Select(formula => WithValues(formula, values))];
        existence = existence.ConvertAll(formula => Final(formula, values));
        var defined = Formulas.And(written.Select(formula => formula.Defined));
        var frame = GoalFrame.Of(binder, Formulas.And([.. existence, defined]), written, present, values);
        var goal = WholeGoal(frame, written, inOtherPart);

        // A hypothesis that holds is defined, but the hypotheses do not owe it to the conclusion to make that defined.
        var givenIsDefined = written
            .Where(formula => formula.Part == CheckPart.Given)
            .Select(formula => formula.Defined);
        var premises = frame with { Presupposed = Formulas.And(existence.Concat(givenIsDefined)) };
        return new ClaimPart
        {
            Goal = goal,
            Implications = statement.Iff.Count == 0 ? [new(goal, null)] : Directions(frame, written, inOtherPart),
            NoCase = Assume(premises, AllIn(written, CheckPart.Given), Formulas.False),
            NowhereDefined = frame with { Points = [], Presupposed = defined, Then = Formulas.False },
            Existence = [.. present.Zip(existence, (point, formula) => new PointExistence(point.Name, formula))],
            Written = written,
            Points =
            [
                .. mentioned.Select(point => new NamedPoint(point.Name, ExprWalk.Substitute(point.InFace, values))),
            ],
        };
    }

    // Without a model on the face, nothing is presupposed and nothing is decided.
    private ClaimPart Undecided(List<WrittenFormula> written)
    {
        var open = new Undecidable(
            "A rate is undefined as written where the species that `on` leaves out are 0, and no limit is known."
        );
        var goal = GoalFrame.Of(binder, Formulas.True, [], [], []) with { Then = open };
        return new ClaimPart
        {
            Goal = goal,
            Implications = [new(goal, null)],
            NoCase = goal.Contradiction(),
            NowhereDefined = goal.Contradiction(),
            Existence = [],
            Written = [.. written.Select(formula => new WrittenFormula(formula.Part, formula.Source, open))],
            Points = [],
        };
    }

    private static Formula AllIn(List<WrittenFormula> written, CheckPart part) =>
        Formulas.And(written.Where(formula => formula.Part == part).Select(formula => formula.Formula));

    private WrittenFormula WithValues(WrittenFormula written, Dictionary<string, Expr> values) =>
        written with
        {
            Formula = Final(written.Formula, values),
            Defined = Final(written.Defined, values),
            Sides = ExprWalk.Substitute(written.Sides, values),
            Diagnoses = [.. written.Diagnoses.Select(diagnosis => diagnosis.Substitute(values))],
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
        binder.Points.Absent = absent;
        written.AddRange(statement.Iff.Select(node => BindItem(CheckPart.Iff, node)));
        written.AddRange(statement.Then.Select(node => BindItem(CheckPart.Then, node)));
        return written;
    }

    // An item that counts an optional point is evaluated without it too. The other items of the conclusion concern
    // each such point that exists. A condition on a point that is absent might be meant as true or as false.
    private WrittenFormula BindItem(CheckPart part, Node node)
    {
        if (uses.Optional.Count == 0)
        {
            return BindFormula(part, node);
        }

        var points = binder.Points;
        var survey = new Binder(statement);
        survey.Formula(node);
        var counted = uses.Optional.Except(uses.Asserted).ToList();
        points.OnlyCounted = [.. counted.Intersect(survey.Needs.Counted)];
        binder.ForgetDefinitions();
        var written = BindFormula(part, node);

        var concerned = counted
            .Intersect(survey.Needs.Points)
            .Except(survey.Needs.Counted)
            .Except(survey.Needs.Asked)
            .ToList();
        var lacksOne = concerned
            .Except(points.Present)
            .Select(name => absent.Contains(name) ? Formulas.True : points.Exists(points.Resolve(name)).Not());
        var holdsOfEach = Formulas.And([written.Formula, .. concerned.Intersect(points.Present).Select(StandsForAll)]);
        var formula =
            part == CheckPart.Iff
                ? holdsOfEach.Provided(Formulas.Or(lacksOne).Not(), Proviso.ConditionWithoutPoint)
                : Formulas.Or([.. lacksOne, holdsOfEach]);
        return written with { Formula = formula };
    }

    // A case holds one matching equilibrium. To prove a claim about all cases that is enough, since each has its turn.
    // An example, or one side of an iff, would need the item to be true of all of them at once.
    private Formula StandsForAll(string name)
    {
        if (!statement.IsExistential && statement.Iff.Count == 0)
        {
            return Formulas.True;
        }

        var count = Predicates.Existence.CountOn(binder, binder.Points.Resolve(name).Support);
        var several = new Undecidable(
            $"The claim counts `{name}` and speaks of each, which is decided here only where there is one."
        );
        return Formulas.Or(Formulas.Compare(count, Relation.LessOrEqual, Expr.One), several);
    }

    // A point without a formula exists by its unknowns and equations in the goal.
    private Formula Existence(BoundPoint point) =>
        point.Formulas is null ? binder.Points.View(point).EquationsApply() : binder.Points.Exists(point);

    // The values bring in the powers that stand in the formulas of coordinates.
    private Formula Final(Formula formula, Dictionary<string, Expr> values)
    {
        var bases = ExprWalk.Nodes(values.Values).Select(node => node.AsPower()?.Radix).OfType<Expr>().ToHashSet();
        var substituted = formula.Substitute(values);
        return bases.Count == 0 ? substituted : PowerCases.Split(substituted, binder.Ranges, bases.Contains);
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
            Defined = Formulas.And(needs.Conditions),
            Spectra = [.. needs.Spectra],
            Diagnoses = [.. needs.Diagnoses],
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
            goal = goal with
            {
                Presupposed = Formulas.And(goal.Presupposed, binder.Points.View(asked).EquationsApply()),
            };
        }

        return goal;
    }

    private BoundPoint AskedPointOn(Face face)
    {
        var asked = binder.Needs.Asked.ToList().Select(binder.Points.Resolve);
        return asked.First(point => point.Formulas is null && !point.LeavesFace && point.Support == face);
    }
}

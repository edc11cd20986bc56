using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Explaining.Proofs;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Tests.Proofs;

/// <summary>
/// Reads the sentences of a proof as their reader would, and evaluates what they assert at exact cases of the claim.
/// It knows only the text, and the cases of which each sentence speaks.
/// </summary>
internal sealed class PrintedStatements
{
    private const int CasesPerSupposition = 2;
    private const long Patience = 300_000;

    private readonly Statement statement;
    private readonly Goal goal;
    private readonly Dictionary<string, List<ExactCase>> cases = [];

    public PrintedStatements(Statement statement)
    {
        this.statement = statement;
        var whole = ClaimBinder.Bind(statement).Parts[0].Goal;
        goal = whole.IsAboutSolutions ? SolutionGoal.Of(whole)!.Algebra : whole with { Then = Formulas.False };
    }

    /// <summary>How many assertions were found true at some case.</summary>
    public int Confirmed { get; private set; }

    public List<string> FalseIn(IEnumerable<ProofLine> lines) =>
        [
            .. from line in lines
            where line.Supposed != Formulas.False
            from assertion in Assertions(line.Text)
            where IsFalse(assertion, line.Supposed)
            select $"{assertion} in: {line.Text}",
            .. lines.Select(line => line.Text).Where(IsNoIdentity),
        ];

    private static List<string> Quoted(string text) => [.. text.Split('`').Where((_, i) => i % 2 == 1)];

    private static IEnumerable<string> Assertions(string text)
    {
        var quoted = Quoted(text);
        if (text.Contains("` exactly when `", StringComparison.Ordinal))
        {
            var (one, other) = (quoted[0], quoted[1]);
            return [$"(({one}) and ({other})) or (not ({one}) and not ({other}))", .. quoted.Skip(2)];
        }

        if (text.StartsWith("The eigenvalues at", StringComparison.Ordinal))
        {
            return quoted.Skip(1).Select(value => $"eigenvalue({quoted[0]}, {value})");
        }

        if (
            text.Contains("has the trace", StringComparison.Ordinal)
            && quoted is [.., var point, var trace, var product]
        )
        {
            return [$"eigenvalue({point}, ({trace})/2 + sqrt(({trace})^2 - 4*({product}))/2)"];
        }

        return quoted.Where(formula => FormulaParser.Parse(formula) is ComparisonNode or AndNode or OrNode);
    }

    // An identity would pass at the cases even with wrong multiples of the equations, since those are 0 there.
    private bool IsNoIdentity(string text) =>
        text.StartsWith("Identically", StringComparison.Ordinal)
        && FormulaParser.Parse(Quoted(text)[0]) is ComparisonNode { Operands: [var left, var right] }
        && Bind(binder => new Comparison(binder.Number(left), Relation.Equal, binder.Number(right)))
            is Comparison identity
        && !Notebook.For(goal).Value(identity.Difference.Substitute(goal.FixedValues())).IsZero;

    private Formula Bind(Func<Binder, Formula> bind)
    {
        var binder = new Binder(statement);
        var formula = bind(binder).Substitute(binder.Points.Values);
        var absent = statement.Model.Variables.Except(binder.System.Variables);
        return formula.Substitute(absent.ToDictionary(name => name, _ => Expr.Zero));
    }

    private bool IsFalse(string assertion, Formula supposed)
    {
        var formula = Bind(binder => binder.Formula(FormulaParser.Parse(assertion)));
        var known = goal.Unknowns.Select(unknown => unknown.Name);
        if (ExprWalk.Symbols(formula.Expressions().Concat(supposed.Expressions())).Except(known).Any())
        {
            return false;
        }

        var truths = CasesWith(supposed).ConvertAll(exact => exact.TruthOf(formula));
        Confirmed += truths.Contains(Truth.True) ? 1 : 0;
        return truths.Contains(Truth.False);
    }

    private List<ExactCase> CasesWith(Formula supposed)
    {
        var key = Notebook.For(goal).Text(supposed);
        if (!cases.TryGetValue(key, out var found))
        {
            var narrower = goal with { Given = Formulas.And(goal.Given, supposed) };
            var space = new CaseSpace(narrower);
            var samples = new Sampler(space, seed: 1).Cases(Patience);
            found =
            [
                .. samples
                    .Take(CasesPerSupposition)
                    .Select(sample => Candidate.Of(space, sample.Case).ToExact())
                    .OfType<ExactCase>()
                    .Where(exact => exact.IsInDomain.And(exact.TruthOf(narrower.Hypotheses)) == Truth.True),
            ];
            cases[key] = found;
        }

        return found;
    }
}

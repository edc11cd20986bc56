using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Tells why a step of algebra holds. Each step that takes more than a glance gets a sentence, after its premises.
/// </summary>
/// <param name="atoms">What the variables of the polynomials stand for.</param>
/// <param name="writer">Writes those polynomials.</param>
/// <param name="quote">A true comparison in backticks; null for one that goes without saying.</param>
internal sealed class StepText(IReadOnlyList<Expr> atoms, FormulaWriter writer, Func<Comparison, string?> quote)
{
    // A deeper sum is told first, in a sentence of its own.
    private const int MaxNesting = 4;

    // A hypothesis of more characters is not matched with its polynomial at a glance.
    private const int LongestEvident = 40;

    // A product of more characters is not shown multiplied out.
    private const int LongestExpanded = 120;

    private readonly Dictionary<SignStep, List<string>> told = [];

    public List<string> Sentences { get; } = [];

    /// <summary>The facts that have had a sentence.</summary>
    public HashSet<string> Derived { get; } = [];

    /// <summary>", since …", or nothing if no fact is needed.</summary>
    public static string Since(IEnumerable<string> facts) =>
        facts.Distinct().ToList() is { Count: > 0 } all ? $", since {ProofPhrases.List(all)}" : "";

    /// <summary>The facts from which the step follows at a glance. Any that need a sentence have had it.</summary>
    public List<string> Grounds(SignStep step)
    {
        if (!told.TryGetValue(step, out var grounds))
        {
            Work.Spend(1);
            grounds = [.. Tell(step).Distinct()];
            told[step] = grounds;
        }

        return grounds;
    }

    /// <summary>Tells a step that has no sign left, up to the clash.</summary>
    public void Contradiction(SignStep step)
    {
        if (step.Rule is BySign split)
        {
            foreach (var (supposition, contradiction) in split.Cases)
            {
                Sentences.Add($"Take the case {Fact(supposition)}.");
                Contradiction(contradiction);
            }

            return;
        }

        var sides = step.Rule.Premises.Select(Grounds).Where(grounds => grounds.Count > 0).ToList();
        var facts = sides.SelectMany(grounds => grounds).Distinct().ToList();
        var byTerms = step.Rule is Both { Second: { Rule: Inspected, Polynomial.IsConstant: false } } both
            ? $", as term by term {Fact(both.Second)}"
            : "";
        Sentences.Add(
            facts.Count switch
            {
                0 => $"That is impossible{byTerms}.",
                1 => $"But {facts[0]} is impossible{byTerms}.",
                _ => $"But {ProofPhrases.List(facts)} cannot hold together{byTerms}.",
            }
        );
    }

    private static bool IsSum(SignStep step) => step.Rule is Combined { Products.Count: > 1 };

    // The step of which this one is a multiple by a number; itself if there is none.
    private static SignStep Unscaled(SignStep step) =>
        step.Rule is Combined { Power: 1, Products: [var product] } rule
        && rule.Multiplier.All(factor => factor.Step.Polynomial.IsConstant)
        && product.Where(factor => !factor.Step.Polynomial.IsConstant).ToList() is [{ Power: 1 } only]
            ? Unscaled(only.Step)
            : step;

    private string Fact(SignStep step, string? form = null)
    {
        var isTurned =
            form is null
            && step.IsInequality()
            && step.Signs.Admits(-1)
            && !writer.Of(-step.Polynomial).StartsWith('-');
        isTurned |= form is null && step.IsInequality() && writer.Of(step.Polynomial).StartsWith('-');
        var (p, signs) = isTurned ? (-step.Polynomial, step.Signs.Flipped()) : (step.Polynomial, step.Signs);
        var chain = FormulaWriter.Chain(form is null ? writer.Shortest(p) : writer.Of(p), form);
        return signs is Signs.Any or Signs.None ? $"`{chain}`" : $"`{chain} {signs.Text()} 0`";
    }

    private string Brief(Polynomial p) =>
        writer.Of(p) is { Length: <= LongestExpanded } text ? text : writer.Shortest(p);

    private List<string> Said(SignStep step, string sentence)
    {
        Sentences.Add(sentence);
        Derived.Add(Fact(step));
        return [Fact(step)];
    }

    private List<string> GroundsOf(IEnumerable<SignStep> steps) => [.. steps.SelectMany(Grounds).Distinct()];

    private List<string> Tell(SignStep step) =>
        step.Rule switch
        {
            _ when step.Signs == Signs.Any => [],
            Supposed => [Fact(step)],
            Stated stated => Restate(step, stated),
            Combined when Unscaled(step) != step => Grounds(Unscaled(step)),
            Combined { Products.Count: 1 } product => Factors(step, product),
            Combined sum => Sum(step, sum),
            Reduced => Eliminate(step),
            Means means => Said(
                step,
                $"By the inequality of the arithmetic and geometric means, {Fact(step)}"
                    + $"{Since(GroundsOf(means.Terms))}."
            ),
            _ => GroundsOf(step.Rule.Premises),
        };

    private List<string> Restate(SignStep step, Stated rule)
    {
        if (quote(rule.Source) is not { } source)
        {
            return [];
        }

        var denominators = GroundsOf(rule.Denominators);
        var fact = Fact(step);
        var isSpeltOut = step.Polynomial.Variables.All(v => source.Contains(atoms[v].Name, StringComparison.Ordinal));
        var isFlat = !source.Contains('/', StringComparison.Ordinal);
        if (step.Polynomial.IsZero)
        {
            Sentences.Add($"Multiplied out, the two sides of {source} are the same.");
            return [source];
        }

        if (
            fact == source
            || source.StartsWith($"`{writer.Of(step.Polynomial)} ", StringComparison.Ordinal)
            || (isSpeltOut && (isFlat || source.Length <= LongestEvident))
        )
        {
            return [source, .. denominators];
        }

        return Said(step, $"Multiplied out, {source} says that {fact}{Since(denominators)}.");
    }

    private List<string> Factors(SignStep step, Combined rule)
    {
        var product = rule.Products[0];
        var grounds = GroundsOf(rule.Premises);
        var sums = rule.Multiplier.Concat(product).Count(factor => factor.Step.Polynomial.Count > 1);
        if (rule.Power == 1 && sums <= 1)
        {
            return grounds;
        }

        if (rule is { Multiplier: [], Power: 1 })
        {
            var fact =
                Brief(step.Polynomial) == writer.Of(step.Polynomial)
                    ? $"Factored, {Fact(step, Product(product, MaxNesting, []))}"
                    : $"By the signs of its factors, {Fact(step)}";
            return Said(step, $"{fact}{Since(grounds)}.");
        }

        var from = Product(product, MaxNesting, []);
        var factored = Product([.. rule.Multiplier, new StepPower(step, rule.Power)], MaxNesting, []);
        var how =
            product is [{ Step: var whole }] && Grounds(whole) is [var one] && Derived.Contains(one)
                ? ""
                : $"As `{from} = {factored}`, ";
        var lead = how.Length == 0 ? "By the signs of the other factors, " : how;
        return Said(step, $"{lead}{Fact(step)}{Since(grounds)}.");
    }

    private List<string> Sum(SignStep step, Combined rule)
    {
        var leaves = new List<SignStep>();
        if (rule.Power == 1)
        {
            var form = Spelt(step, 0, leaves);
            var isPlain =
                step.Polynomial.Terms.All(term => term.Coefficient.Sign > 0)
                && leaves.TrueForAll(leaf => leaf.Polynomial.TotalDegree <= 1 || leaf.Rule is Inspected);
            return isPlain && !step.Signs.Admits(-1) && GroundsOf(leaves).Count <= 1
                ? GroundsOf(leaves)
                : Said(step, $"Term by term, {Fact(step, form)}{Since(GroundsOf(leaves))}.");
        }

        var left = Product([.. rule.Multiplier, new StepPower(step, rule.Power)], MaxNesting, []);
        var right = string.Join(" + ", rule.Products.Select(product => Product(product, MaxNesting, [])));
        return Said(step, $"As `{left} = {right}`, it follows that {Fact(step)}{Since(GroundsOf(rule.Premises))}.");
    }

    // A run of eliminations is one sentence.
    private List<string> Eliminate(SignStep step)
    {
        var rules = new List<Reduced>();
        var first = step;
        while (Unscaled(first).Rule is Reduced rule && (first == step || !told.ContainsKey(first)))
        {
            rules.Insert(0, rule);
            first = rule.Fact;
        }

        var before = Grounds(first);
        var leads = GroundsOf(rules.Select(rule => rule.Lead));
        var uses = rules.ConvertAll(rule =>
            $"`{atoms[rule.Variable]}` by {(Grounds(rule.Equation) is [var one] ? one : Fact(rule.Equation))}"
        );
        var from = before is [var only]
            ? only
            : Fact(first) + (before.Count > 0 ? $" (from {ProofPhrases.List(before)})" : "");
        return Said(step, $"Eliminating {ProofPhrases.List(uses)} turns {from} into {Fact(step)}{Since(leads)}.");
    }

    private string Product(IEnumerable<StepPower> factors, int depth, List<SignStep> leaves)
    {
        var texts = factors
            .Where(factor => factor.Power != 0 && !factor.Step.Polynomial.Equals(Polynomial.One))
            .OrderBy(factor => factor.Step.Polynomial.Count)
            .ThenBy(factor => !factor.Step.Polynomial.IsConstant)
            .Select(factor => FormulaWriter.Power(Spelt(factor.Step, depth, leaves), factor.Power))
            .ToList();
        return texts switch
        {
            [] => "1",
            ["(-1)", _, ..] => $"(-{string.Join('*', texts.Skip(1))})",
            _ => string.Join('*', texts),
        };
    }

    // The polynomial as the combination that shows its sign, with each hypothesis in brackets.
    private string Spelt(SignStep step, int depth, List<SignStep> leaves)
    {
        var isFactored =
            step.Rule is Combined { Multiplier: [], Products: [var only] }
            && step.Polynomial.Count > 1
            && only.All(factor => factor.Power % 2 == 0 || !factor.Step.Signs.Admits(-1));
        if (depth >= MaxNesting || step.Rule is not Combined { Power: 1 } rule || !(IsSum(step) || isFactored))
        {
            leaves.Add(step);
            return Brief(step.Polynomial);
        }

        var products = rule.Products.Select(product =>
            product is [{ Power: 1, Step: var alone }]
            && (!IsSum(step) || alone.Rule is Inspected || (IsSum(alone) && depth + 1 < MaxNesting))
                ? Spelt(alone, depth + 1, leaves)
                : Product(product, IsSum(step) ? depth + 1 : depth, leaves)
        );
        var sum = string.Join(" + ", products);
        var divisor = Product(rule.Multiplier, MaxNesting, leaves);
        return divisor == "1" ? sum : $"{FormulaWriter.Bracketed(sum)}/{FormulaWriter.Bracketed(divisor, " */")}";
    }
}

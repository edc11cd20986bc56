using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>The Jacobian at a point and its diagonal blocks: the quantities that locate its eigenvalues.</summary>
internal sealed class SpectrumText
{
    private readonly Notebook notebook;
    private readonly string name;
    private readonly List<int[]> blocks;

    public SpectrumText(Notebook notebook, string name, ExprMatrix jacobian)
    {
        this.notebook = notebook;
        this.name = name;
        Jacobian = jacobian;
        blocks = [.. jacobian.Blocks().OrderBy(block => block.Length)];
    }

    public ExprMatrix Jacobian { get; }

    /// <summary>Whether the criteria below cover each block.</summary>
    public bool IsSmall => blocks.TrueForAll(block => block.Length <= 2) || Jacobian.Size == 3;

    private IEnumerable<int> Singles => blocks.Where(block => block.Length == 1).Select(block => block[0]);

    /// <summary>`jacobian(P) = […]`.</summary>
    public string Matrix()
    {
        var rows = Jacobian.Entries.Select(notebook.Writer.Shortest).Chunk(Jacobian.Size);
        return $"`jacobian({name}) = {FormulaWriter.List(rows.Select(FormulaWriter.List))}`";
    }

    public IEnumerable<string> Blocks()
    {
        var singles = Singles.Select(i => $"`{notebook.Writer.Shortest(Jacobian[i, i])}`").ToList();
        if (singles.Count > 0)
        {
            yield return singles.Count == Jacobian.Size
                ? $"The eigenvalues at `{name}` are the diagonal entries: {ProofPhrases.List(singles)}."
                : $"The eigenvalues at `{name}` include the diagonal {(singles.Count == 1 ? "entry" : "entries")} "
                    + $"{ProofPhrases.List(singles)}.";
        }

        foreach (var block in blocks.Where(block => block.Length == 2))
        {
            var species = ProofPhrases.List([.. block.Select(i => $"`{notebook.Goal.System.Variables[i]}`")]);
            var subject = blocks.Count == 1 ? "The matrix" : $"The block of {species}";
            yield return $"{subject} at `{name}` has the trace `{Trace(block).Text}` "
                + $"and the determinant `{Determinant(block).Text}`.";
        }

        if (blocks is [{ Length: 3 }])
        {
            var a = Jacobian.CharacteristicPolynomial();
            var coefficients = Enumerable
                .Range(1, 3)
                .Select(k => $"`{Coefficient(k)} = {notebook.Writer.Shortest(a[k])}`");
            yield return $"Its characteristic polynomial has the coefficients {ProofPhrases.List([.. coefficients])}.";
        }
    }

    public Formula IsStable() => Formulas.And(blocks.Select(block => Tests(block)[0].Formula));

    public Formula IsUnstable() =>
        Formulas.Or(
            blocks
                .SelectMany(Tests)
                .Where(test => test is { Formula: Comparison, Right: > 0 })
                .Select(test => test.Formula)
        );

    /// <summary>The criterion that <see cref="IsStable"/> applies; null if the eigenvalues are in sight.</summary>
    public string? Criterion(bool isStable) =>
        (blocks[^1].Length, isStable) switch
        {
            (1, _) => null,
            (2, true) => "Both its eigenvalues have negative real parts if and only if "
                + "the trace is negative and the determinant positive.",
            (2, false) => "It has an eigenvalue with positive real part if and only if "
                + "the trace is positive or the determinant negative.",
            (_, true) => "By the Routh-Hurwitz criterion the point is stable if and only if "
                + "the first and the third are positive, and the product of the first two exceeds the third.",
            _ => "By the Routh-Hurwitz criterion the point is unstable if and only if "
                + "one of them is negative, or the product of the first two is less than the third.",
        };

    /// <summary>All eigenvalues are real; null with a block of three.</summary>
    public Formula? IsNode() =>
        blocks.Exists(block => block.Length > 2)
            ? null
            : Formulas.And(
                from block in blocks
                where block.Length == 2
                let trace = Trace(block)
                let determinant = Determinant(block)
                select notebook.Labelled(
                    trace.Value.Pow(2) - 4 * determinant.Value,
                    Relation.GreaterOrEqual,
                    Expr.Zero,
                    $"{FormulaWriter.Power(trace.Text, 2)} - 4*{FormulaWriter.Bracketed(determinant.Text)}"
                )
            );

    /// <summary>
    /// Signs the blocks until <paramref name="isEnough"/> accepts the least numbers of eigenvalues on the left and on
    /// the right, and the number on the axis. Null if it never does.
    /// </summary>
    public List<ProofLine>? Locate(Showing showing, Func<int, int, int, bool> isEnough)
    {
        var found = new List<(Test Test, List<ProofLine> Lines)>();
        bool Suffices(IEnumerable<Test> tests) =>
            isEnough(tests.Sum(test => test.Left), tests.Sum(test => test.Right), tests.Sum(test => test.OnAxis));
        foreach (var block in blocks.TakeWhile(_ => !Suffices(found.Select(each => each.Test))))
        {
            foreach (var test in Tests(block))
            {
                if (showing.Directly(test.Formula) is { } lines)
                {
                    found.Add((test, lines));
                    break;
                }
            }
        }

        if (!Suffices(found.Select(each => each.Test)))
        {
            return null;
        }

        foreach (var spare in found.ToList())
        {
            var rest = found.FindAll(each => each != spare);
            found = Suffices(rest.Select(each => each.Test)) ? rest : found;
        }

        var (left, right) = (found.Sum(each => each.Test.Left), found.Sum(each => each.Test.Right));
        var least = left + right + found.Sum(each => each.Test.OnAxis) < Jacobian.Size ? "at least " : "";
        string[] counts =
        [
            .. left > 0 ? [$"{least}{DecimalDigits.Whole(left)} with negative"] : Array.Empty<string>(),
            .. right > 0 ? [$"{least}{DecimalDigits.Whole(right)} with positive"] : Array.Empty<string>(),
        ];
        var total = counts.Length == 0 ? "all with zero" : ProofPhrases.List(counts);
        return [.. found.SelectMany(each => each.Lines), $"So `{name}` has, of its eigenvalues, {total} real part."];
    }

    /// <summary>
    /// The equalities which say that the values are eigenvalues: each is a diagonal entry, or two have the trace as
    /// their sum and the determinant as their product. Null if they do not fall into the blocks so.
    /// </summary>
    public Formula? Match(Showing showing, List<(Expr Value, string Text)> claimed)
    {
        var equalities = new List<Formula>();
        foreach (var block in blocks.TakeWhile(_ => claimed.Count > 0))
        {
            var choices =
                block.Length == 1 ? claimed.Select((_, i) => new[] { i })
                : block.Length == 2 ? claimed.SelectMany((_, i) => Enumerable.Range(0, i).Select(j => new[] { j, i }))
                : block.Length == 3 && claimed.Count == 3
                    ?
                    [
                        [0, 1, 2],
                    ]
                : [];
            foreach (var choice in choices.ToList())
            {
                var formula = AreRoots(block, [.. choice.Select(i => claimed[i])]);
                if (showing.Directly(formula) is not null)
                {
                    equalities.Add(formula);
                    claimed = [.. claimed.Where((_, i) => !choice.Contains(i))];
                    break;
                }
            }
        }

        return claimed.Count == 0 ? Formulas.And(equalities) : null;
    }

    /// <summary>The value is a root of the characteristic polynomial of the largest block.</summary>
    public Formula IsRoot(Expr value, string text)
    {
        var block = blocks[^1];
        var a = Jacobian.Principal(block).CharacteristicPolynomial();
        var root = FormulaWriter.Bracketed(text, " -*/");
        var label =
            block.Length == 2
                ? (
                    value.IsZero
                        ? Determinant(block).Text
                        : $"{root}^2 - ({Trace(block).Text})*{root} + ({Determinant(block).Text})"
                )
            : value.IsZero ? Coefficient(3)
            : $"{root}^3 + {Coefficient(1)}*{root}^2 + {Coefficient(2)}*{root} + {Coefficient(3)}";
        return block.Length == 1
            ? Formulas.False
            : notebook.Labelled(a.Aggregate((sum, next) => sum * value + next), Relation.Equal, Expr.Zero, label);
    }

    private Formula AreRoots(int[] block, List<(Expr Value, string Text)> roots)
    {
        var trace = Trace(block);
        if (roots is [var (p, pText), var (q, qText), var (r, rText)])
        {
            var a = Jacobian.CharacteristicPolynomial();
            var (x, y, z) = (
                FormulaWriter.Bracketed(pText),
                FormulaWriter.Bracketed(qText),
                FormulaWriter.Bracketed(rText)
            );
            return Formulas.And(
                notebook.Labelled(a[1], Relation.Equal, -(p + q + r), Coefficient(1), $"-({x} + {y} + {z})"),
                notebook.Labelled(
                    a[2],
                    Relation.Equal,
                    p * q + p * r + q * r,
                    Coefficient(2),
                    $"{x}*{y} + {x}*{z} + {y}*{z}"
                ),
                notebook.Labelled(a[3], Relation.Equal, -(p * q * r), Coefficient(3), $"-{x}*{y}*{z}")
            );
        }

        if (roots is not [var (first, firstText), var (second, secondText)])
        {
            return FormulaWriter.Chain(roots[0].Text, trace.Text) == roots[0].Text
                ? Formulas.True
                : notebook.Labelled(roots[0].Value, Relation.Equal, trace.Value, roots[0].Text, trace.Text);
        }

        var determinant = Determinant(block);
        var (one, other) = (FormulaWriter.Bracketed(firstText), FormulaWriter.Bracketed(secondText));
        return Formulas.And(
            notebook.Labelled(first + second, Relation.Equal, trace.Value, $"{one} + {other}", trace.Text),
            notebook.Labelled(first * second, Relation.Equal, determinant.Value, $"{one}*{other}", determinant.Text)
        );
    }

    private string Coefficient(int k) => $"charpoly({name}, {DecimalDigits.Whole(k)})";

    private (Expr Value, string Text) Trace(int[] block) => Shown(Jacobian.Principal(block).Trace());

    private (Expr Value, string Text) Determinant(int[] block) => Shown(Jacobian.Principal(block).Determinant());

    private (Expr Value, string Text) Shown(Expr value) => (value, notebook.Writer.Shortest(value));

    // The first says that the block is stable. Those that tell more come before those that tell less.
    private List<Test> Tests(int[] block)
    {
        Formula Is((Expr Value, string Text) quantity, Relation sign) =>
            notebook.Labelled(quantity.Value, sign, Expr.Zero, quantity.Text);
        const Relation Negative = Relation.Less;
        const Relation Positive = Relation.Greater;
        if (block.Length == 1)
        {
            var entry = Trace(block);
            return
            [
                new(Is(entry, Negative), 1, 0),
                new(Is(entry, Positive), 0, 1),
                new(Is(entry, Relation.Equal), 0, 0, 1),
            ];
        }

        if (block.Length == 2)
        {
            var (trace, determinant) = (Trace(block), Determinant(block));
            return
            [
                new(Formulas.And(Is(trace, Negative), Is(determinant, Positive)), 2, 0),
                new(Formulas.And(Is(trace, Positive), Is(determinant, Positive)), 0, 2),
                new(Is(determinant, Negative), 1, 1),
                new(Formulas.And(Is(trace, Relation.Equal), Is(determinant, Positive)), 0, 0, 2),
                new(Is(trace, Positive), 0, 1),
                new(Is(trace, Negative), 1, 0),
            ];
        }

        var a = Jacobian.CharacteristicPolynomial();
        var (first, second, third) = ((a[1], Coefficient(1)), (a[2], Coefficient(2)), (a[3], Coefficient(3)));
        var hurwitz = (a[1] * a[2] - a[3], $"{Coefficient(1)}*{Coefficient(2)} - {Coefficient(3)}");
        return
        [
            new(Formulas.And(Is(first, Positive), Is(third, Positive), Is(hurwitz, Positive)), 3, 0),
            new(Formulas.And(Is(third, Positive), Is(hurwitz, Negative)), 1, 2),
            new(Formulas.And(Is(third, Negative), Is(first, Positive)), 2, 1),
            new(Is(third, Negative), 0, 1),
            new(Is(first, Negative), 0, 1),
            new(Is(second, Negative), 1, 1),
            new(Is(hurwitz, Negative), 0, 1),
        ];
    }

    /// <summary>Where the formula holds, the block has at least so many eigenvalues in each place.</summary>
    private sealed record Test(Formula Formula, int Left, int Right, int OnAxis = 0);
}

using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.Proofs;

/// <summary>
/// Refutes formulas about how many equilibria there are: by naming those that are said to exist, and by exhibiting
/// those that are said not to.
/// </summary>
internal sealed class CountSearch(ProofBranch hypotheses, long effort)
{
    private const int MaxDimension = 6;

    private readonly Dictionary<Face, List<Law[]>> constructions = [];
    private ProofBranch? bounded;

    private Context Context => hypotheses.Context;

    public Found? Refute(Formula failure)
    {
        var system = Context.Goal.System;
        var symbols = ExprWalk
            .Symbols(Formulas.And(failure, Context.Hypotheses).Expressions())
            .Where(name => name.StartsWith("count(", StringComparison.Ordinal))
            .ToHashSet();
        if (symbols.Contains(Context.CountOf(null).Name))
        {
            return system.Dimension <= MaxDimension ? RefuteTotal(failure) : null;
        }

        List<Face> faces =
            symbols.Count == 0
                ? []
                : [.. Face.All(system.Dimension).Where(face => symbols.Contains(Context.CountOf(face).Name))];
        return faces.Count == 0 ? null : RefuteOn(hypotheses, faces, failure);
    }

    private Found? RefuteTotal(Formula failure)
    {
        List<Face> faces = [.. Face.All(Context.Goal.System.Dimension)];
        bounded ??= faces.Aggregate(hypotheses, Bound).Citing(new FacesAddUp());
        var open = faces.FindAll(face =>
            !bounded.Context.Holds(Count(face, Relation.Equal, 0))
            && !bounded.Context.Holds(Count(face, Relation.Equal, 1))
        );
        return NewTableau().Refute(hypotheses, bounded, failure)
            ?? bounded.JustifyTo(hypotheses, RefuteOn(bounded, open, failure));
    }

    // Adds the sharpest of the usual bounds on the count of one face that can be shown on its own.
    private ProofBranch Bound(ProofBranch branch, Face face)
    {
        ProofBranch? Showing(ProofBranch known, Relation relation, int count) =>
            known.Proving(Count(face, relation, count), failure => RefuteOn(hypotheses, [face], failure));

        if ((Showing(branch, Relation.Equal, 0) ?? Showing(branch, Relation.Equal, 1)) is { } exact)
        {
            return exact;
        }

        var below = Showing(branch, Relation.GreaterOrEqual, 0) ?? branch;
        return Showing(below, Relation.LessOrEqual, 1) ?? below;
    }

    private Found? RefuteOn(ProofBranch branch, List<Face> faces, Formula failure)
    {
        // Too few and too many are refuted by different means, and only too few needs a guess.
        if (
            failure is Comparison { Relation: Relation.NotEqual } unequal
            && faces is [var only]
            && unequal.Left == Context.CountOf(only)
        )
        {
            var atMost = branch.Proving(unequal with { Relation = Relation.LessOrEqual }, more =>
                RefuteOn(branch, faces, more)
            );
            var exactly = atMost?.Proving(unequal with { Relation = Relation.GreaterOrEqual }, fewer =>
                RefuteOn(branch, faces, fewer)
            );
            return exactly is null ? null : NewTableau().Refute(branch, exactly, failure);
        }

        // To deny a count of k, one must be able to speak of k + 1 equilibria.
        var limits = failure
            .Expressions()
            .Where(side => side.IsConstant && side.Value.IsInteger)
            .Select(side => side.Value);
        var most =
            faces.Count == 1 && limits.Any(limit => limit >= 2)
                ? limits.Any(limit => limit > 2)
                    ? 4
                    : 3
                : 2;
        var named = branch.Citing(
            faces.Select(face => new CountedEquilibria(
                face,
                [.. "QRST".Take(most).Select(letter => Name(letter, face))]
            ))
        );
        var found = Refute(branch, named, failure);
        if (found is not null)
        {
            return found;
        }

        if (
            faces is [var single]
            && failure is Comparison { Relation: Relation.Greater or Relation.GreaterOrEqual, Left: var left }
            && left == Context.CountOf(single)
        )
        {
            List<string> names = [.. "QRST".Take(most).Select(letter => Name(letter, single))];
            return Work.Try(effort, () =>
                SignRule
                    .For(hypotheses, single, names)
                    .Select(rule => NewTableau().Refute(branch, named.Citing(rule), failure))
                    .FirstOrDefault(result => result is not null)
            );
        }

        var guesses = faces.ConvertAll(Guesses);

        // The laws of ln and exp are tried for few calls only, so the named points must not add theirs.
        var hasFunctions = ExprWalk.Nodes(Context.Goal.System.Rates).Exists(node => node.Op is Op.Ln or Op.Exp);
        if (hasFunctions && guesses is [[var first, ..]] && Refute(branch, branch.Citing(first), failure) is { } alone)
        {
            return alone;
        }

        return Enumerable
            .Range(0, guesses.Select(list => list.Count).DefaultIfEmpty().Max())
            .Select(turn =>
                named.Citing(guesses.Where(list => list.Count > 0).SelectMany(list => list[turn % list.Count]))
            )
            .Select(guessed => Refute(branch, guessed, failure))
            .FirstOrDefault(result => result is not null);
    }

    private Found? Refute(ProofBranch ancestor, ProofBranch branch, Formula failure) =>
        NewTableau().Refute(ancestor, branch, failure)
        ?? Work.Try(effort, () => FunctionHints.Refute(NewTableau(), ancestor, branch, failure));

    private List<Law[]> Guesses(Face face) =>
        constructions.TryGetValue(face, out var known)
            ? known
            : constructions[face] = Work.Try(effort, () => Constructions.For(Context, face, Name('s', face))) ?? [];

    // A ring of its own keeps the coordinates of other faces out of each attempt.
    private Tableau NewTableau() => new(new Algebra(Context.Goal, new PolynomialRing()), effort);

    private Formula Count(Face face, Relation relation, int count) =>
        Formulas.Compare(Context.CountOf(face), relation, count);

    private string Name(char letter, Face face)
    {
        var variables = Context.Goal.System.Variables;
        var name = $"{letter}_{string.Join('_', face.Indices.Select(i => variables[i]))}";
        while (!Context.IsNew(name) || !variables.All(variable => Context.IsNew(Names.Coordinate(name, variable))))
        {
            name += "_";
        }

        return name;
    }
}

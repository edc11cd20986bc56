using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Checking.LocalStability;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>An argument by a Lyapunov function or a first integral, in words.</summary>
internal static class LocalLemmaText
{
    public static IEnumerable<string> Of(LocalLemma lemma)
    {
        var point = $"`{((IsLocallyStable)lemma.Atom).Name}`";
        var theorem = lemma.Argument.Theorem;
        var equations = lemma
            .Argument.Where.Conjuncts()
            .OfType<Comparison>()
            .Select(each => $"`{each.Difference} = 0`")
            .ToList();
        if (equations.Count > 0)
        {
            yield return $"Consider the cases with {string.Join(" and ", equations)}.";
        }

        var absent = string.Join(
            " and ",
            lemma.Argument.Absent.Indices.Select(i => $"`{lemma.System.Variables[i]} = 0`")
        );
        if (absent.Length > 0)
        {
            yield return $"Consider first the invariant face {absent}.";
        }

        yield return Function(lemma);
        if (theorem is LocalTheorem.NeverRises or LocalTheorem.Falls or LocalTheorem.Rises)
        {
            yield return $"In the closure of the domain, this function has a strict local minimum at {point}.";
        }

        yield return theorem switch
        {
            LocalTheorem.NeverRises =>
                $"Near {point} it never rises along solutions, so by Lyapunov's theorem {point} is stable.",
            LocalTheorem.Falls => $"At every other state nearby it falls along solutions, "
                + $"so by Lyapunov's theorem {point} is asymptotically stable.",
            LocalTheorem.Rises => $"At every other state nearby it rises along solutions, so {point} is unstable.",
            LocalTheorem.Escapes => $"Near {point} it rises along solutions wherever it exceeds its value at {point}, "
                + $"so by Chetaev's theorem {point} is unstable.",
            LocalTheorem.Conserved =>
                $"It is constant along solutions, so a solution that starts on another level than {point}, "
                    + $"however close, does not tend to {point}.",
            _ => $"It is constant along solutions, and its gradient at {point} is not 0. "
                + $"So {point} is stable if all its eigenvalues but one have negative real parts: "
                + "each level nearby then has a stable equilibrium close to it.",
        };
        if (absent.Length > 0 && theorem == LocalTheorem.NeverRises)
        {
            yield return $"Where the absent species have negative growth rates at {point}, the face holds a centre "
                + $"manifold, so {point} is stable for starts off the face too.";
        }
    }

    private static string Function(LocalLemma lemma)
    {
        var terms = lemma.System.Variables.Zip(lemma.Argument.Slopes).Where(term => !term.Second.IsZero).ToList();
        if (terms.TrueForAll(term => !term.Second.Symbols().Contains(term.First)))
        {
            return $"Take the function `{Expr.Sum(terms.Select(term => term.Second * Expr.Symbol(term.First)))}`.";
        }

        var slopes = terms.ConvertAll(term => $"`{term.Second}` by `{term.First}`");
        var listed =
            slopes.Count == 1
                ? $"derivative {slopes[0]}"
                : $"partial derivatives {string.Join(", ", slopes[..^1])} and {slopes[^1]}";
        return $"Take a function with the {listed}.";
    }
}

using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>Reads one symbol in TeX, such as \hat{x} or \delta_8.</summary>
/// <remarks>
/// The result goes into documents that TeX runs, so it is written afresh from a closed list of commands and
/// characters. It is one letter or word with its scripts, which cannot be mistaken for a sum or a product.
/// </remarks>
internal sealed class TexSymbol
{
    private const int Longest = 80;
    private const int Deepest = 4;
    private const string ScriptSigns = "*+-,()";
    private const string TextSigns = " ().,-";

    private static readonly string[] Letters = (
        "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho varrho "
        + "sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ell"
    ).Split(' ');

    private static readonly string[] Accents = ["hat", "bar", "tilde", "check", "breve", "dot", "ddot", "overline"];
    private static readonly string[] Signs = ["ast", "star", "circ", "prime", "pm", "infty", "max", "min"];

    private readonly string text;
    private readonly SourcePosition position;
    private int next;

    private TexSymbol(string text, SourcePosition position) => (this.text, this.position) = (text, position);

    /// <summary>The symbol with every argument in braces.</summary>
    /// <exception cref="InputException">The text is anything else.</exception>
    public static string Read(string text, SourcePosition position) => new TexSymbol(text, position).Whole();

    /// <summary>What is left of TeX without its grouping: equal for symbols that look alike.</summary>
    public static string Look(string tex) =>
        string.Concat(
            tex.Replace(@"\ast", "*", StringComparison.Ordinal)
                .Replace(@"\text", @"\mathrm", StringComparison.Ordinal)
                .Where(letter => letter is not ('{' or '}' or ' '))
        );

    private string Whole()
    {
        if (text.Length > Longest)
        {
            throw Error($"A symbol has at most {Longest} characters.");
        }

        if (text.Any(char.IsControl))
        {
            throw Error(@"The symbol has a control character. Put TeX in single quotes, as in '\beta'.");
        }

        var symbol = Scripted(depth: 0, inScript: false);
        return Peek() is null
            ? symbol
            : throw Error(@"A symbol is one letter with its accents and scripts. Write a word as \mathrm{word}.");
    }

    private string Scripted(int depth, bool inScript)
    {
        var letter = Atom(depth, inScript);
        var (lower, upper) = ("", "");
        while (Peek() is ('_' or '^' or '\'') and var mark)
        {
            if ((mark == '_' ? lower : upper).Length > 0)
            {
                throw Error("The symbol has two subscripts or two superscripts. Join them in one pair of braces.");
            }

            next++;
            if (mark == '_')
            {
                lower = $"_{{{Script(depth)}}}";
            }
            else
            {
                upper = $"^{{{(mark == '^' ? Script(depth) : Primes())}}}";
            }
        }

        return letter + lower + upper;
    }

    private string Primes()
    {
        var primes = @"\prime";
        while (Take('\''))
        {
            primes += @"\prime";
        }

        return primes;
    }

    private string Script(int depth)
    {
        if (!Take('{'))
        {
            return Atom(depth + 1, inScript: true);
        }

        var script = Scripted(depth + 1, inScript: true);
        while (!Take('}'))
        {
            script += Scripted(depth + 1, inScript: true);
        }

        return script;
    }

    private string Atom(int depth, bool inScript)
    {
        if (depth > Deepest)
        {
            throw Error("The symbol is nested too deeply.");
        }

        var letter = Peek() ?? throw Error("The symbol ends too early: a letter or a closing brace is missing.");
        next++;
        if (char.IsAsciiLetter(letter) || (inScript && (char.IsAsciiDigit(letter) || ScriptSigns.Contains(letter))))
        {
            return $"{letter}";
        }

        var advice = char.IsAscii(letter) ? "" : @" Write a Greek letter as a command, as in '\beta'.";
        return letter == '\\'
            ? Command(depth, inScript)
            : throw Error($"{Suggestions.Quote($"{letter}")} cannot stand at this place in a symbol.{advice}");
    }

    private string Command(int depth, bool inScript)
    {
        var name = TakeWhile(char.IsAsciiLetter);
        if (Letters.Contains(name) || (inScript && Signs.Contains(name)))
        {
            // The braces keep the command apart from a letter that follows.
            return $@"{{\{name}}}";
        }

        if (name is "mathrm" or "text")
        {
            return $@"\{name}{{{Word(name)}}}";
        }

        if (!Accents.Contains(name))
        {
            throw Error(
                $"{Suggestions.Quote(@"\" + name)} cannot stand at this place in a symbol. The commands are Greek "
                    + $@"letters, \mathrm, \text, \{string.Join(@", \", Accents)}, "
                    + $@"and in scripts \{string.Join(@", \", Signs)}."
            );
        }

        var isBraced = Take('{');
        var accented = isBraced ? Scripted(depth + 1, inScript) : Atom(depth + 1, inScript);
        return !isBraced || Take('}')
            ? $@"\{name}{{{accented}}}"
            : throw Error($@"\{name} takes one letter, in braces that are closed.");
    }

    private string Word(string command)
    {
        var signs = command == "text" ? TextSigns : "";
        var word = Take('{') ? TakeWhile(letter => char.IsAsciiLetterOrDigit(letter) || signs.Contains(letter)) : "";
        var allowed = command == "text" ? "letters, digits, spaces and ( ) . , -" : "letters and digits";
        return word.Any(char.IsAsciiLetterOrDigit) && Take('}')
            ? word
            : throw Error($@"\{command} takes only {allowed}, in braces.");
    }

    private string TakeWhile(Func<char, bool> belongs)
    {
        var run = string.Concat(text.Skip(next).TakeWhile(belongs));
        next += run.Length;
        return run;
    }

    private bool Take(char letter)
    {
        var isNext = Peek() == letter;
        next += isNext ? 1 : 0;
        return isNext;
    }

    private char? Peek()
    {
        TakeWhile(letter => letter == ' ');
        return next < text.Length ? text[next] : null;
    }

    private InputException Error(string message) => new(position, message);
}

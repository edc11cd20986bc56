namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>
/// One differential equation, with its right-hand side still unparsed: that needs the names of all the others.
/// </summary>
/// <param name="Variable">What changes.</param>
/// <param name="Time">What it is differentiated by; null for a prime or a dot.</param>
/// <param name="Position">Where the equation starts.</param>
/// <param name="Rate">The right-hand side.</param>
internal sealed record Equation(string Variable, string? Time, SourcePosition Position, SourceText Rate);

/// <summary>Splits a block of equations and reads their left-hand sides.</summary>
internal static class EquationParser
{
    private const string Dotted = "ȧḃċḋėḟġḣṁṅȯṗṙṡṫẇẋẏżȦḂĊḊĖḞĠḢİṀṄȮṖṘṠṪẆẊẎŻ";
    private const string Bare = "abcdefghmnoprstwxyzABCDEFGHIMNOPRSTWXYZ";

    /// <summary>
    /// The text of each equation. "#" starts a comment, and a line without "=" continues the one before.
    /// </summary>
    public static IEnumerable<SourceText> Split(SourceText block)
    {
        // Comments become spaces, so that every character keeps its place.
        var lines = block.Text.Split('\n').Select(line => line.Split('#')[0].PadRight(line.Length)).ToList();
        var text = block with { Text = string.Join('\n', lines) };
        var start = -1;
        var offset = 0;
        foreach (var line in lines)
        {
            var startsEquation = start < 0 ? !line.All(Typography.IsSpace) : line.AsSpan().ContainsAny('=', '＝');
            if (startsEquation)
            {
                if (start >= 0)
                {
                    yield return text.Slice(start, offset - 1);
                }

                start = offset;
            }

            offset += line.Length + 1;
        }

        if (start >= 0)
        {
            yield return text.Slice(start, text.Text.Length);
        }
    }

    /// <exception cref="InputException">The left-hand side is not a first derivative by time.</exception>
    public static Equation Parse(SourceText text)
    {
        var position = text.PositionAt(text.Text.TakeWhile(Typography.IsSpace).Count());
        var equals = text.Text.AsSpan().IndexOfAny('=', '＝');
        if (equals < 0)
        {
            throw new InputException(position, "Expected an equation, as in x' = x*(1 - x).");
        }

        // A displayed equation often ends in the punctuation of its sentence.
        var end = text.Text.Length - text.Text.Reverse().TakeWhile(Typography.IsSpace).Count();
        if (text.Text[end - 1] is ',' or ';' or '.')
        {
            end--;
        }

        var (variable, time) = LeftSide(text.Text[..equals], position);
        return new Equation(variable, time, position, text.Slice(equals + 1, end));
    }

    /// <summary>The name under a dot, as x in ẋ; null if there is no dot.</summary>
    public static string? Undotted(string name)
    {
        var letter = name.Length > 0 ? Dotted.IndexOf(name[0], StringComparison.Ordinal) : -1;
        if (letter >= 0)
        {
            return Bare[letter] + name[1..];
        }

        var dot = name.AsSpan().IndexOfAny('\u0307', '˙');
        return dot < 0 ? null : name.Remove(dot, 1).Trim();
    }

    private static (string Variable, string? Time) LeftSide(string written, SourcePosition position)
    {
        var left = Typography.Normalise(written).Replace("(t)", "", StringComparison.Ordinal).Trim();
        var (name, time) = Derivative(left);
        if (name is not null && Typography.IsName(name) && Undotted(name) is null)
        {
            return (name, time);
        }

        throw new InputException(
            position,
            $"{Suggestions.Quote(written.Trim())} is not the time derivative of a variable. {AdviceFor(left)}"
        );
    }

    // Reads dx/dt, x' or ẋ. The name is null for anything else.
    private static (string? Name, string? Time) Derivative(string left)
    {
        var parts = left.Split('/', StringSplitOptions.TrimEntries);
        if (parts.Length == 2 && parts[0].StartsWith('d') && parts[1].StartsWith('d'))
        {
            var time = parts[1][1..].Trim();
            if (time is "t" or "T" or "τ" or "tau")
            {
                return (parts[0][1..].Trim(), time);
            }
        }

        if (parts.Length == 1 && parts[0].EndsWith('\''))
        {
            return (parts[0][..^1].Trim(), null);
        }

        return (Undotted(left), null);
    }

    private static string AdviceFor(string left)
    {
        if (left.EndsWith("''", StringComparison.Ordinal) || left.Contains('^', StringComparison.Ordinal))
        {
            return "Write an equation of higher order as a system: x' = v, v' = ….";
        }

        return Typography.IsName(left)
            ? $"Write {left}' = …, or put a named expression under [model.define]."
            : "Write x' = … or dx/dt = ….";
    }
}

using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using FoodWebVerify.Oracle.Numbers;
using Xunit.Abstractions;

namespace FoodWebVerify.Oracle.Tests.Numbers;

public partial class IntervalConformanceTests(ITestOutputHelper output)
{
    private const int Bits = 53;

    [SkippableFact]
    public void EveryUndecoratedCaseOfItf1788IsEnclosedTightly()
    {
        var path = Path.Combine(Repository.Conformance, "itf1788", "libieeep1788_elem.itl");
        Skip.IfNot(File.Exists(path), "The ITF1788 cases are not beside this checkout.");
        var count = 0;
        foreach (
            var line in File.ReadLines(path)
                .Where(line =>
                    !line.Contains("]_", StringComparison.Ordinal) && !line.Contains("nai", StringComparison.Ordinal)
                )
        )
        {
            var match = Case().Match(line);
            Interval[] ranges = [.. match.Groups["range"].Captures.Select(capture => ParseRange(capture.Value))];
            if (match.Success && Apply(match.Groups["name"].Value, ranges, match.Groups["power"].Value) is { } ours)
            {
                // The expected range is the tightest in doubles, so ours must give just that, or at most a few more
                // units, when rounded outward.
                var (expected, rounded) = (ranges[^1], ToDoubles(ours));
                Assert.True(expected.IsUndefined == ours.IsUndefined, line);
                Assert.True(expected.IsUndefined || rounded.Contains(expected), line);
                Assert.True(expected.IsUndefined || Widened(expected).Contains(rounded), line);
                count++;
            }
        }

        output.WriteLine($"{count} cases");
        Assert.True(count > 1500, $"Only {count} cases were read.");
    }

    private static Interval? Apply(string name, Interval[] x, string power) =>
        name switch
        {
            "pos" => x[0],
            "neg" => -x[0],
            "add" => x[0] + x[1],
            "sub" => x[0] - x[1],
            "mul" => x[0] * x[1],
            "div" => x[0] / x[1],
            "recip" => Interval.From(1, Bits) / x[0],
            "sqr" => Interval.Pow(x[0], 2),
            "sqrt" => Interval.Sqrt(x[0]),
            "fma" => x[0].WithBits(4 * Bits) * x[1] + x[2],
            "pown" => Interval.Pow(x[0], int.Parse(power, CultureInfo.InvariantCulture)),
            "exp" => Interval.Exp(x[0]),
            "log" => Interval.Ln(x[0]),
            "sin" => Interval.Sin(x[0]),
            "cos" => Interval.Cos(x[0]),
            "tanh" => Interval.Tanh(x[0]),
            "abs" => Interval.Abs(x[0]),
            "min" => Interval.Min(x[0], x[1]),
            "max" => Interval.Max(x[0], x[1]),
            _ => null,
        };

    private static Interval ToDoubles(Interval range) => Interval.Between(-Above(-range.Low), Above(range.High), Bits);

    private static Interval Widened(Interval range) =>
        Interval.Between(-Above(-range.Low, 16), Above(range.High, 16), Bits);

    private static BigFloat Above(BigFloat value, int extraUnits = 0)
    {
        var near = value.ToDouble();
        for (var steps = extraUnits + (BigFloat.FromDouble(near) < value ? 1 : 0); steps > 0; steps--)
        {
            near = Math.BitIncrement(near);
        }

        return BigFloat.FromDouble(near);
    }

    private static Interval ParseRange(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries) switch
        {
            [var low, var high] => Interval.Between(
                BigFloat.FromDouble(ParseEnd(low)),
                BigFloat.FromDouble(ParseEnd(high)),
                Bits
            ),
            ["entire"] => Interval.Line(Bits),
            _ => Interval.Undefined,
        };

    private static double ParseEnd(string text)
    {
        if (Hexadecimal().Match(text) is not { Success: true } match)
        {
            return double.Parse(text, CultureInfo.InvariantCulture);
        }

        var digits = BigInteger.Parse(
            "0" + match.Groups[1].Value + match.Groups[2].Value,
            NumberStyles.HexNumber,
            CultureInfo.InvariantCulture
        );
        var size = Math.ScaleB(
            (double)digits,
            int.Parse(match.Groups[3].Value, CultureInfo.InvariantCulture) - 4 * match.Groups[2].Length
        );
        return text[0] == '-' ? -size : size;
    }

    [GeneratedRegex(@"^\s*(?<name>\w+)(\s*\[(?<range>[^\]]*)\])+\s*(?<power>-?\d+)?\s*=\s*\[(?<range>[^\]]*)\]\s*;")]
    private static partial Regex Case();

    [GeneratedRegex(@"0X(\w+)\.?(\w*)P([-+]?\d+)", RegexOptions.IgnoreCase)]
    private static partial Regex Hexadecimal();
}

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
        var count = 0;
        foreach (var (line, name, ranges, power) in Cases())
        {
            var ours =
                name == "fma" ? ranges[0].WithBits(4 * Bits) * ranges[1] + ranges[2] : Apply(name, ranges, power);
            if (ours is not null)
            {
                // The expected range is the tightest in doubles, so ours must give just that, or at most a few more
                // units, when rounded outward.
                var (expected, rounded) = (ranges[^1], ToDoubles(ours.Value));
                Assert.True(expected.IsUndefined == ours.Value.IsUndefined, line);
                Assert.True(expected.IsUndefined || rounded.Contains(expected), line);
                Assert.True(expected.IsUndefined || Widened(expected).Contains(rounded), line);
                count++;
            }
        }

        output.WriteLine($"{count} cases");
        Assert.True(count > 1500, $"Only {count} cases were read.");
    }

    // Double ends have no room for unbounded ranges, so those must be unknown.
    [SkippableFact]
    public void DoubleEndsEncloseEveryBoundedCaseOfItf1788()
    {
        var count = 0;
        foreach (var (line, name, ranges, power) in Cases())
        {
            if (Apply(name, Array.ConvertAll(ranges, Interval64.From), power) is not { } ours)
            {
                continue;
            }

            var expected = Interval64.From(ranges[^1]);
            var isOrdinary =
                ranges.All(range => Interval64.From(range).Size < 1e300) && Apply(name, ranges, power).Value.IsDefined;
            Assert.True(ours.IsFinite ? ours.Contains(expected) : !isOrdinary, $"{line} gave {ours}");
            if (isOrdinary)
            {
                var slack = Interval64.Within(
                    1e-14 * expected.Size + 1e-300 + (name is "sin" or "cos" or "tanh" ? 1e-15 : 0)
                );
                Assert.True((expected + slack).Contains(ours), $"{line} gave {ours}");
                count++;
            }
        }

        output.WriteLine($"{count} cases");
        Assert.True(count > 250, $"Only {count} cases were read.");
    }

    private static IEnumerable<(string Line, string Name, Interval[] Ranges, string Power)> Cases()
    {
        var path = Path.Combine(Repository.Conformance, "itf1788", "libieeep1788_elem.itl");
        Skip.IfNot(File.Exists(path), "The ITF1788 cases are not beside this checkout.");
        return from line in File.ReadLines(path)
            where !line.Contains("]_", StringComparison.Ordinal) && !line.Contains("nai", StringComparison.Ordinal)
            let match = Case().Match(line)
            where match.Success
            let ranges = match.Groups["range"].Captures.Select(capture => ParseRange(capture.Value)).ToArray()
            select (line, match.Groups["name"].Value, ranges, match.Groups["power"].Value);
    }

    private static T? Apply<T>(string name, T[] x, string power)
        where T : struct, IReal<T> =>
        name switch
        {
            "pos" => x[0],
            "neg" => -x[0],
            "add" => x[0] + x[1],
            "sub" => x[0] - x[1],
            "mul" => x[0] * x[1],
            "div" => x[0] / x[1],
            "recip" => T.From(1, Bits) / x[0],
            "sqr" => T.Pow(x[0], 2),
            "sqrt" => T.Sqrt(x[0]),
            "pown" => T.Pow(x[0], int.Parse(power, CultureInfo.InvariantCulture)),
            "exp" => T.Exp(x[0]),
            "log" => T.Ln(x[0]),
            "sin" => T.Sin(x[0]),
            "cos" => T.Cos(x[0]),
            "tanh" => T.Tanh(x[0]),
            "abs" => T.Abs(x[0]),
            "min" => T.Min(x[0], x[1]),
            "max" => T.Max(x[0], x[1]),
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

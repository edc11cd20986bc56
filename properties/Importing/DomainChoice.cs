using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Properties.Importing;

/// <summary>
/// Sources state no domains. Each name stays positive unless a value of the source is not,
/// or, for a variable, unless a probe finds the flow carrying it through 0.
/// </summary>
internal static class DomainChoice
{
    private const int Probes = 200;

    /// <summary>The domains that differ from the default.</summary>
    public static OrderedDictionary<string, Domain> Choose(OdeSystem system, List<SourceCase> cases)
    {
        string[] names = [.. system.Variables, .. system.Parameters];
        var domains = Array.ConvertAll(names, name =>
            Holding(cases.Where(known => known.Values.ContainsKey(name)).Select(known => known.Values[name]))
        );
        var tape = new Tape(names, system.Rates);
        while (
            Enumerable.Range(0, system.Dimension).FirstOrDefault(i => domains[i] != Domain.Line && Crosses(i), -1)
                is >= 0
                    and var crossing
        )
        {
            domains[crossing] = Domain.Line;
        }

        return new(names.Zip(domains, KeyValuePair.Create).Where(pair => pair.Value != Domain.Positive));

        bool Crosses(int variable)
        {
            var random = new Random(variable);
            var slots = tape.NewSlots<Real64>();
            for (var probe = 0; probe < Probes; probe++)
            {
                for (var i = 0; i < names.Length; i++)
                {
                    // A parameter without a value is tried below 1, since it may be a proportion.
                    var value =
                        i >= system.Dimension
                            ? cases[probe % cases.Count].Values.TryGetValue(names[i], out var given)
                                ? given.ToDouble()
                                : 0.5
                            : Math.Pow(10, 6 * random.NextDouble() - 3)
                                * (domains[i] == Domain.Line && random.Next(2) == 0 ? -1 : 1);
                    slots[i] = new Real64(i == variable ? 0 : value);
                }

                tape.Run(slots);
                if (slots[tape.Outputs[variable]].ToDouble() < 0)
                {
                    return true;
                }
            }

            return false;
        }
    }

    private static Domain Holding(IEnumerable<Rational> values) =>
        values.Select(value => value.Sign).DefaultIfEmpty(1).Min() switch
        {
            < 0 => Domain.Line,
            0 => Domain.Positive.Closure,
            _ => Domain.Positive,
        };
}

using FoodWebVerify.Oracle.Bifurcations;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Figures;

namespace FoodWebVerify.Properties.Exploring;

/// <summary>The range over which a scan moves one of the free parameters of a scenario.</summary>
internal sealed class ScanRange
{
    private readonly Rational from;
    private readonly Rational to;

    /// <summary>An end that is null is half or twice the parameter's value, as far as its domain allows.</summary>
    /// <param name="index">0 for the first free parameter, 1 for the second.</param>
    /// <exception cref="Reading.Syntax.InputException">The range is missing, empty or outside the domain.</exception>
    public ScanRange(Scenario scenario, int index, string? from, string? to)
    {
        Name = scenario.Free[index];
        var (fromOption, toOption) = index == 0 ? ("--from", "--to") : ("--from2", "--to2");
        var usual = scenario.UsualValues[index];
        var domain = scenario.Model.Domains.GetValueOrDefault(Name, Domain.Positive);
        if (usual.IsZero && (from is null || to is null))
        {
            throw Assignments.Error($"Give the range of {Name} with {fromOption} and {toOption}.");
        }

        var (low, high) = (Rational.Min(usual / 2, usual * 2), Rational.Max(usual / 2, usual * 2));
        this.from = from is null ? Rational.Max(low, domain.Low ?? low) : End(from, fromOption);
        this.to = to is null ? Rational.Min(high, domain.High ?? high) : End(to, toOption);
        Sweep = new Sweep(new double[scenario.Free.Count], index, this.from.ToDouble(), this.to.ToDouble());
        if (!(Sweep.From < Sweep.To) || !double.IsFinite((this.to - this.from).ToDouble()))
        {
            throw Assignments.Error(
                $"The range {this} is empty or too wide: {fromOption} must be below {toOption}, "
                    + "and both within the range of doubles."
            );
        }

        Warning = ExprWalk.Symbols(scenario.System.Rates).Contains(Name)
            ? ""
            : $" At these values the equations do not depend on {Name}.";

        Rational End(string text, string option) =>
            Assignments.InDomain(scenario.Model, Name, Assignments.Number(text, option));
    }

    public string Name { get; }

    public Sweep Sweep { get; }

    /// <summary>A sentence, with a space before it, if the parameter has no effect.</summary>
    public string Warning { get; }

    public PlotAxis Axis(bool logarithmic) => new($"`{Name}`", Sweep.From, Sweep.To, logarithmic && from.Sign > 0);

    public override string ToString() => $"{Name} from {DecimalDigits.Exact(from)} to {DecimalDigits.Exact(to)}";
}

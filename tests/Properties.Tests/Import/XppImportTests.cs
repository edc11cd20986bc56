using FoodWebVerify.Properties.Importing;

namespace FoodWebVerify.Properties.Tests.Import;

public class XppImportTests
{
    internal const string Chain = """
        # A prey and two predators
        par r=1.5, K=3  m=0
        num A=-2
        !b=2*r
        f(u,c)=c*u/(1+u)
        dX/dt=r*x*(1-x/k) \
          -eaten
        eaten=f(x,b)*(y1+y2)
        y[1..2]'=y[j]*(f(x,[j])-m+a*y[j])
        aux all.prey=sum(0,2)of(shift(x,i'))
        aux angle=atan(x)
        init x=.5
        y1(0)=1e-3
        set poor {k=1,y2=2,xlo=0}
        @ total=40, meth=gear
        done
        anything may follow
        """;

    [Fact]
    public void ReadsAFile()
    {
        var imported = Import(Chain);
        Assert.Equal(
            "X' = r*X*(1 - X/K) - eaten; y1' = y1*(X/(1 + X) - m + A*y1); y2' = y2*(2*X/(1 + X) - m + A*y2)",
            imported.Equations()
        );
        Assert.Equal("b = 2*r; eaten = b*X/(1 + X)*(y1 + y2); all_prey = X + y1 + y2", imported.Definitions());
        Assert.Equal("r = 1.5, K = 3, m = 0, A = -2, X = 0.5, y1 = 0.001, y2 = 0", imported.Numbers());
        Assert.Equal("r = 1.5, K = 1, m = 0, A = -2, X = 0.5, y1 = 0.001, y2 = 2", imported.Numbers("poor"));
        Assert.Equal("y2 in [0, inf); m in [0, inf); A in (-inf, inf)", imported.Domains());
        Assert.Contains(
            "angle, which the equations do not use, is left out",
            imported.AllNotes(),
            StringComparison.Ordinal
        );
        Assert.Equal(40, imported.Duration?.ToDouble());
    }

    [Theory]
    [InlineData("x^2^3", "(x^2)^3")]
    [InlineData("-x**2", "-x^2")]
    [InlineData("log(x)+log10(x)", "ln(x) + ln(x)/ln(10)")]
    [InlineData("if(x>1)then(1)else(x)", "min(1, x)")]
    [InlineData("x+1>2", "x")]
    [InlineData("heav(x-1)", "(1 + (x - 1)/abs(x - 1))/2")]
    [InlineData("cos(T)", "cos(t); t' = 1")]
    public void ReadsAFormulaAsXppautDoes(string source, string expected) =>
        Assert.Equal($"x' = {expected}", Import($"x'={source}").Equations());

    [Fact]
    public void WidensTheDomainOfWhatCanTurnNegative() =>
        Assert.Equal(
            "x in (-inf, inf); y in (-inf, inf)",
            Import("x'=y\ny'=-x\nz'=z*(x-z)\ns'=1-s\ninit x=1,y=1,z=1,s=1").Domains()
        );

    [Fact]
    public void KeepsNamesApart() =>
        Assert.Equal(
            "a_b = x; a_b_2 = 2*x; and_2 = 3*x; x_2 = 4*x",
            Import("x'=-x\naux a.b=x\naux a,b=2*x\naux and=3*x\naux x=4*x").Definitions()
        );

    [Theory]
    [InlineData("global 1 x-1 {x=0}", "An event ('global')")]
    [InlineData("y'=-delay(y,1)", "A delay ('delay')")]
    [InlineData("wiener w", "Noise ('wiener')")]
    [InlineData("y'=ran(1)", "Noise ('ran')")]
    [InlineData("markov z 2", "A Markov process")]
    [InlineData("table w w.tab", "A look-up table")]
    [InlineData("0=x+y", "An algebraic equation")]
    [InlineData("y(t)=int{exp(-t)#x}", "A Volterra integral")]
    [InlineData("y(t+1)=y", "A difference equation")]
    [InlineData("@ METHOD=discrete", "A difference equation")]
    [InlineData("#include other.ode", "is not followed")]
    [InlineData("par a=1/3", "not a plain number")]
    [InlineData("x(0)=sin(exp(1e8))", "too large to compute")]
    [InlineData("par X=1", "already declared in line 1")]
    [InlineData("y'=2x", "stands where an operator is needed")]
    [InlineData("y'=q", "'q' is not declared")]
    [InlineData("y[1..999999999]'=0", "more than 10 variables")]
    public void RefusesByName(string line, string cause)
    {
        var message = Imports.Failure($"x'=-x\n{line}", "m.ode");
        Assert.StartsWith("m.ode:2:", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    private static ImportedPaper Import(string source) => Importer.Parse(source, "m.ode");
}

using FoodWebVerify.Properties.Importing;

namespace FoodWebVerify.Properties.Tests.Import;

public class LatexImportTests
{
    internal const string Paper = """
        \documentclass{article}
        \newcommand{\ddt}[1]{\frac{\mathrm{d}#1}{\mathrm{d}t}}
        \def\eps{\varepsilon}
        \begin{document}
        The prey $N$ and the predator $P$ obey % \dot z = 1
        \begin{equation}\label{eq:model}
          \left\{\begin{array}{rcl}
            \displaystyle \ddt{N} &=& rN\left(1 - \frac{N}{K}\right) - f(N)P, \\[2mm]
            \displaystyle \ddt{P} &=& \eps f(N) P \nonumber \\
                                  & & {} - m P,
          \end{array}\right.
        \end{equation}
        where $f(u) = \frac{a u}{1 + a h u}$ and $r > 0$. We take $r = 1.5$, $K = 2 \times 10^{3}$, $a = h = 0.1$,
        \[ \eps = \frac12, \quad m = 0{,}25, \qquad (N(0), P(0)) = (10, 5). \]
        \end{document}
        """;

    [Fact]
    public void ReadsAModelFromAPaper()
    {
        var imported = Import(Paper);
        Assert.Equal(
            "N' = r*N*(1 - N/K) - a*N/(1 + a*h*N)*P; P' = varepsilon*a*N/(1 + a*h*N)*P - m*P",
            imported.Equations()
        );
        Assert.Equal(
            "r = 1.5, K = 2000, a = 0.1, h = 0.1, varepsilon = 0.5, m = 0.25, N = 10, P = 5",
            imported.Numbers()
        );
        Assert.Equal("", imported.Domains());
    }

    [Theory]
    [InlineData(@"\dot{x} = -x")]
    [InlineData(@"\dot x(t) = -x(t)")]
    [InlineData(@"x' = -x")]
    [InlineData(@"x^{\prime}(t) = -x\left(t\right)")]
    [InlineData(@"\frac{dx}{dt} = -x")]
    [InlineData(@"\dfrac{\mathrm{d}x(t)}{\mathrm{d}t} = -x.")]
    [InlineData(@"\frac{{\rm d} x}{{\rm d} \tau} = -x(\tau)")]
    [InlineData(@"\frac{\text{d}x}{\text{d}T} = -x")]
    [InlineData(@"\frac{\mathrm{dx}}{\mathrm{dt}} = -x")]
    [InlineData(@"\frac{d}{dt}x(t) = -x")]
    [InlineData(@"dx/dt = -x")]
    [InlineData(@"\dv{x}{t} = -x")]
    [InlineData(@"\diff{x}{t} = -x")]
    [InlineData(@"\begin{align} \dot x &= -x (\#eq:decay) \end{align}")]
    [InlineData("ẋ = −𝑥")]
    [InlineData(@"$$\dot x = -x \qquad (2.1)$$")]
    [InlineData(@"$a$$\dot x = -x$")]
    [InlineData(@"\begin{cases} \dot x = -x, & x(0) = x_0 > 0 \end{cases}")]
    [InlineData(@"\dot x + x = 0")]
    [InlineData(@"\dot x = -x \equiv f_1(x)")]
    public void KnowsEachWayToWriteADerivative(string source) => Assert.Equal("x' = -x", Import(source).Equations());

    [Theory]
    [InlineData(@"\alpha_1 x - \beta_{12}x^2", "alpha1*x - beta12*x^2")]
    [InlineData(@"K_m x - K_{\max} - K_\mathrm{p}", "K_m*x - K_max - K_p")]
    [InlineData(@"\bar{a}_1 - \bar{a_1}x + a^* + a^{\ast}_2 + b'", "a1_bar - a1_bar*x + a_star + a2_star + b_prime")]
    [InlineData(@"a^2_1 + {{a}_{1}}{{x}^{2}} + x^2(t)", "a1^2 + a1*x^2 + x^2")]
    [InlineData(@"β₁x² − γ·x", "beta1*x^2 - gamma*x")]
    [InlineData(@"D(S^0 - x) + r^{(1)} - S^{\mathrm{in}}", "D*(S_sup0 - x) + r_sup1 - S_sup_in")]
    [InlineData(@"-x^2 + x^2a", "-x^2 + x^2*a")]
    [InlineData(@"x\Big[1 - \big\{a + x\big\}\Big]", "x*(1 - (a + x))")]
    [InlineData(@"x(1 - x/K) - dx", "x*(1 - x/K) - d*x")]
    [InlineData(@"{x \over 1 + x}", "x/(1 + x)")]
    [InlineData(@"1 - e^{-ax} + e x", "1 - exp(-a*x) + e*x")]
    [InlineData(@"e^2 - ex", "e^2 - e*x")]
    [InlineData(@"\sin^2 x \cos(x) + \ln\frac{K}{x} + exp(x)", "sin(x)^2*cos(x) + ln(K/x) + exp(x)")]
    [InlineData(@"\sqrt{x} + \sqrt[3]{x} + \log_{2} x", "sqrt(x) + x^(1/3) + ln(x)/ln(2)")]
    [InlineData(@"\min\{x, a\} - \left|x - 1\right| x", "min(x, a) - abs(x - 1)*x")]
    [InlineData(@"\mathrm{Vmax}\, x", "Vmax*x")]
    [InlineData("a x\n (1 - x)", "a*x*(1 - x)")]
    [InlineData(@"x\left(a \right. \\ \left. - x\right) \\ \times b", "x*(a - x)*b")]
    [InlineData(@"∊x - x/N^{\infty}", "epsilon*x - x/N_sup_infty")]
    public void ReadsAFormula(string source, string expected) =>
        Assert.Equal($"x' = {expected}", Import($@"\dot x = {source}").Equations());

    [Theory]
    [InlineData(@"\epsilon\dot{x}_1 = 1 - x_1", "x1' = (1 - x1)/epsilon")]
    [InlineData(@"\frac{1}{N}\frac{dN}{dt} = r", "N' = N*r")]
    [InlineData(@"\frac{dPrey}{dt} = r Prey", "Prey' = r*Prey")]
    [InlineData("x' = y\ny' = -x", "x' = y; y' = -x")]
    [InlineData(@"\begin{align*} \dot x &= y & \dot y &= -x \end{align*}", "x' = y; y' = -x")]
    [InlineData(@"\dot x = \sin(2\pi t) - x", "x' = sin(2*pi*t) - x; t' = 1")]
    [InlineData(@"\dot x = \beta(t) x, \quad \beta(t) = 1 + t", "x' = (1 + t)*x; t' = 1")]
    [InlineData(@"\dot x = -xy \\ \diff{y}{t} = x", "x' = -x*y; y' = x")]
    [InlineData(@"\[ \dot x = rx - hx \] with the constant $r' = r - h$", "x' = r*x - h*x")]
    [InlineData(@"\[ x' = rx - hx \] with the constant $r' = r - h$", "x' = r*x - h*x")]
    [InlineData(@"\dot x = r' x, \quad r' = r - h", "x' = r_prime*x")]
    [InlineData(@"\[ \dot x = -y \] and $y' = x$", "x' = -y; y' = x")]
    [InlineData(@"\dot x = -y \\ y' = -y", "x' = -y; y' = -y")]
    [InlineData(@"\dot U = -U/M(t) \\ \dot V = M \\ M(t) = U(t) + V(t)", "U' = -U/(U + V); V' = U + V")]
    [InlineData(@"\dot x = g(t), \quad g(s) = 1 + s", "x' = 1 + t; t' = 1")]
    [InlineData(@"\[ \dot x = g_1(x) - g_2(x) \] $g_i(u) = c_i u$, $i = 1, 2$", "x' = c1*x - c2*x")]
    public void ReadsASystem(string source, string expected) => Assert.Equal(expected, Import(source).Equations());

    [Theory]
    [InlineData(@"2x/3y", "quotient is ambiguous")]
    [InlineData(@"a_12 x", "Write a_{12}")]
    [InlineData(@"x^23", "after a factor is ambiguous")]
    [InlineData(@"x2", "after a factor is ambiguous")]
    [InlineData(@"0,5 x", "decimals with a point")]
    [InlineData(@"\sin 2x", "where the argument of sin ends")]
    [InlineData(@"alpha x", @"Write \alpha")]
    [InlineData(@"g(x) - x", "looks like a function")]
    [InlineData(@"x(\tau)", "since time is t")]
    [InlineData(@"a, \\ - b x", "seems to continue")]
    [InlineData(@"x(a \text{ if } b)", "cannot stand here")]
    [InlineData(@"a \\ b x", "unclear whether this continues")]
    [InlineData(@"x(1 - x \\ \dot y = y", "not closed before the next equation")]
    [InlineData(@"-x(t - \tau)", "A delay")]
    [InlineData(@"-x_{t-1}", "A delay")]
    [InlineData(@"\sigma x \xi(t)", "Noise")]
    [InlineData(@"\int_0^t x ds", "An integral")]
    [InlineData(@"\sum_j a_j x", "Write out each term")]
    [InlineData(@"\begin{cases} 1 & x > 0 \\ 0 & \text{otherwise} \end{cases}", "A definition by cases")]
    [InlineData(@"x, \quad \Delta x = -px", "An impulse")]
    [InlineData(@"x, \quad x(nT^+) = px(nT)", "An impulse")]
    [InlineData(@"x \\ \ddot y = -y", "higher or fractional order")]
    [InlineData(@"x \\ \frac{d^2y}{dt^2} = -y", "higher or fractional order")]
    [InlineData(@"x \\ D^{\alpha} y = -y", "higher or fractional order")]
    [InlineData(@"x \\ \frac{\partial u}{\partial t} = u", "A partial derivative")]
    [InlineData(@"x \\ dy = y dt + \sigma y dW", "stochastic")]
    [InlineData(@"y \\ 0 = x^2 + y^2 - 1", "An algebraic equation")]
    [InlineData(@"x \\ \dot y_i = y_i, \quad i = 1, 2", "stands for several")]
    [InlineData(@"x \\ \dot x = 1", "already has an equation")]
    [InlineData(@"\dot y \\ \dot y = 1", "on a right-hand side")]
    [InlineData(@"\arctan x", "'arctan' cannot be imported")]
    [InlineData(@"\foo x", @"'\foo' is not known")]
    [InlineData(@"a, \quad a = 2b, \quad b = a", "circular")]
    [InlineData(@"-xy \\ \ddt{y} = x", "may be a derivative")]
    [InlineData(@"-xy \\ \frac{Dy}{Dt} = x", "may be a derivative")]
    [InlineData(@"-xy \\ y_t = x", "may be a derivative")]
    [InlineData(@"M(t - 1), \quad M(t) = 2x(t)", "A delay")]
    [InlineData(@"g_1(x), \quad g_i(u) = c_{ij} u, \quad i = 1", "looks like a function")]
    [InlineData(@"x ∊ R", "cannot stand here")]
    public void RefusesWhatItCouldMisread(string source, string cause)
    {
        var message = Imports.Failure($"% A model\n\\dot x = {source}", "m.tex");
        Assert.StartsWith("m.tex:2:", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(@"Km x", "Read as products, though each could be one name or a function: Km")]
    [InlineData(@"R(1 - b)x", "R(…)")]
    [InlineData(@"e^{x}", "read as exp")]
    [InlineData(@"\pi - x", "read as a parameter")]
    [InlineData(@"2e-3 x", "read as one number")]
    [InlineData(@"a x, \quad a = 1, \quad a = 2", "given more than once")]
    [InlineData(@"a x, \quad 0 < a < 1", "left out (line 1)")]
    [InlineData(@"a x", "no value for x, a")]
    [InlineData(@"r' x, \quad r' = r - h", "r' is read as a constant")]
    [InlineData(@"r x, \quad r' = r - h", "r' is read as the derivative")]
    public void SaysWhatItChose(string source, string note) =>
        Assert.Contains(note, Import($@"\dot x = {source}").AllNotes(), StringComparison.Ordinal);

    [Fact]
    public void KeepsAValueMentionedInPassingApart()
    {
        var imported = Import("\\[ \\dot x = a - s x \\]\nFor $s = 0$ it grows.\nWe use $a = 1$ and $s = 2$.");
        Assert.Equal("a = 1, s = 2", imported.Numbers());
        Assert.Equal("a = 1, s = 0", imported.Numbers("s_other1"));
    }

    private static ImportedPaper Import(string source) => Importer.Parse(source, "m.tex");
}

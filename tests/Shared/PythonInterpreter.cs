namespace FoodWebVerify;

/// <summary>Finds a Python that can run the second reading.</summary>
internal static class PythonInterpreter
{
    public const string Missing = "Python 3.11 with SymPy is not installed (Debian: python3-sympy).";

    private static readonly string[] Candidates = ["/usr/bin/python3", "python3"];

    private static readonly Lazy<string> Found = new(() =>
        Candidates.FirstOrDefault(path => Tool.Run(path, "-c", "import sympy, mpmath, tomllib")?.Exit == 0)
    );

    /// <summary>Null if there is none.</summary>
    public static string Path => Found.Value;
}

using Expecto.CSharp;
using FoodWebVerify.Claims.Tests;
using Microsoft.FSharp.Control;

// Arguments, if any, are beginnings of test names, such as a paper's name.
var chosen = PaperClaims
    .All.Where(test => args.Length == 0 || args.Any(start => test.Name.StartsWith(start, StringComparison.Ordinal)))
    .ToList();
if (chosen.Count == 0)
{
    Console.Error.WriteLine("No claim's name begins like that.");
    return 2;
}

var tests = chosen.Select(test =>
    PaperClaims.ExcuseOf(test, PaperClaims.Open) is not null
        ? Runner.PendingTestCase(test.Name, test.Run)
        : Runner.TestCase(test.Name, test.Run)
);
return FSharpAsync.RunSynchronously(
    Runner.RunTests(Runner.DefaultConfig, Runner.TestList("claims", tests)),
    null,
    null
);

namespace FoodWebVerify.Properties.Checking.Verdicts;

internal enum Verdict
{
    Undecided,
    Proved,
    Supported,
    Refuted,
    Vacuous,
}

internal enum Evidence
{
    Numerical,
    Certified,
}

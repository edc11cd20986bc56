using FoodWebVerify.Oracle.LongRun;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>A goal's hypotheses and conclusion at one solution, from one integration in double.</summary>
internal record JudgedSolution(Judgement Given, Judgement Then, Fate Fate)
{
    public bool Fails => Given.Grade == Grade.True && Then.Grade == Grade.False;
}

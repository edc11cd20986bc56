namespace FoodWebVerify.Claims.Tests;

public class ClaimVerdicts
{
    [EachClaim]
    public void MeetsItsExpect(string name) => PaperClaims.Named(name).Run();
}

namespace FoodWebVerify.Properties.Importing;

internal enum SourceFormat
{
    Latex,
    Xpp,
    Sbml,
}

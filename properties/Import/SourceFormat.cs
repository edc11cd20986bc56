namespace FoodWebVerify.Properties.Import;

internal enum SourceFormat
{
    Latex,
    Xpp,
    Sbml,
}

namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>A place in a file, counted from 1. The default stands for the file as a whole.</summary>
internal readonly record struct SourcePosition(int Line, int Column);

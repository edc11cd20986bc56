using FoodWebVerify.Cli;
using FoodWebVerify.Properties.Reading.Syntax;

return DeepStack.Run(() => CommandLine.Run(args, Terminal.OfProcess()));

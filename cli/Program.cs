using FoodWebVerify.Cli;
using FoodWebVerify.Properties.Syntax;

return DeepStack.Run(() => CommandLine.Run(args, Terminal.OfProcess()));

using FoodWebVerify.Cli;

return CommandLine.Run(args, Terminal.OfProcess());

using System.CommandLine;

return new RootCommand("Audits the mathematics of papers on ODE food-web models.").Parse(args).Invoke();

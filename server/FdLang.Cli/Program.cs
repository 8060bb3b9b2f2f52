using System.CommandLine;

return new RootCommand("Functional dependencies and port graph rewriting.").Parse(args).Invoke();

return new System.CommandLine.RootCommand("Reliability and life-data analysis.").Parse(args).Invoke();

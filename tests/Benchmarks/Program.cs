using BenchmarkDotNet.Running;
using Benchmarks;

// A first argument that is not an option names a study. Anything else goes to BenchmarkDotNet.
if (args is [var name, .. var rest] && !name.StartsWith('-'))
{
    return Studies.Run(name, rest);
}

var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args);
return summaries.Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;

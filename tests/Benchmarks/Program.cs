using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Running;
using Benchmarks;

// A first argument that is not an option names a study. Anything else goes to BenchmarkDotNet.
if (args is [var name, .. var rest] && !name.StartsWith('-'))
{
    return Studies.Run(name, rest);
}

// BenchmarkDotNet rebuilds the F# core, which can outlast its two-minute limit on a busy machine.
var config = ManualConfig.Create(DefaultConfig.Instance).WithBuildTimeout(TimeSpan.FromMinutes(10));
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
return summaries.Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;

using SsEa;
using SsEa.Graphs;
using SsEa.Problems;

var settings = new RunSettings(GraphSource.Parse("torus:width=30,height=30"), new Alternation()) { Seed = 7 };
var progress = new Progress<RunProgress>(now => Console.Error.WriteLine($"{now.Run}: {now.Measures.BestFitness}"));
using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(5));
await using var simulator = new Simulator();
foreach (var run in await simulator.RunAsync(settings, runs: 4, progress, deadline.Token))
{
    Console.WriteLine($"Run {run.Run}: FHT {run.Fht}, FCT {run.Fct}");
}

internal sealed class Alternation : IProblem
{
    public int Length => 40;
    public double? Optimum => 40;

    public double Evaluate(ReadOnlySpan<ulong> genome) => ulong.PopCount(genome[0] ^ 0x55_5555_5555);
}

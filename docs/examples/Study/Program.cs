using SsEa;
using SsEa.Graphs;
using SsEa.Problems;
using SsEa.Studies;

var tree = GraphSource.FromEdges(255, Enumerable.Range(1, 254).Select(node => (node, (node - 1) / 2)), "tree");
var paper = new RunSettings(tree, Problem.Parse("onemax:b=40"));
var greedy = paper with { Selection = SelectionRule.Best, IsTraced = true };

await using var simulator = new Simulator();
var results = await simulator.RunStudyAsync([paper, greedy], runs: 2, folder: "results/tree");
foreach (var run in results.Runs)
{
    Console.WriteLine($"Case {run.Number("case")}: FCT {run.Number("fct")}");
}

Console.WriteLine($"Run 1 sent {results.ReadTrace(1, "messages").Count()} messages.");

RunRequest[] requests = [new(paper, Run: 17), new(paper.With("crossover", "uniform"), Run: 17)];
await foreach (var (request, result) in simulator.StreamAsync(requests))
{
    Console.WriteLine($"Run {result.Run} with crossover {request.Settings.Crossover}: FCT {result.Fct}");
}

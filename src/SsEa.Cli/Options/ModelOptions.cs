using System.CommandLine;
using SsEa.Evolution.Selections;
using SsEa.Graphs;
using SsEa.Problems;
using SsEa.Specs;

namespace SsEa.Cli.Options;

/// <summary>The options that say what to simulate.</summary>
internal sealed class ModelOptions
{
    private const string DefaultGraph = "small-world:n=10000,k=4,r=0.01";
    private const string DefaultProblem = "nmax:L=10,b=32";

    private readonly Setting _graph = new("--graph", "SPEC|FILE", $"{Spelling.List([.. GraphSource.Generators.Names, "an edge-list file"])}. [default: {DefaultGraph}]");
    private readonly Setting _problem = new("--problem", "SPEC", $"onemax:b=640 or nmax:L=10,b=32, at any size. [default: {DefaultProblem}]");
    private readonly Setting _seed = new("--seed", "S", "The seed of all random draws. [default: 1]");
    private readonly Setting _generations = new("--generations", "G", $"The most generations in a run. [default: {RunSettings.DefaultGenerations}]");
    private readonly Setting _stop = new("--stop", "converged|hit|never", "End a run at FCT, at FHT, or only at the limit. [default: converged]");
    private readonly Setting _mutationRate = new("--mutation-rate", "X", "The probability that each bit flips. [default: 1 / length]");
    private readonly Switch _freeze = new("--freeze-mutation", "Stop mutating after the first hit.");
    private readonly Setting _plant = new("--plant", "NODE", "Put an optimum on this node in generation 0.");
    private readonly Setting _alpha = new("--alpha", "A", "How fast edge weights follow fitness. Below 0 favours fitter neighbours. [default: 0]");
    private readonly Setting _graphSeed = new("--graph-seed", "S", "Give all runs the one graph of this seed, instead of one each.");

    public Option[] All => [_graph, _problem, _seed, _generations, _stop, _mutationRate, _freeze, _plant, _alpha, _graphSeed];

    public RunSettings Read(ParseResult line)
    {
        // A graph file can take a while to read, so everything else is checked first.
        var settings = new RunSettings(GraphSource.Parse(DefaultGraph), Problem.Parse(_problem.Text(line) ?? DefaultProblem));
        settings = settings with
        {
            Seed = _seed.Seed(line) ?? settings.Seed,
            Generations = _generations.Integer(line, 0, Limits.Generations) ?? settings.Generations,
            Stop = _stop.Choice<StopRule>(line) ?? settings.Stop,
            MutationRate = _mutationRate.Text(line) is { } rate ? Values.Number(_mutationRate.Name, rate, 0, 1) : null,
            FreezeMutation = _freeze.IsOn(line),
            Plant = _plant.Text(line),
            Alpha = Values.Decimal(_alpha.Name, _alpha.Text(line) ?? "0", -Weights.MostAlpha, Weights.MostAlpha, Weights.DecimalPlaces),
            GraphSeed = _graphSeed.Seed(line),
        };
        return _graph.Text(line) is { } graph ? settings with { Graph = GraphSource.Parse(graph) } : settings;
    }
}

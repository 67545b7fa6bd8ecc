using SsEa.Graphs;
using SsEa.Graphs.Topologies;
using SsEa.Policies;
using SsEa.Problems;
using SsEa.Specs;

namespace SsEa;

/// <summary>What to simulate. These settings and a run's number decide every bit of its result.</summary>
/// <param name="Graph">The network that the individuals live on.</param>
/// <param name="Problem">The fitness function.</param>
public sealed record RunSettings(GraphSource Graph, IProblem Problem)
{
    internal const int DefaultGenerations = 5000;

    /// <summary>The seed of all random draws. Each run number has its own draws under it.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>A seed for one graph that all runs share. Without it, each run draws its own.</summary>
    public ulong? GraphSeed { get; init; }

    /// <summary>The most generations after generation 0.</summary>
    public int Generations { get; init; } = DefaultGenerations;

    /// <summary>When to end before <see cref="Generations"/>.</summary>
    public StopRule Stop { get; init; }

    /// <summary>The probability that each bit flips. Without it, one over the genome's length.</summary>
    public double? MutationRate { get; init; }

    /// <summary>Whether mutation ends after the generation of the first hit.</summary>
    public bool FreezeMutation { get; init; }

    /// <summary>The name of a node that holds an optimum in generation 0.</summary>
    public string? Plant { get; init; }

    /// <summary>How fast edge weights follow fitness differences (Eq. 13). Zero keeps every pick uniform.</summary>
    public AlphaPolicy Alpha { get; init; } = 0m;

    /// <summary>Whether the result lists each node's first arrival at the optimum.</summary>
    public bool RecordArrivals { get; init; }

    internal double BitFlipProbability => MutationRate ?? 1.0 / Problem.Length;

    internal bool IsWeighted => Alpha is not FixedAlpha { Value: 0 };

    /// <summary>
    /// The settings as text that is equal exactly if they give the same runs. Defaults are left out, so a setting
    /// that is added later does not change it.
    /// </summary>
    internal string Identity =>
        string.Concat(
            Values.Invariant($"graph={Graph.Identity} problem={Problems.Problem.Describe(Problem)} seed={Seed}"),
            GraphSeed is null ? "" : Values.Invariant($" graph-seed={GraphSeed}"),
            Generations == DefaultGenerations ? "" : Values.Invariant($" generations={Generations}"),
            Stop == StopRule.Converged ? "" : $" stop={Values.Word(Stop)}",
            BitFlipProbability == 1.0 / Problem.Length ? "" : Values.Invariant($" mutation-rate={MutationRate}"),
            FreezeMutation ? " freeze-mutation" : "",
            Plant is null ? "" : Values.Invariant($" plant={Graph.Find(Plant)}"),
            IsWeighted ? $" alpha={Alpha}" : ""
        );

    /// <summary>Throws an <see cref="InputException"/> unless these settings can be run.</summary>
    internal void Validate()
    {
        Values.Require("The genome length", Problem.Length, 1, Limits.GenomeBits);
        Values.Require("The number of generations", Generations, 0, Limits.Generations);
        Values.Require("The mutation rate", BitFlipProbability, 0, 1);
        AlphaPolicy.Parse(Alpha.ToString());
        Values.Choice<StopRule>("The stop rule", Stop.ToString());
        Require(
            Problem.Optimum is not { } optimum || double.IsFinite(optimum),
            "A problem's optimum must be finite or null."
        );
        Require(
            Graph.StoredEdges <= Limits.Edges,
            $"The graph {Spelling.Quote(Graph.ToString())} has about {Graph.StoredEdges:F0} edges, and at "
                + $"most {Limits.Edges} are allowed."
        );
        Require(
            !IsWeighted || Graph is not Complete || Graph.Nodes <= Limits.WeightedCompleteNodes,
            $"With weights the complete graph may have at most {Limits.WeightedCompleteNodes} nodes, not {Graph.Nodes}."
        );
        if (Plant is not null)
        {
            Require(
                Graph.Find(Plant) is not null,
                $"Cannot plant on node {Spelling.Quote(Plant)}: the graph has none of that name. "
                    + $"Its nodes go from {Spelling.Quote(Graph.NameOf(0))} to "
                    + $"{Spelling.Quote(Graph.NameOf(Graph.Nodes - 1))}."
            );
            Require(
                Problem.TryWriteOptimum(new ulong[Genome.Words(Problem.Length)]),
                "Cannot plant: the problem knows no optimal genome."
            );
        }
    }

    private static void Require(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new InputException(otherwise);
        }
    }
}

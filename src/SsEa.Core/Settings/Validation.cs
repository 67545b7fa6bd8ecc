using SsEa.Operators;
using SsEa.Problems;
using SsEa.Specs;
using SsEa.Topologies;

namespace SsEa.Settings;

/// <summary>The checks that settings must pass, whether a user typed them or a program built them.</summary>
internal static class Validation
{
    /// <summary>Throws an <see cref="InputException"/> unless these settings can be run.</summary>
    public static void Validate(this RunSettings settings)
    {
        Values.Require("The genome length", settings.Problem.Length, 1, Limits.GenomeBits);
        ValidateEach(settings);

        Require(
            settings.Problem.Optimum is not { } optimum || double.IsFinite(optimum),
            "A problem's optimum must be finite or null."
        );
        Require(
            settings.Graph.StoredEdges <= Limits.Edges,
            $"The graph {Spelling.Quote(settings.Graph.ToString())} has about {settings.Graph.StoredEdges:F0} "
                + "edges, and at "
                + $"most {Limits.Edges} are allowed."
        );
        Require(
            !settings.NeedsStoredArcs
                || settings.Graph is not Complete
                || settings.Graph.Nodes <= Limits.WeightedCompleteNodes,
            $"With {(settings.IsWeighted ? "weights" : "a partition file")} the complete graph may have at most "
                + $"{Limits.WeightedCompleteNodes} nodes, not {settings.Graph.Nodes}."
        );
        Require(
            !settings.Reading.LargestComponent || !settings.Graph.MayFallApart,
            "Only a graph file can be cut down to its largest component."
        );
        ValidateOperators(settings);
        ValidatePartitionFile(settings);
        if (settings.Plant is not null)
        {
            Require(
                settings.PlantedNode is not null,
                $"Cannot plant on node {Spelling.Quote(settings.Plant)}: the graph has none of that name. "
                    + settings.Graph.RangeOfNames
            );
            Require(
                settings.Problem.TryWriteOptimum(new ulong[Genome.Words(settings.Problem.Length)]),
                "Cannot plant: the problem knows no optimal genome."
            );
        }
    }

    /// <summary>
    /// A value is allowed if a user could have typed it. Those that can name files were checked as they were read.
    /// </summary>
    private static void ValidateEach(RunSettings settings)
    {
        foreach (var setting in SettingTable.All.Where(setting => setting.FileContents is null))
        {
            if (setting.Get(settings) is { } value)
            {
                setting.Set(settings, new SettingText(setting.Noun, Values.Text(value), new StoredInputs(null)));
            }
        }
    }

    private static void ValidateOperators(RunSettings settings)
    {
        Require(
            !settings.IsWeighted || OperatorCatalogs.Selections.Parse(settings.SelectionSpec).UsesEdgeWeights,
            $"The selection {Spelling.Quote(settings.SelectionSpec)} ignores edge weights, so alpha must be 0."
        );
        if (settings.Target is { } target)
        {
            Values.Require("The target", target, -Limits.Fitness, settings.Problem.Optimum ?? Limits.Fitness);
        }
    }

    private static void ValidatePartitionFile(RunSettings settings)
    {
        if (settings.Partitioner is { Attachment.Numbers.Length: var listed } file)
        {
            string name = Spelling.Quote(file.ToString());
            Require(
                listed == settings.Graph.Nodes,
                $"{name} lists the partitions of {listed} nodes, but the graph has {settings.Graph.Nodes}."
            );
            Require(
                (settings.Partitions ?? file.Partitions) == file.Partitions,
                $"{name} lists {file.Partitions} partitions, but {settings.Partitions} were asked for."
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

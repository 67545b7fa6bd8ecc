using System.CommandLine;
using SsEa.Graphs;
using SsEa.Specs;
using SsEa.Studies.Plans;

namespace SsEa.Cli.Options;

/// <summary>The options that say what to simulate. Each is named after one of <see cref="CaseKeys"/>.</summary>
internal sealed class ModelOptions
{
    public Option[] All { get; } =
    [
        new Setting(
            "--graph",
            "SPEC|FILE",
            $"{Spelling.List([.. GraphSource.Generators.Names, "an edge-list file"])}. [default: {CaseKeys.DefaultGraph}]"
        ),
        new Setting(
            "--problem",
            "SPEC",
            $"onemax:b=640 or nmax:L=10,b=32, at any size. [default: {CaseKeys.DefaultProblem}]"
        ),
        new Setting("--seed", "S", "The seed of all random draws. [default: 1]"),
        new Setting(
            "--generations",
            "G",
            $"The most generations in a run. [default: {RunSettings.DefaultGenerations}]"
        ),
        new Setting(
            "--stop",
            "converged|hit|never",
            "End a run at FCT, at FHT, or only at the limit. [default: converged]"
        ),
        new Setting("--mutation-rate", "X", "The probability that each bit flips. [default: 1 / length]"),
        new Switch("--freeze-mutation", "Stop mutating after the first hit."),
        new Setting("--plant", "NODE", "Put an optimum on this node in generation 0."),
        new Setting(
            "--alpha",
            "A",
            "How fast edge weights follow fitness: a number, schedule:0=0.5,200=-1 or feedback:target=2. [default: 0]"
        ),
        new Setting("--graph-seed", "S", "Give all runs the one graph of this seed, instead of one each."),
        new Switch("--arrivals", "With --out, also keep each node's first arrival at the optimum."),
    ];

    /// <summary>A graph file can take a while to read, so everything else is checked before it.</summary>
    public Case Read(ParseResult line) =>
        All.Skip(1)
            .Append(All[0])
            .Aggregate(CaseKeys.Default, (read, option) =>
                (option is Switch flag ? (flag.IsOn(line) ? "true" : null) : ((Setting)option).Text(line)) is { } text
                    ? read.Set(option.Name[2..], text, option.Name)
                    : read
            );
}

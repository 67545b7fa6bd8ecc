using System.CommandLine;
using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Problems.External;
using SsEa.Specs;
using SsEa.Studies.Plans;

namespace SsEa.Cli.Options;

/// <summary>The options that say what to simulate. Each is named after one of <see cref="CaseKeys"/>.</summary>
internal sealed class ModelOptions
{
    public Option[] All { get; } =
    [
        new TextOption(
            "--graph",
            "SPEC|FILE",
            $"{Spelling.List([.. GraphSource.Generators.Names, "a file"])}. [default: {CaseKeys.DefaultGraph}]"
        ),
        .. new ReadingOptions().All,
        new TextOption(
            "--problem",
            "SPEC",
            $"The fitness function; ssea list shows them all. [default: {CaseKeys.DefaultProblem}]"
        ),
        new TextOption("--seed", "S", "The seed of all random draws. [default: 1]"),
        new TextOption(
            "--generations",
            "G",
            $"The most generations in a run. [default: {RunSettings.DefaultGenerations}]"
        ),
        new TextOption(
            "--stop",
            "converged|hit|never",
            "End a run at FCT, at FHT, or only at the limit. [default: converged]"
        ),
        new TextOption("--mutation-rate", "X", "The probability that each bit flips. [default: 1 / length]"),
        new Switch("--freeze-mutation", "Stop mutating after the first hit."),
        new TextOption("--plant", "NODE", "Put an optimum on this node in generation 0."),
        new TextOption(
            "--alpha",
            "A",
            "How fast edge weights follow fitness: a number, schedule:0=0.5,200=-1 or feedback:target=2. [default: 0]"
        ),
        new TextOption(
            "--target",
            "F",
            "Count a genome as optimal from this fitness on. [default: the problem's optimum]"
        ),
        new TextOption("--selection", "uniform|tournament|best", "How a node picks a neighbour. [default: uniform]"),
        new TextOption(
            "--crossover",
            "none|uniform|one-point",
            "How it mixes that genome with its own. [default: none]"
        ),
        new TextOption("--replacement", "not-worse|better", "When it takes the offspring. [default: not-worse]"),
        new TextOption("--graph-seed", "S", "Give all runs the one graph of this seed, instead of one each."),
        new TextOption(
            "--exchange-every",
            "K|never",
            "Make the partitions islands that swap boundaries only every K generations. [default: 1]"
        ),
        new TextOption("--migration-share", "X", "The share of boundary genomes that each message holds. [default: 1]"),
        new TextOption("--message-loss", "X", "The share of boundary messages that are lost. [default: 0]"),
        new TextOption("--message-delay", "D", "The generations by which boundary messages are late. [default: 0]"),
        new TextOption(
            "--partitioner",
            "NAME|FILE",
            $"{Spelling.List([.. Partitioner.Names, "a file from gpmetis"])}. [default: to suit the graph]"
        ),
        new Switch("--trace", "With --out, record every boundary message and how the optima spread."),
        new Switch("--ancestry", "Trace every adoption too, back to generation 0."),
        new Switch("--arrivals", "With --out, also keep each node's first arrival at the optimum."),
    ];

    public Case Read(ParseResult line, UserInputs inputs)
    {
        var each = CaseKeys
            .InOrder(All, KeyOf)
            .Aggregate(CaseKeys.Default, (read, option) =>
                TextOf(option, line, inputs.Code) is { } text
                    ? read.Set(KeyOf(option), new SettingText(option.Name, text, inputs))
                    : read
            );
        return each.Settings.Coupling == each.Settings.Coupling?.InEffect
            ? each
            : throw new InputException("With --exchange-every never there are no messages to thin out, lose or delay.");
    }

    private static string KeyOf(Option option) => option.Name[2..];

    private static string? TextOf(Option option, ParseResult line, UserCode code) =>
        option is Switch flag ? (flag.IsOn(line) ? "true" : null)
        : ((TextOption)option).Text(line) is { } text ? text
        : KeyOf(option) == "problem" ? ProblemOf(code)
        : null;

    /// <summary>Whoever brings code of their own does not mean the default problem.</summary>
    private static string? ProblemOf(UserCode code) =>
        code switch
        {
            { IsEmpty: true } => null,
            { Plugins: [var only] } => only.FullName,
            { Plugins: [] } => throw new InputException(
                "--scorer needs the genome's length, as in --problem scorer:b=64."
            ),
            _ => throw new InputException(
                $"--problem must say which to use: {Spelling.List(code.Plugins.Select(plugin => plugin.Name))}."
            ),
        };
}

using SsEa.Graphs.Files;
using SsEa.Policies;
using SsEa.Studies.Results;

namespace SsEa.Studies.Plans;

/// <summary>
/// What tells a plan's cases apart: the settings, and keys of specs, that do not have one value throughout.
/// </summary>
internal sealed class Axes
{
    private static readonly string[] Specs = ["graph", "problem", "alpha"];
    private static readonly string[] Irrelevant =
    [
        "label",
        "arrivals",
        "checkpoint-every",
        "keep-generations",
        "keep-optima",
    ];

    private readonly Case[] _cases;
    private readonly Dictionary<string, string>[] _values;

    public Axes(Case[] cases)
    {
        (_cases, _values) = (cases, Array.ConvertAll(cases, each => Flatten(each).ToDictionary()));
        Names =
        [
            .. _values
                .SelectMany(values => values)
                .GroupBy(entry => entry.Key, entry => entry.Value)
                .Where(axis => axis.Distinct().Count() > 1)
                .Select(axis => axis.Key),
        ];
    }

    /// <summary>Such as <c>graph</c>, <c>graph.r</c> or <c>alpha</c>.</summary>
    public string[] Names { get; }

    /// <summary>A case's value on an axis, or null if it has none, as a ring has no r.</summary>
    public string? ValueOf(int index, string axis) => _values[index].GetValueOrDefault(axis);

    /// <summary>The user's label, or else the case's values.</summary>
    public string LabelOf(int index) =>
        _cases[index].Label
        ?? (
            Describe(index, Names) is { Length: > 0 } values
                ? values
                : $"{_values[index]["problem"]} on {_values[index]["graph"]}"
        );

    /// <summary>"small-world, r=0.01, alpha=-1".</summary>
    public string Describe(int index, IEnumerable<string> axes) =>
        string.Join(
            ", ",
            axes.Where(axis => ValueOf(index, axis) is { Length: > 0 })
                .Select(axis =>
                    axis is "graph" or "problem" ? ValueOf(index, axis) : $"{ShortName(axis)}={ValueOf(index, axis)}"
                )
        );

    public static string ShortName(string axis) => axis[(axis.IndexOf('.', StringComparison.Ordinal) + 1)..];

    private static IEnumerable<(string Key, string Value)> Flatten(Case each)
    {
        foreach (var (key, value) in each.Describe().Where(entry => !Irrelevant.Contains(entry.Key)))
        {
            // The default mutation rate follows the problem's length, so it is no axis of its own.
            string text =
                key == "mutation-rate" && each.Settings.BitFlipProbability == 1.0 / each.Settings.Problem.Length
                    ? "1/length"
                    : Cells.Plain(value);
            bool isSpec =
                Specs.Contains(key)
                && (key, each.Settings)
                    is not (("graph", { Graph: Network }) or ("alpha", { Alpha: not AlphaFeedback }));
            string[] parts = isSpec ? text.Split(':', ',') : [text];
            yield return (key, parts[0]);
            foreach (string[] assignment in parts.Skip(1).Select(part => part.Split('=')))
            {
                yield return ($"{key}.{assignment[0]}", assignment[1]);
            }
        }
    }
}

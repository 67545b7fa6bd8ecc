using System.Globalization;
using SsEa.Graphs;
using SsEa.Graphs.Measures;
using SsEa.Settings;
using SsEa.Studies.Reports;
using SsEa.Topologies;

namespace SsEa.Studies.Paper;

/// <summary>A case of the paper, with its runs and the names that the paper's tables and figures go by.</summary>
/// <param name="Index">Its number in the folder.</param>
/// <param name="Settings">What it simulates.</param>
/// <param name="Outcomes">Its finished runs.</param>
/// <param name="Size">The problem's b.</param>
internal sealed record PaperCase(int Index, RunSettings Settings, List<Outcome> Outcomes, int Size)
{
    public string Graph => NameOf(Settings.Graph);

    public double? Rewiring => RewiringOf(Settings.Graph);

    public static PaperCase[] Of(ResultData data, string part) =>
        [
            .. PaperStudies
                .CasesOf(part)
                .Select(data.IndexOf)
                .Select(index => new PaperCase(
                    index,
                    data.Plan.Cases[index],
                    data.Outcomes[index],
                    int.Parse(data.Axes.ValueOf(index, "problem.b")!, CultureInfo.InvariantCulture)
                )),
        ];

    public static double? RewiringOf(GraphSource graph) => (graph as SmallWorld)?.Rewiring;

    public static string NameOf(GraphSource graph) =>
        RewiringOf(graph) is { } rewiring ? $"small-world, r={rewiring:0.#####}" : graph.ToString().Split(':')[0];

    /// <summary>
    /// Measures the graphs of some seeds. Their path lengths come from a sample of nodes, which is many times faster.
    /// </summary>
    public static GraphMeasures[] Measure(GraphSource graph, int seeds, int threads) =>
        [
            .. Enumerable
                .Range(1, seeds)
                .Select(seed =>
                    GraphMeasures.Of(
                        (SettingTable.Default with { Graph = graph, GraphSeed = (ulong)seed }).ForRun(0).BuildGraph(),
                        threads,
                        exactNodes: 0
                    )
                ),
        ];
}

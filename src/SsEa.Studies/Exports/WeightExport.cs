using SsEa.Files.Networks;
using SsEa.Files.Text;
using SsEa.Graphs;
using SsEa.Specs;
using SsEa.Studies.Results;
using SsEa.Studies.Tables;

namespace SsEa.Studies.Exports;

/// <summary>
/// A run's last weights as a directed graph. Genomes flow along its arcs, from a neighbour to the node that selects it.
/// </summary>
internal static class WeightExport
{
    /// <summary>Those of a run, or of the first finished run that kept them.</summary>
    public static (int Run, GraphExport Graph) Of(string resultFolder, int? run)
    {
        var plan = ManifestFile.Read(resultFolder);
        var tables = new ResultTables(resultFolder, plan);
        var row = tables
            .ReadRuns()
            .Where(each => (run ?? each.Run) == each.Run && plan.CaseOf(each.Run).KeepsWeights)
            .MinBy(each => each.Run)
            ?? throw new InputException(
                $"{Spelling.Quote(resultFolder)} has no finished "
                    + $"run{(run is null ? "" : $" {run}")} with its weights. Only runs with --keep-weights have them."
            );
        var settings = plan.CaseOf(row.Run);
        var source = settings.Graph;
        var nodes = Enumerable.Range(0, source.Nodes).ToDictionary(node => Formulas.Guard(source.NameOf(node)));
        var altered = new InputException(
            $"{DetailTable.Weights.File} has not the rows of run {row.Run} that SsEa wrote."
        );
        int NodeOf(string cell) => nodes.TryGetValue(cell, out int node) ? node : throw altered;

        var only = new RunSet();
        only.Add(row.Run);
        List<Edge> arcs = [];
        List<double> weights = [];
        foreach (var cells in tables.Read(DetailTable.Weights, only))
        {
            arcs.Add(new Edge(NodeOf(cells["neighbour"]), NodeOf(cells["node"])));
            weights.Add(cells.Number("weight") is >= 0 and <= 1 and var weight ? weight : throw altered);
        }

        return arcs.Count == DetailTable.Weights.RowCount(row, settings).Least
            ? (
                row.Run,
                new GraphExport(source.Nodes, source.NameOf, arcs.Count, arcs) { IsDirected = true, Weights = weights }
            )
            : throw altered;
    }
}

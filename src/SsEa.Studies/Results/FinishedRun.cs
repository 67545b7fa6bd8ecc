using SsEa.Actors.Protocol;
using SsEa.Evolution;
using SsEa.Files.Text;
using SsEa.Measures;
using SsEa.Studies.Plans;
using SsEa.Studies.Tables;

namespace SsEa.Studies.Results;

/// <summary>A finished run, with all that its rows need.</summary>
internal sealed record FinishedRun(Plan Plan, int Id, RunResult Result, IReadOnlyList<WorkerShare> Shares)
{
    public (int Case, int Replicate) Place { get; } = Plan.Locate(Id);

    public RunSettings Settings => Plan.Cases[Place.Case];

    /// <summary>The run's last population, if it or its weights were kept. It is read as it is asked for.</summary>
    public IEnumerable<NodeStates> Population { get; init; } = [];

    /// <summary>A measure that a run does not have is NaN, or −1 if it is a count. Its cell is empty.</summary>
    public string CellOf<T>(Measure<T> measure, T of) =>
        measure.Get(of) switch
        {
            int node when measure.IsNode => NameOf(node),
            string genome when measure.IsGenome => Settings.Genomes.Prefix + genome,
            double.NaN or -1 => "",
            var value => Cells.Guarded(value),
        };

    /// <summary>The cell that names a node.</summary>
    public string NameOf(int? node) => node is { } known ? Formulas.Guard(Settings.Graph.NameOf(known)) : "";
}

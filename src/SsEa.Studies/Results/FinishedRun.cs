using SsEa.Actors.Protocol;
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

    public string CellOf<T>(Measure<T> measure, T of) =>
        measure.Get(of) switch
        {
            int node when measure.IsNode => NameOf(node),
            var value => Cells.Guarded(value),
        };

    /// <summary>The cell that names a node.</summary>
    public string NameOf(int? node) => node is { } known ? Formulas.Guard(Settings.Graph.NameOf(known)) : "";
}

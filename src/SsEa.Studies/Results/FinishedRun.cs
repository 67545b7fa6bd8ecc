using SsEa.Actors.Protocol;
using SsEa.Files.Text;
using SsEa.Studies.Plans;

namespace SsEa.Studies.Results;

/// <summary>A finished run, with all that its rows need.</summary>
internal sealed record FinishedRun(Plan Plan, int Id, RunResult Result, IReadOnlyList<WorkerShare> Shares)
{
    public (int Case, int Replicate) Place { get; } = Plan.Locate(Id);

    public Case Case => Plan.Cases[Place.Case];

    /// <summary>The cell that names a node.</summary>
    public string NameOf(int? node) => node is { } known ? Formulas.Guard(Case.Settings.Graph.NameOf(known)) : "";
}

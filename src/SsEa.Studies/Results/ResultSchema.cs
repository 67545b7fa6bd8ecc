using SsEa.Measures;
using SsEa.Studies.Tables;

namespace SsEa.Studies.Results;

/// <summary>The columns that are written to a folder's tables, as they follow from the rows of the measures.</summary>
internal sealed class ResultSchema
{
    public ResultSchema(IEnumerable<Measure<RunResult>> ofRuns, IEnumerable<Measure<GenerationMeasures>> ofGenerations)
    {
        RunColumns =
        [
            new("run", typeof(int), run => Cells.Of(run.Id)),
            new("case", typeof(int), run => Cells.Of(run.Place.Case)),
            new("replicate", typeof(int), run => Cells.Of(run.Place.Replicate)),
            .. ofRuns.Select(measure => new RunColumn(
                measure.Name,
                measure.IsNode ? typeof(string) : measure.ValueType,
                run => run.CellOf(measure, run.Result)
            )),
        ];
        string[] names = Array.ConvertAll(RunColumns, column => column.Name);
        RunHeader = new TableHeader(ResultTables.RunsFile, names, names);
        Details =
        [
            DetailTable.GenerationsOf(ofGenerations),
            DetailTable.Optima,
            DetailTable.Arrivals,
            DetailTable.Workers,
            DetailTable.Population,
            DetailTable.Islands,
            DetailTable.Lags,
            DetailTable.Paces,
            DetailTable.Weights,
        ];
    }

    public static ResultSchema Current { get; } = new(MeasureTable.OfRuns, MeasureTable.OfGenerations);

    /// <summary>The columns of <c>runs.csv</c>.</summary>
    public RunColumn[] RunColumns { get; }

    public TableHeader RunHeader { get; }

    /// <summary>The other tables that grow with each run.</summary>
    public DetailTable[] Details { get; }
}

/// <summary>A column of <c>runs.csv</c>, whose type is string, bool or that of a number.</summary>
internal sealed record RunColumn(string Name, Type Type, Func<FinishedRun, string> Cell);

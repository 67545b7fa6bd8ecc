using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using SsEa.Files.Text;

namespace SsEa.Studies.Results;

/// <summary>
/// A run's headline figures: a row of <c>runs.csv</c>, and with the same names a line of <c>--json</c>.
/// </summary>
internal sealed class RunRow
{
    private static readonly Field[] Fields =
    [
        new("run", Kind.Number, run => Cells.Of(run.Id)),
        new("case", Kind.Number, run => Cells.Of(run.Place.Case)),
        new("replicate", Kind.Number, run => Cells.Of(run.Place.Replicate)),
        new("seed", Kind.Number, run => Cells.Of(run.Result.Seed)),
        new("nodes", Kind.Number, run => Cells.Of(run.Result.Nodes)),
        new("edges", Kind.Number, run => Cells.Of(run.Result.Edges)),
        new("generations", Kind.Number, run => Cells.Of(run.Result.Generations)),
        new("fht", Kind.Number, run => Cells.Of(run.Result.Fht), IsOptional: true),
        new("fct", Kind.Number, run => Cells.Of(run.Result.Fct), IsOptional: true),
        new("optima", Kind.Number, run => Cells.Of(run.Result.Optima)),
        new("optima_peak", Kind.Number, run => Cells.Of(run.Result.OptimaPeak)),
        new("optima_final", Kind.Number, run => Cells.Of(run.Result.OptimaFinal)),
        new("optima_capped", Kind.Flag, run => Cells.Of(run.Result.OptimaCapped)),
        new("optimal_share", Kind.Number, run => Cells.Of(run.Result.History[^1].OptimalShare)),
        new("best_fitness", Kind.Number, run => Cells.Of(run.Result.BestFitness)),
        new("n0", Kind.Text, run => run.NameOf(run.Result.N0), IsOptional: true),
        new("joining_edges", Kind.Number, run => Cells.Of(run.Result.JoiningEdges)),
        new("partitions", Kind.Number, run => Cells.Of(run.Result.Islands?.Partitions), IsOptional: true),
        new("cut_edges", Kind.Number, run => Cells.Of(run.Result.Islands?.CutEdges), IsOptional: true),
        new("messages", Kind.Number, run => Cells.Of(run.Result.Islands?.Messages), IsOptional: true),
        new("lost_messages", Kind.Number, run => Cells.Of(run.Result.Islands?.LostMessages), IsOptional: true),
        new("bytes", Kind.Number, run => Cells.Of(run.Result.Islands?.Bytes), IsOptional: true),
        new("fingerprint", Kind.Text, run => run.Result.Fingerprint ?? "", IsOptional: true),
        new("seconds", Kind.Number, run => Cells.Of(run.Result.Seconds)),
        new("digest", Kind.Text, run => run.Result.Digest),
    ];

    private RunRow(string[] cells) => Values = cells;

    private enum Kind
    {
        Number,
        Flag,
        Text,
    }

    public static string[] Header { get; } = Array.ConvertAll(Fields, field => field.Name);

    /// <summary>The cells as the CSV file has them.</summary>
    public string[] Values { get; }

    public int Run => int.Parse(this["run"], CultureInfo.InvariantCulture);

    private string this[string name] => Values[Array.IndexOf(Header, name)];

    public static RunRow Of(FinishedRun run) => new(Array.ConvertAll(Fields, field => field.Cell(run)));

    /// <summary>The row with these cells, or null if they are not what SsEa writes.</summary>
    public static RunRow? Read(string[] cells) =>
        cells.Length == Fields.Length && Fields.Zip(cells).All(pair => pair.First.Allows(pair.Second))
            ? new(cells)
            : null;

    public double? Number(string name) =>
        this[name] is { Length: > 0 } cell ? double.Parse(cell, CultureInfo.InvariantCulture) : null;

    public string? Text(string name) => this[name] is { Length: > 0 } cell ? Formulas.Unguard(cell) : null;

    public bool Flag(string name) => this[name] == Cells.Of(true);

    public string ToJson()
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            foreach (var (field, cell) in Fields.Zip(Values))
            {
                json.WritePropertyName(field.Name);
                if (field.Kind == Kind.Text && cell.Length > 0)
                {
                    json.WriteStringValue(Formulas.Unguard(cell));
                }
                else
                {
                    json.WriteRawValue(cell.Length > 0 ? cell : "null");
                }
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private sealed record Field(string Name, Kind Kind, Func<FinishedRun, string> Cell, bool IsOptional = false)
    {
        public bool Allows(string cell) =>
            cell.Length == 0
                ? IsOptional
                : Kind switch
                {
                    Kind.Number => double.TryParse(cell, CultureInfo.InvariantCulture, out double value)
                        && double.IsFinite(value)
                        && (
                            cell == Cells.Of(value)
                            || (
                                ulong.TryParse(cell, CultureInfo.InvariantCulture, out ulong whole)
                                && cell == Cells.Of(whole)
                            )
                        ),
                    Kind.Flag => cell == Cells.Of(true) || cell == Cells.Of(false),
                    _ => true,
                };
    }
}

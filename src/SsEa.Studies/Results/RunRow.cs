using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using SsEa.Problems.Genomes;
using SsEa.Specs;

namespace SsEa.Studies.Results;

/// <summary>A run's measures: a row of <c>runs.csv</c>, and with the same names a line of <c>--json</c>.</summary>
internal sealed class RunRow
{
    /// <summary>Every run has a value in these.</summary>
    private static readonly string[] Filled =
    [
        "run",
        "case",
        "replicate",
        "seed",
        "nodes",
        "generations",
        "optima_capped",
        "optimal_share",
        "seconds",
        "digest",
    ];

    private readonly ResultSchema _schema;

    private RunRow(TableRow cells, ResultSchema schema)
    {
        Cells = cells;
        _schema = schema;
    }

    /// <summary>
    /// The columns that no table may lack. Any other reads as null, but in the last five a null has a meaning, such as
    /// "not reached".
    /// </summary>
    public static string[] Required { get; } = [.. Filled, "optima", "best_fitness", "fht", "fct", "n0"];

    public TableRow Cells { get; }

    public int Run => int.Parse(Cells["run"], CultureInfo.InvariantCulture);

    public static RunRow Of(FinishedRun run, ResultSchema schema) =>
        new(new TableRow(schema.RunHeader, Array.ConvertAll(schema.RunColumns, column => column.Cell(run))), schema);

    /// <summary>The run of a stored row, or null if that is not what SsEa writes.</summary>
    public static RunRow? Read(TableRow row, ResultSchema schema) =>
        row.IsWhole && schema.RunColumns.All(column => IsAllowed(column, row[column.Name])) ? new(row, schema) : null;

    public double? Number(string name) => Cells.Number(name);

    public string? Text(string name) => Cells.Text(name);

    /// <summary>The best genome without its prefix, if the run has one.</summary>
    /// <exception cref="InputException">The cell holds no genome of that kind.</exception>
    public string? BestGenomeOf(GenomeKind genomes)
    {
        if (Text("best_genome") is not { } text)
        {
            return null;
        }

        ulong[] genome = new ulong[genomes.Words];
        return genomes.Parse(text, genome) is { } fault
            ? throw new InputException($"In run {Run} of {ResultTables.RunsFile}: {fault}.")
            : genomes.Format(genome);
    }

    public bool Flag(string name) => Cells[name] == Values.Text(true);

    public string ToJson()
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            foreach (var column in _schema.RunColumns)
            {
                json.WritePropertyName(column.Name);
                string? text = Text(column.Name);
                if (text is null || column.Type == typeof(string))
                {
                    json.WriteStringValue(text);
                }
                else
                {
                    json.WriteRawValue(text);
                }
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private static bool IsAllowed(RunColumn column, string cell)
    {
        if (cell.Length == 0)
        {
            return !Filled.Contains(column.Name);
        }

        return column.Type == typeof(string)
            || (column.Type == typeof(bool) ? cell is "true" or "false" : IsOurNumber(cell));
    }

    /// <summary>A spreadsheet that saves the table again spells some numbers differently, and rounds them.</summary>
    private static bool IsOurNumber(string cell) =>
        (
            double.TryParse(cell, CultureInfo.InvariantCulture, out double real)
            && double.IsFinite(real)
            && cell == Values.Text(real)
        ) || (ulong.TryParse(cell, CultureInfo.InvariantCulture, out ulong whole) && cell == Values.Text(whole));
}

using System.Text.Json.Nodes;
using SsEa.Files.Networks;
using SsEa.Graphs;
using SsEa.Partitioning;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Studies.Plans;
using SsEa.Topologies;

namespace SsEa.Studies.Results;

/// <summary>One case in a manifest. Reading it opens no file outside the folder, and runs no user's code.</summary>
internal sealed class StoredCase(JsonNode json, InputCopies copies) : IInputs
{
    private const string GraphCopy = "graph_copy";
    private const string ProblemCopy = "problem_copy";
    private const string PartitionerCopy = "partitioner_copy";
    private const string Identity = "identity";

    /// <summary>What the keys of a case are called in JSON and CSV.</summary>
    public static string FieldOf(string key) => key.Replace('-', '_');

    public static JsonObject Write(Case each, InputCopies copies)
    {
        var json = new JsonObject();
        foreach (var (key, value) in each.Describe())
        {
            json[FieldOf(key)] = value is null or string ? (string?)value : JsonNode.Parse(Cells.Plain(value));
        }

        json[GraphCopy] = copies.Keep(each.Settings.Graph as Network);
        json[ProblemCopy] = copies.Keep(Problem.AttachmentOf(each.Settings.Problem));
        json[PartitionerCopy] = copies.Keep(each.Settings.Partitioner?.Attachment);
        json[Identity] = each.Settings.Identity;
        return json;
    }

    public Case Read()
    {
        var each = CaseKeys
            .InOrder(CaseKeys.Names.Where(key => TextAt(FieldOf(key)) is not null), key => key)
            .Aggregate(CaseKeys.Default, (read, key) =>
                read.Set(key, new SettingText(FieldOf(key), TextAt(FieldOf(key))!, this))
            );
        each.Settings.Validate();
        return each.Settings.Identity == TextAt(Identity)
            ? each
            : throw new InvalidDataException(
                "its settings were edited, and further runs would not match those in the folder"
            );
    }

    public GraphSource GraphOf(string text, GraphReading reading) =>
        copies.ReadNetwork(TextAt(GraphCopy)) ?? GraphSource.Generators.Parse(text);

    public IProblem ProblemOf(string text) => Problem.Restore(text, copies.ReadNumbers(TextAt(ProblemCopy)));

    public Partitioner PartitionerOf(string text) =>
        Partitioner.Restore(text, copies.ReadNumbers(TextAt(PartitionerCopy)));

    private string? TextAt(string field) => json[field]?.ToString();
}

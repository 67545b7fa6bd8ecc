using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using SsEa.Graphs;
using SsEa.Graphs.Files;
using SsEa.Problems;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Studies.Results;

/// <summary>What a result folder is the result of: <c>manifest.json</c>. It is written once, before the first run.</summary>
/// <param name="Settings">What is simulated.</param>
/// <param name="Runs">How many runs the finished folder holds.</param>
/// <param name="Partitions">The number of partitions that was asked for, which a resume keeps unless told otherwise.</param>
/// <param name="CheckpointEvery">Likewise the generations between checkpoints.</param>
internal sealed record Manifest(RunSettings Settings, int Runs, int? Partitions = null, int? CheckpointEvery = null)
{
    public const string Format = "ssea-results";
    public const int FormatVersion = 1;

    public void Write(Stream stream)
    {
        var json = new JsonObject
        {
            ["format"] = Format,
            ["format_version"] = FormatVersion,
            ["program_version"] = Product.Version,
            ["random_stream_version"] = RandomStream.Version,
            ["created"] = DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture),
            ["settings"] = new JsonObject
            {
                ["graph"] = Settings.Graph.ToString(),
                ["graph_is_file"] = Settings.Graph is Network,
                ["problem"] = Problem.Describe(Settings.Problem),
                ["seed"] = Settings.Seed,
                ["runs"] = Runs,
                ["generations"] = Settings.Generations,
                ["stop"] = Values.Word(Settings.Stop),
                ["mutation_rate"] = Settings.BitFlipProbability,
                ["freeze_mutation"] = Settings.FreezeMutation,
                ["plant"] = Settings.Plant,
                ["alpha"] = Settings.Alpha,
                ["graph_seed"] = Settings.GraphSeed,
                ["arrivals"] = Settings.RecordArrivals,
                ["partitions"] = Partitions,
                ["checkpoint_every"] = CheckpointEvery,
            },
            ["identity"] = Settings.Identity,
        };
        using (var writer = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteTo(writer);
        }

        stream.WriteByte((byte)'\n');
    }

    public static bool IsOne(string path)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(path)) is JsonObject json && json["format"]?.ToString() == Format;
        }
        catch (Exception error) when (error is IOException or JsonException or ArgumentException)
        {
            return false;
        }
    }

    /// <param name="path">The file.</param>
    /// <param name="readNetwork">Reads the folder's copy of a network from a file.</param>
    public static Manifest Read(string path, Func<Network> readNetwork)
    {
        try
        {
            var json = JsonNode.Parse(File.ReadAllText(path));
            if (Get<string>(json, "format") != Format)
            {
                throw new InvalidDataException($"its format is not '{Format}'");
            }

            if (Get<int>(json, "format_version") != FormatVersion || Get<int>(json, "random_stream_version") != RandomStream.Version)
            {
                throw new InvalidDataException($"it needs the SsEa that wrote it, {Get<string>(json, "program_version")}, or a newer one");
            }

            var manifest = ReadSettings(json!["settings"], readNetwork);
            manifest.Settings.Validate();
            return manifest.Settings.Identity == Get<string>(json, "identity")
                ? manifest
                : throw new InvalidDataException("its settings were edited, and further runs would not match those in the folder");
        }
        catch (Exception error) when (error is JsonException or InvalidDataException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException($"Cannot use {Spelling.Quote(path)}: {Spelling.OneLine(error.Message).TrimEnd('.')}.", error);
        }
    }

    private static Manifest ReadSettings(JsonNode? json, Func<Network> readNetwork)
    {
        var graph = Get<bool>(json, "graph_is_file") ? readNetwork() : GraphSource.Generators.Parse(Get<string>(json, "graph"));
        var settings = new RunSettings(graph, Problem.Parse(Get<string>(json, "problem")))
        {
            Seed = Get<ulong>(json, "seed"),
            Generations = Get<int>(json, "generations"),
            Stop = Values.Choice<StopRule>("In the manifest: stop", Get<string>(json, "stop")),
            MutationRate = Get<double>(json, "mutation_rate"),
            FreezeMutation = Get<bool>(json, "freeze_mutation"),
            Plant = json!["plant"]?.GetValue<string>(),
            Alpha = Get<decimal>(json, "alpha"),
            GraphSeed = json["graph_seed"]?.GetValue<ulong>(),
            RecordArrivals = Get<bool>(json, "arrivals"),
        };
        Values.Require("In the manifest: runs", Get<int>(json, "runs"), 1, Limits.Runs);
        return new Manifest(settings, Get<int>(json, "runs"), json["partitions"]?.GetValue<int>(), json["checkpoint_every"]?.GetValue<int>());
    }

    private static T Get<T>(JsonNode? json, string key) => json?[key] is JsonValue value && value.TryGetValue(out T? typed)
        ? typed
        : throw new InvalidDataException($"'{key}' is missing or of the wrong type");
}

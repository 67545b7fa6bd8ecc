using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using SsEa.Actors.Checkpoints;
using SsEa.Graphs;
using SsEa.Graphs.Files;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Studies.Plans;

namespace SsEa.Studies.Results;

/// <summary>
/// A folder's <see cref="Plan"/> as <c>manifest.json</c>, beside its copies of the networks that came from files.
/// </summary>
internal static class ManifestFile
{
    public const string Name = "manifest.json";

    private const string Format = "ssea-results";
    private const int FormatVersion = 1;

    public static bool IsIn(string folder)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(Path.Combine(folder, Name))) is JsonObject json
                && json["format"]?.ToString() == Format;
        }
        catch (Exception error) when (error is IOException or JsonException or ArgumentException)
        {
            return false;
        }
    }

    public static void Write(string folder, Plan plan)
    {
        var json = new JsonObject
        {
            ["format"] = Format,
            ["format_version"] = FormatVersion,
            ["program_version"] = Product.Version,
            ["random_stream_version"] = RandomStream.Version,
            ["written"] = DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture),
            ["runs"] = plan.Runs,
        };
        if (plan.IsStudy)
        {
            (json["title"], json["seeds_version"]) = (plan.Title, Plan.SeedsVersion);
            json["paper_parts"] = new JsonArray([.. plan.PaperParts.Select(part => JsonValue.Create(part))]);
            json["cases"] = new JsonArray([.. plan.Cases.Select(each => Write(folder, each))]);
            json["rounds"] = new JsonArray([.. plan.Rounds.Select(Write)]);
        }
        else
        {
            json["settings"] = Write(folder, plan.Cases[0]);
        }

        using var draft = new FileDraft(Path.Combine(folder, Name));
        using (
            var writer = new Utf8JsonWriter(
                draft.Stream,
                new()
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteTo(writer);
        }

        draft.Stream.WriteByte((byte)'\n');
        draft.Publish();
    }

    public static Plan Read(string folder)
    {
        string path = Path.Combine(folder, Name);
        if (!File.Exists(path))
        {
            throw new InputException($"{Spelling.Quote(folder)} is not a result folder: it has no {Name}.");
        }

        try
        {
            return Read(JsonNode.Parse(File.ReadAllText(path)), new Dictionary<string, Network>(), folder);
        }
        catch (Exception error)
            when (error
                    is InputException
                        or JsonException
                        or InvalidDataException
                        or InvalidOperationException
                        or FormatException
                        or ArgumentException
            )
        {
            throw new InputException(
                $"Cannot use {Spelling.Quote(path)}: {Spelling.OneLine(error.Message).TrimEnd('.')}.",
                error
            );
        }
    }

    /// <summary>What the keys of a case are called in JSON and CSV.</summary>
    public static string FieldOf(string key) => key.Replace('-', '_');

    private static JsonObject Write(Round round) =>
        new()
        {
            ["cases"] = new JsonArray([.. round.Cases.Select(index => JsonValue.Create(index))]),
            ["first_replicate"] = round.FirstReplicate,
            ["replicates"] = round.Replicates,
        };

    private static JsonObject Write(string folder, Case each)
    {
        var json = new JsonObject();
        foreach (var (key, value) in each.Describe())
        {
            json[FieldOf(key)] = value is null or string ? (string?)value : JsonNode.Parse(Cells.Plain(value));
        }

        (json["graph_copy"], json["identity"]) = (
            each.Settings.Graph is Network network ? NetworkCopy.Write(folder, network) : null,
            each.Settings.Identity
        );
        return json;
    }

    private static Plan Read(JsonNode? json, Dictionary<string, Network> networks, string folder)
    {
        if (Get<string>(json, "format") != Format)
        {
            throw new InvalidDataException($"its format is not '{Format}'");
        }

        if (
            Get<int>(json, "format_version") != FormatVersion
            || Get<int>(json, "random_stream_version") != RandomStream.Version
            || (json!["cases"] is not null && Get<int>(json, "seeds_version") != Plan.SeedsVersion)
        )
        {
            throw new InvalidDataException(
                $"it needs the SsEa that wrote it, {Get<string>(json, "program_version")}, or a newer one"
            );
        }

        var plan = json["cases"] is JsonArray cases
            ? new Plan(
                Get<string>(json, "title"),
                [.. cases.Select(each => ReadCase(each, networks, folder))],
                [.. ListAt(json, "rounds").Select(ReadRound)]
            )
            {
                PaperParts = [.. ListAt(json, "paper_parts").Select(part => $"{part}")],
            }
            : Plan.Of(ReadCase(json["settings"], networks, folder), Get<int>(json, "runs"));
        bool isSound = plan.Rounds.All(round =>
            round is { Replicates: > 0, FirstReplicate: >= 0 }
            && round.Cases.All(index => (uint)index < plan.Cases.Length)
        );
        return isSound && plan.Rounds.Sum(round => round.Runs) <= Limits.Runs
            ? plan
            : throw new InvalidDataException($"it must list at most {Limits.Runs} runs, of its own cases");
    }

    private static Round ReadRound(JsonNode? json) =>
        new(
            [.. ListAt(json, "cases").Select(index => index?.GetValue<int>() ?? -1)],
            Get<int>(json, "first_replicate"),
            Get<int>(json, "replicates")
        );

    private static Case ReadCase(JsonNode? json, Dictionary<string, Network> networks, string folder)
    {
        string graph = Get<string>(json, CaseKeys.Graph),
            identity = Get<string>(json, "identity");
        var each = CaseKeys
            .Names.Where(key => key != CaseKeys.Graph && json![FieldOf(key)] is not null)
            .Aggregate(CaseKeys.Default, (read, key) => read.Set(key, json![FieldOf(key)]!.ToString(), FieldOf(key)));
        if (json!["graph_copy"]?.GetValue<string>() is { } copy && !networks.ContainsKey(copy))
        {
            networks[copy] = NetworkCopy.Read(folder, copy);
        }

        each = each with
        {
            Settings = each.Settings with
            {
                Graph = json["graph_copy"] is { } name
                    ? networks[name.ToString()]
                    : GraphSource.Generators.Parse(graph),
            },
        };
        each.Settings.Validate();
        return each.Settings.Identity == identity
            ? each
            : throw new InvalidDataException(
                "its settings were edited, and further runs would not match those in the folder"
            );
    }

    private static JsonArray ListAt(JsonNode? json, string key) => json?[key] as JsonArray ?? throw Missing(key);

    private static T Get<T>(JsonNode? json, string key) =>
        json?[key] is JsonValue value && value.TryGetValue(out T? typed) ? typed : throw Missing(key);

    private static InvalidDataException Missing(string key) => new($"'{key}' is missing or of the wrong type");
}

using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using SsEa.Actors.Checkpoints;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Studies.Plans;

namespace SsEa.Studies.Results;

/// <summary>
/// A folder's <see cref="Plan"/> as <c>manifest.json</c>, beside its copies of the user's files.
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

    /// <summary>Whether two paths lead to one result folder, or to copies of one, however they are linked.</summary>
    public static bool AreSame(string folder, string other) =>
        IsIn(other) && File.ReadAllText(Path.Combine(folder, Name)) == File.ReadAllText(Path.Combine(other, Name));

    public static void Write(string folder, Plan plan)
    {
        var copies = new InputCopies(folder);
        var json = new JsonObject
        {
            ["format"] = Format,
            ["format_version"] = FormatVersion,
            ["program_version"] = Product.Version,
            ["random_stream_version"] = RandomStream.Version,
            ["trace_version"] = TraceFolder.Version,
            ["written"] = DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture),
            ["runs"] = plan.Runs,
        };
        if (plan.IsStudy)
        {
            json["title"] = plan.Title;
            json["seeds_version"] = Plan.SeedsVersion;
            json["paper_parts"] = new JsonArray([.. plan.PaperParts.Select(part => JsonValue.Create(part))]);
            json["cases"] = new JsonArray([.. plan.Cases.Select(each => StoredCase.Write(each, copies))]);
            json["rounds"] = new JsonArray([.. plan.Rounds.Select(Write)]);
        }
        else
        {
            json["settings"] = StoredCase.Write(plan.Cases[0], copies);
        }

        if (plan.ExpectedDigest is not null)
        {
            json["replay"] = new JsonObject
            {
                ["run"] = plan.FirstRun,
                ["replicate"] = plan.Rounds[0].FirstReplicate,
                ["digest"] = plan.ExpectedDigest,
            };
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
            return Read(JsonNode.Parse(File.ReadAllText(path)), new InputCopies(folder));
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

    private static JsonObject Write(Round round) =>
        new()
        {
            ["cases"] = new JsonArray([.. round.Cases.Select(index => JsonValue.Create(index))]),
            ["first_replicate"] = round.FirstReplicate,
            ["replicates"] = round.Replicates,
        };

    private static Plan Read(JsonNode? json, InputCopies copies)
    {
        if (Get<string>(json, "format") != Format)
        {
            throw new InvalidDataException($"its format is not '{Format}'");
        }

        if (
            Get<int>(json, "format_version") != FormatVersion
            || Get<int>(json, "random_stream_version") != RandomStream.Version
            || Get<int>(json, "trace_version") != TraceFolder.Version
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
                [.. cases.Select(each => ReadCase(each, copies))],
                [.. ListAt(json, "rounds").Select(ReadRound)]
            )
            {
                PaperParts = [.. ListAt(json, "paper_parts").Select(part => $"{part}")],
            }
            : Plan.Of(ReadCase(json["settings"], copies), Get<int>(json, "runs"));
        if (json["replay"] is { } replay && !plan.IsStudy)
        {
            plan = plan with
            {
                Rounds = [new Round([0], Get<int>(replay, "replicate"), 1)],
                FirstRun = Get<int>(replay, "run"),
                ExpectedDigest = Get<string>(replay, "digest"),
            };
        }

        bool isSound = plan.Rounds.All(round =>
            round is { Replicates: > 0, FirstReplicate: >= 0 }
            && round.Cases.All(index => (uint)index < plan.Cases.Length)
        );
        return isSound && plan.FirstRun >= 0 && plan.FirstRun + plan.Rounds.Sum(round => round.Runs) <= Limits.Runs
            ? plan
            : throw new InvalidDataException($"it must list at most {Limits.Runs} runs, of its own cases");
    }

    private static Round ReadRound(JsonNode? json) =>
        new(
            [.. ListAt(json, "cases").Select(index => index?.GetValue<int>() ?? -1)],
            Get<int>(json, "first_replicate"),
            Get<int>(json, "replicates")
        );

    private static RunSettings ReadCase(JsonNode? json, InputCopies copies) =>
        StoredCase.Read(json as JsonObject ?? throw Missing("settings"), copies);

    private static JsonArray ListAt(JsonNode? json, string key) => json?[key] as JsonArray ?? throw Missing(key);

    private static T Get<T>(JsonNode? json, string key) =>
        json?[key] is JsonValue value && value.TryGetValue(out T? typed) ? typed : throw Missing(key);

    private static InvalidDataException Missing(string key) => new($"'{key}' is missing or of the wrong type");
}

using SsEa.Files.Networks.Formats;
using SsEa.Files.Text;
using SsEa.Graphs;

namespace SsEa.Files.Networks;

/// <summary>How to read a graph file.</summary>
/// <param name="Format">The name of its format, or null to detect it.</param>
/// <param name="LargestComponent">Whether to drop every node outside the largest component.</param>
internal readonly record struct GraphReading(string? Format = null, bool LargestComponent = false);

/// <summary>
/// Reads a user's graph file. <c>docs/graph-files.md</c> has the rules. What could mean something else is refused or
/// noted, because a misread graph gives wrong results quietly.
/// </summary>
internal static class NetworkFile
{
    public static IReadOnlyList<string> FormatNames { get; } = [.. GraphFormat.All.Select(format => format.Name)];

    /// <summary>The one of <see cref="FormatNames"/> that a user's word stands for.</summary>
    public static string FormatNamed(string optionName, string text) => GraphFormat.Named(optionName, text).Name;

    public static NamedGraph Read(string path, GraphReading reading = default) =>
        Connectivity.Settle(ReadWhole(path, reading.Format), reading.LargestComponent);

    private static NamedGraph ReadWhole(string path, string? formatName)
    {
        var chosen = formatName is null ? null : GraphFormat.Named("--graph-format", formatName);
        using var file = new TextFile(path, allowsLegacy: true) { LongestLine = FileLimits.Row };
        var input = new GraphInput(file, new FileHead(file), new NetworkBuilder(path, file), chosen is not null);
        (chosen ?? Detect(path, input)).Read(input);
        if (file.UsedLegacy)
        {
            input.Network.Note("The file is not all UTF-8, so the rest was read as Windows-1252. Check the names.");
        }

        if (file.EndsInWord)
        {
            input.Network.Note($"Line {file.LineNumber}, the last, has no line end. Check that it is not cut short.");
        }

        return input.Network.Build();
    }

    /// <summary>The content decides, and the name only where the content leaves room.</summary>
    private static GraphFormat Detect(string path, GraphInput input)
    {
        var head = input.Head;
        var byName = GraphFormat.OfPath(path);
        var format = GraphFormat.All.FirstOrDefault(each => each.Recognises(head));
        if (format is null)
        {
            OtherFormats.Refuse(path, input);
            bool isUnseen = head.Rows.Count == 0 && !head.IsWhole;
            if (isUnseen && byName is null)
            {
                throw input.File.Refusal("too many comments to tell the format. Give --graph-format");
            }

            format = byName is not null && (isUnseen || byName.MayBe(head)) ? byName : EdgeTables.Plain;
        }

        // METIS has no mark of its own, so finding it by content is worth saying too.
        if (format != byName && (byName is { IsTable: false } || format == Metis.Format))
        {
            input.Network.Note($"Read the file as {format.Title}, by its content. --graph-format overrides that.");
        }

        return format;
    }
}

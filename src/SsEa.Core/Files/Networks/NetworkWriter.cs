using System.IO.Compression;
using System.Text;
using SsEa.Files.Packing;
using SsEa.Specs;

namespace SsEa.Files.Networks;

/// <summary>Writes a graph file, which appears whole or not at all.</summary>
internal static class NetworkWriter
{
    /// <summary>Returns what the format could not keep, in sentences for the user.</summary>
    /// <param name="path">The file, which is gzipped if it ends in <c>.gz</c>.</param>
    /// <param name="graph">What to write.</param>
    /// <param name="format">
    /// One of <see cref="NetworkFile.WrittenFormatNames"/>, or null to go by the extension.
    /// </param>
    /// <param name="overwrite">Whether a file that exists may be replaced.</param>
    public static IReadOnlyList<string> Write(
        string path,
        GraphExport graph,
        string? format = null,
        bool overwrite = false
    )
    {
        var chosen = Check(path, format, overwrite);
        if (graph.Attributes.Length > 0 && !chosen.HoldsAttributes)
        {
            var able = GraphFormat.All.Where(each => each.HoldsAttributes).Select(each => each.Name);
            throw new InputException(
                $"Node attributes cannot be written as {chosen.Title}. Use {Spelling.List(able)}."
            );
        }

        string target = TargetOf(path),
            draft = Path.Combine(Path.GetDirectoryName(target)!, $".ssea-{Path.GetRandomFileName()}.tmp");
        var file = Create(draft, path);
        try
        {
            List<string> warnings;
            using (file)
            {
                warnings = Fill(file, Compression.OfPath(path) is { Extension: ".gz" }, graph, chosen);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite);
            return warnings;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Refuses what <see cref="Write"/> would refuse of these, before any work goes into a graph.</summary>
    public static GraphFormat Check(string path, string? format, bool overwrite)
    {
        string name = Spelling.Quote(path);
        if (path.Length == 0 || Path.EndsInDirectorySeparator(path) || Directory.Exists(path) || IsDevice(path))
        {
            throw new InputException($"{name} must be the name of an ordinary file, not of a folder or a device.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(TargetOf(path))))
        {
            throw new InputException($"The folder of {name} does not exist.");
        }

        if (File.Exists(path) && !overwrite)
        {
            throw new InputException($"{name} already exists. Add --overwrite to replace it.");
        }

        if (format is null && Compression.OfPath(path) is { Extension: not ".gz" } compression)
        {
            throw new InputException($"{name} names {compression.Name}, but only gzip can be written. End it in .gz.");
        }

        var chosen = format is null ? GraphFormat.OfPath(path) : GraphFormat.Named("--format", format);
        return chosen is { Write: not null }
            ? chosen
            : throw new InputException(
                (
                    chosen is null
                        ? $"The name {name} does not tell a format. "
                        : $"SsEa reads {chosen.Title}, but does not write it. "
                )
                    + "End it in "
                    + $"{Spelling.List(GraphFormat.Written.Select(each => each.Extensions[0]))}, or give --format."
            );
    }

    /// <summary>A link stays, and the file that it leads to is replaced.</summary>
    private static string TargetOf(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    /// <summary>Moving the draft there would replace the device itself.</summary>
    private static bool IsDevice(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd"
        || Path.GetDirectoryName(TargetOf(path)) is "/dev";

    private static FileStream Create(string draft, string path)
    {
        try
        {
            return new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new InputException($"You may not write in the folder of {Spelling.Quote(path)}.", error);
        }
    }

    private static List<string> Fill(Stream file, bool isGzipped, GraphExport graph, GraphFormat format)
    {
        using var gzip = isGzipped ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null;
        using var text = new StreamWriter(gzip ?? file, new UTF8Encoding(false), 1 << 15, leaveOpen: true);
        text.NewLine = "\n";
        var output = new GraphOutput(graph, format, text);
        format.Write!(output);
        return output.Warnings;
    }
}

using SsEa.Files.Networks.Formats;
using SsEa.Files.Networks.Tables;
using SsEa.Files.Packing;
using SsEa.Files.Text;
using SsEa.Graphs;
using SsEa.Specs;

namespace SsEa.Files.Networks;

/// <summary>
/// Reads a user's graph file. <c>docs/graph-files.md</c> has the rules. What could mean something else is refused or
/// noted, because a misread graph gives wrong results quietly.
/// </summary>
internal static class NetworkFile
{
    public static IReadOnlyList<string> FormatNames { get; } = [.. GraphFormat.All.Select(format => format.Name)];

    public static IEnumerable<string> WrittenFormatNames => GraphFormat.Written.Select(format => format.Name);

    /// <summary>The one of <see cref="FormatNames"/> that a user's word stands for.</summary>
    public static string FormatNamed(string optionName, string text) => GraphFormat.Named(optionName, text).Name;

    /// <summary>The one spelling of a user's choice of columns.</summary>
    public static string ColumnsNamed(string optionName, string text) =>
        string.Join(',', ColumnChoice.Parse(optionName, text).Words);

    public static NamedGraph Read(string path, GraphReading reading = default)
    {
        using var file = new TextFile(path, allowsLegacy: true, new Archive(reading.Member, MemberNames.OfGraphs));
        return Connectivity.Settle(Read(path, file, reading), reading.LargestComponent);
    }

    /// <summary>All components of the network in a file that is open.</summary>
    public static NamedGraph Read(string path, TextFile file, GraphReading reading)
    {
        var chosen = reading.Format is null ? null : GraphFormat.Named("--graph-format", reading.Format);
        Values.Require("--graph-skip", reading.Skip ?? 0, 0, int.MaxValue);
        file.LongestLine = FileLimits.Row;
        file.Skip(reading.Skip ?? 0);
        var network = new NetworkBuilder(path, reading, file);
        var input = new GraphInput(file, new FileHead(file), network, chosen is not null);
        var format = chosen ?? Detect(input);
        if (!format.IsTable && reading.OptionForTables is { } option)
        {
            throw new InputException(
                $"{option} is for tables, but {Spelling.Quote(file.Name)} is read as {format.Title}."
            );
        }

        if (reading.Member is not null && file.Member is null && format != Ucinet.Format)
        {
            throw new InputException(
                $"--graph-member is for an archive, a workbook or UCINET DL, and {Spelling.Quote(file.Name)} is none."
            );
        }

        format.Read(input);
        network.ReadAs =
            (file.Member is { } member ? $"{(member.IsSheet ? "sheet " : "")}{Spelling.Quote(member.Name)}: " : "")
            + (network.ReadAs ?? format.Title);
        if (file.UsedLegacy)
        {
            network.Note("The file is not all UTF-8, so the rest was read as Windows-1252. Check the names.");
        }

        if (file.EndsInWord)
        {
            network.Note($"Line {file.LineNumber}, the last, has no line end. Check that it is not cut short.");
        }

        return network.Build();
    }

    /// <summary>The content decides, and the name only where the content leaves room.</summary>
    private static GraphFormat Detect(GraphInput input)
    {
        var head = input.Head;

        // Whoever names columns has a table, and METIS is only a guess.
        bool IsPossible(GraphFormat each) => each != Metis.Format || input.Reading.OptionForTables is null;
        var byName = GraphFormat.OfPath(input.File.Name);
        var format = GraphFormat.All.FirstOrDefault(each => IsPossible(each) && each.Recognises(head));
        if (format is null)
        {
            OtherFormats.Refuse(input);
            bool isUnseen = head.Rows.Count == 0 && !head.IsWhole;
            if (isUnseen && byName is null)
            {
                throw input.File.Refusal("too many comments to tell the format. Give --graph-format");
            }

            bool isTable =
                input.Reading.Columns is not null || (input.Reading.Bipartite && byName is { IsTable: false });
            format = byName is not null && !isTable && (isUnseen || byName.MayBe(head)) ? byName : EdgeTables.Plain;
        }

        // METIS has no mark of its own, so finding it by content is worth saying too.
        if (format != byName && (byName is { IsTable: false } || format == Metis.Format))
        {
            input.Network.Note($"Read the file as {format.Title}, by its content. --graph-format overrides that.");
        }

        return format;
    }
}

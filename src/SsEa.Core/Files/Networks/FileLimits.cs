using SsEa.Files.Text;

namespace SsEa.Files.Networks;

/// <summary>The limits on a graph file. <c>docs/graph-files.md</c> lists them for users.</summary>
internal static class FileLimits
{
    /// <summary>Each has a name in memory, so a file may have fewer than a generator.</summary>
    public const int Nodes = 100_000_000;

    /// <summary>A header of a few bytes must not cost gigabytes.</summary>
    public const int UnlistedNodes = 10_000_000;

    public const int NameLength = 4096;

    /// <summary>Any sum of such weights is still finite.</summary>
    public const double Weight = 1e290;

    /// <summary>In bytes, as a JSON file is held in memory while it is read.</summary>
    public const int Json = 1 << 30;

    /// <summary>In characters, for a line that holds one edge.</summary>
    public const int Row = 1 << 20;

    /// <summary>In characters, for a line that holds all of a node's neighbours.</summary>
    public const int List = TextFile.MostInALine;

    /// <summary>In characters, for a word or string of GML and a tag or text of XML, which may be a picture.</summary>
    public const int Token = 1 << 23;

    /// <summary>Of a table, and the names in an XML tag.</summary>
    public const int Columns = 4096;

    /// <summary>A wider table without a header is more likely a matrix than a list of edges.</summary>
    public const int UnnamedColumns = 16;

    public const int TitleRows = 20;

    /// <summary>Of GML lists and XML elements.</summary>
    public const int Depth = 100;

    /// <summary>How many characters are looked at to tell the format and a table's layout.</summary>
    public const int Head = 1 << 20;

    /// <summary>The complete graph costs nothing to hold, but would fill any disk.</summary>
    public const int ExportedCompleteNodes = 15_000;
}

using SsEa.Files.Text;

namespace SsEa.Files.Networks;

/// <summary>The first lines of a file, from which its format and layout are told before it is read.</summary>
internal sealed class FileHead
{
    private const int MostRows = 2000;

    public FileHead(TextFile file)
    {
        var rest = file.Peek(FileLimits.Head);
        bool isAll = rest.Length < FileLimits.Head;
        Text = rest.ToString();
        Skipped = file.LineNumber;
        while (!rest.IsEmpty && Rows.Count < MostRows)
        {
            int end = rest.IndexOfAny('\r', '\n');
            if (end < 0 && !isAll && Rows.Count > 0)
            {
                break;
            }

            var line = new Line(
                Skipped + Lines.Count + 1,
                (end < 0 ? rest : rest[..end]).TrimStart('\uFEFF').ToString()
            );
            Lines.Add(line);
            if (line.Text.AsSpan().Trim() is not ([] or ['#' or '%', ..] or "\u001A"))
            {
                Rows.Add(line);
            }

            rest = end < 0 ? [] : rest[(end + (rest[end..].StartsWith("\r\n") ? 2 : 1))..];
        }

        IsWhole = isAll && rest.IsEmpty;
        First = Rows.Count > 0 ? Rows[0].Text.Trim() : "";
    }

    /// <summary>The first characters, which may be more than those of the <see cref="Lines"/>.</summary>
    public string Text { get; }

    /// <summary>How many lines above them the user has had passed over.</summary>
    public int Skipped { get; }

    public List<Line> Lines { get; } = [];

    /// <summary>The lines that are neither blank nor comments.</summary>
    public List<Line> Rows { get; } = [];

    /// <summary>Whether the file has no more lines than these.</summary>
    public bool IsWhole { get; }

    /// <summary>The first row, trimmed, or nothing.</summary>
    public string First { get; }

    /// <summary>The comments and blank lines above the first row.</summary>
    public IEnumerable<Line> Preamble => Lines.Take(Rows.Count > 0 ? Rows[0].Number - Skipped - 1 : Lines.Count);

    internal readonly record struct Line(int Number, string Text)
    {
        public string[] Words => Text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
    }
}

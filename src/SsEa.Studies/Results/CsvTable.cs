using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using SsEa.Actors.Checkpoints;
using SsEa.Specs;

namespace SsEa.Studies.Results;

/// <summary>
/// A CSV file whose rows start with a run's number, and to which each run appends all its rows at once.
/// </summary>
internal sealed class CsvTable(string path, string[] header)
{
    private const int BufferBytes = 1 << 16;

    private static readonly CsvConfiguration Dialect = new(CultureInfo.InvariantCulture)
    {
        NewLine = "\n",
        ShouldQuote = cell => Cells.NeedsQuotes(cell.Field),
    };

    public long Length => new FileInfo(path).Length;

    public bool HasRows => File.Exists(path) && Length > HeaderLine.Length;

    private byte[] HeaderLine => Encoding.UTF8.GetBytes(string.Join(',', header) + "\n");

    /// <summary>The cells of one row.</summary>
    public static string[] Split(string row)
    {
        using var parser = new CsvParser(new StringReader(row), Dialect with { BadDataFound = null });
        return parser.Read() ? parser.Record! : [];
    }

    public void Create() => File.WriteAllBytes(path, HeaderLine);

    public void Append(IEnumerable<string[]> rows, bool toDisk)
    {
        using var file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
        using var csv = new CsvWriter(new StreamWriter(file, bufferSize: BufferBytes), Dialect);
        foreach (string[] row in rows)
        {
            Array.ForEach(row, csv.WriteField);
            csv.NextRecord();
        }

        csv.Flush();
        file.Flush(toDisk);
    }

    public void Truncate(long length)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.Read);
        file.SetLength(length);
    }

    /// <summary>
    /// Where each run's complete rows are, in the file's order. A last row that was cut short is left out.
    /// </summary>
    public List<RunRows> LocateRuns()
    {
        using var file = OpenPastHeader();
        var stretches = new List<RunRows>();
        var start = file.Position;
        var position = file.Position;
        long run = 0L;
        bool inFirstCell = true;
        bool inQuotes = false;
        while (file.ReadByte() is >= 0 and int next)
        {
            position++;
            if (inFirstCell)
            {
                inFirstCell = next != ',';
                run =
                    !inFirstCell ? run
                    : next is >= '0' and <= '9' && run < Limits.Runs ? (10 * run) + next - '0'
                    : throw Altered(stretches.Sum(each => each.Rows) + 2);
            }
            else if (next == '"')
            {
                inQuotes = !inQuotes;
            }
            else if (next == '\n' && !inQuotes)
            {
                if (stretches is not [.., var last] || last.Run != run)
                {
                    stretches.Add(new RunRows((int)run, start, start, 0));
                }

                stretches[^1] = stretches[^1] with { End = position, Rows = stretches[^1].Rows + 1 };
                start = position;
                run = 0;
                inFirstCell = true;
            }
        }

        return stretches;
    }

    /// <summary>The rows that are complete now. A table that is not there has none.</summary>
    public IEnumerable<string[]> Read()
    {
        if (!HasRows)
        {
            yield break;
        }

        var dialect = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            BadDataFound = null,
            BufferSize = BufferBytes,
        };
        using var parser = new CsvParser(new StreamReader(OpenPastHeader()), dialect);
        while (parser.Read() && parser.RawRecord.EndsWith('\n'))
        {
            yield return parser.Record!;
        }
    }

    /// <summary>
    /// Leaves only the rows of some runs, in the order of the runs. The file is replaced whole or not at all.
    /// </summary>
    public void Keep(RunSet runs)
    {
        var found = LocateRuns();
        RunRows[] kept = [.. found.Where(stretch => runs.Contains(stretch.Run)).OrderBy(stretch => stretch.Run)];
        if (kept.SequenceEqual(found.Take(kept.Length)))
        {
            Truncate(kept is [.., var last] ? last.End : HeaderLine.Length);
            return;
        }

        using var draft = new FileDraft(path);
        using (var file = OpenPastHeader())
        {
            draft.Stream.Write(HeaderLine);
            byte[] buffer = new byte[BufferBytes];
            foreach (var stretch in kept)
            {
                file.Position = stretch.Start;
                while (file.Position < stretch.End)
                {
                    var piece = buffer.AsSpan(0, (int)Math.Min(buffer.Length, stretch.End - file.Position));
                    file.ReadExactly(piece);
                    draft.Stream.Write(piece);
                }
            }
        }

        draft.Publish();
    }

    /// <summary>
    /// The error for a file that another program has saved. Adding to it could mix two dialects, so it is left alone.
    /// </summary>
    public InputException Altered(int? line) =>
        new(
            $"In {Spelling.Quote(path)}{(line is null ? "" : $", line {line}")}: this is not what SsEa wrote. "
                + "Restore the file, or start the runs again in a new folder."
        );

    private FileStream OpenPastHeader()
    {
        var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            BufferBytes
        );
        byte[] line = new byte[HeaderLine.Length];
        file.ReadAtLeast(line, line.Length, throwOnEndOfStream: false);
        if (!line.SequenceEqual(HeaderLine))
        {
            file.Dispose();
            throw Altered(1);
        }

        return file;
    }

    /// <summary>Consecutive rows of one run, and the bytes that they take.</summary>
    internal readonly record struct RunRows(int Run, long Start, long End, int Rows);
}

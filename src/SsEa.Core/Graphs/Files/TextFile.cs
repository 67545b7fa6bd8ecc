using System.Text;
using SsEa.Specs;

namespace SsEa.Graphs.Files;

/// <summary>
/// A user's text file, read line by line: UTF-8, or UTF-16 or UTF-32 with a byte-order mark, with any line ending.
/// Whatever goes wrong becomes an <see cref="InputException"/> that names the file and the line.
/// </summary>
internal sealed class TextFile : IDisposable
{
    private const int LongestLine = 65_536;
    private const int LongestWhole = 1 << 24;

    private readonly string _path;
    private readonly StreamReader _reader;
    private readonly char[] _buffer = new char[2 * LongestLine];
    private int _start;
    private int _end;
    private bool _afterReturn;

    public TextFile(string path)
    {
        _path = path;
        try
        {
            _reader = Directory.Exists(path)
                ? throw new InputException($"{Spelling.Quote(path)} is a folder, not a file.")
                : new StreamReader(path, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, LongestLine);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"There is no file {Spelling.Quote(path)}.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unreadable(error);
        }
    }

    public int LineNumber { get; private set; }

    /// <summary>The whole of a small file, with every line ended by a line feed.</summary>
    public static string ReadAll(string path)
    {
        using var file = new TextFile(path);
        var text = new StringBuilder();
        while (file.TryReadLine(out var line))
        {
            if (text.Length >= LongestWhole)
            {
                throw file.Refusal($"the file has more than {LongestWhole} characters");
            }

            file.RequireDecoded(line);
            text.Append(line).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Gives the next line, which is valid until the next call.</summary>
    public bool TryReadLine(out ReadOnlySpan<char> line)
    {
        if (_afterReturn && (_start < _end || Refill()) && _buffer[_start] == '\n')
        {
            _start++;
        }

        int length;
        while ((length = Unread.IndexOfAny('\r', '\n')) < 0 && Unread.Length <= LongestLine && Refill()) { }

        if (length < 0 && Unread.IsEmpty)
        {
            line = default;
            return false;
        }

        line = length < 0 ? Unread : Unread[..length];
        _afterReturn = length >= 0 && Unread[length] == '\r';
        _start += length < 0 ? line.Length : length + 1;
        LineNumber++;
        if (line.Contains('\0'))
        {
            throw Refusal("this is not plain text. Unpack the file, or save it as UTF-8");
        }

        // Files that were joined end to end have a byte-order mark where each began.
        line =
            line.Length <= LongestLine
                ? line.TrimStart('\uFEFF')
                : throw Refusal($"the line is longer than {LongestLine} characters");
        return true;
    }

    /// <summary>
    /// Refuses text that holds bytes which the file's encoding lacks. Guessing a code page could merge names.
    /// </summary>
    public void RequireDecoded(ReadOnlySpan<char> text)
    {
        if (text.Contains('\uFFFD'))
        {
            throw Refusal($"{Spelling.Quote(text.ToString())} is not valid UTF-8. Save the file as UTF-8");
        }
    }

    /// <summary>The error for the line that was read last.</summary>
    public InputException Refusal(string reason) => new($"In {Spelling.Quote(_path)}, line {LineNumber}: {reason}.");

    public void Dispose() => _reader.Dispose();

    private Span<char> Unread => _buffer.AsSpan(_start.._end);

    private bool Refill()
    {
        Unread.CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        try
        {
            int read = _reader.Read(_buffer.AsSpan(_end));
            _end += read;
            return read > 0;
        }
        catch (IOException error)
        {
            throw Unreadable(error);
        }
    }

    private InputException Unreadable(Exception error) =>
        new($"Cannot read {Spelling.Quote(_path)}: {error.Message}", error);
}

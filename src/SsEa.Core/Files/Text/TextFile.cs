using System.Runtime.CompilerServices;
using System.Text;
using SsEa.Files.Packing;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Files.Text;

/// <summary>
/// A user's text file, read once from start to end: UTF-8, UTF-16 or UTF-32, compressed or not, with any line ending.
/// Whatever goes wrong becomes an <see cref="InputException"/> that names the file and the line.
/// </summary>
internal sealed class TextFile : IDisposable
{
    /// <summary>The most that <see cref="LongestLine"/> may be.</summary>
    public const int MostInALine = 1 << 28;

    private const int LongestWhole = 1 << 24;
    private const char Mark = '\uFEFF';
    private const char EndOfDosFile = '\u001A';

    private readonly DecodedFile _source;
    private char[] _buffer = new char[1 << 15];
    private int _start;
    private int _end;
    private bool _afterReturn;

    /// <param name="path">The file, or a pipe.</param>
    /// <param name="allowsLegacy">Whether bytes that are not UTF-8 are read as Windows-1252.</param>
    /// <param name="archive">Chooses a member, if the file may be an archive.</param>
    public TextFile(string path, bool allowsLegacy = false, Archive? archive = null)
    {
        Name = path;
        if (Directory.Exists(path))
        {
            throw new InputException($"{Spelling.Quote(path)} is a folder, not a file.");
        }

        try
        {
            var file = UserFile.Open(path);
            file = archive?.Choose(file) ?? file;
            Name = file.Name;
            Member = file.Member;
            _source = new DecodedFile(file, allowsLegacy);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"There is no file {Spelling.Quote(path)}.", error);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or InvalidDataException)
        {
            throw Unreadable(error);
        }
    }

    /// <summary>Text from memory.</summary>
    public TextFile(string name, byte[] text)
    {
        Name = name;
        _source = new DecodedFile(UserFile.Of(name, new MemoryStream(text)), allowsLegacy: false);
    }

    /// <inheritdoc cref="UserFile.Name"/>
    public string Name { get; }

    /// <inheritdoc cref="UserFile.Member"/>
    public Member? Member { get; }

    public int LineNumber { get; private set; }

    public int LongestLine { get; set; } = 65_536;

    /// <summary>Whether the file ends with the last word that was read, so that the word may be incomplete.</summary>
    public bool EndsInWord { get; private set; }

    public bool UsedLegacy => _source.UsedLegacy;

    private Span<char> Unread
    {
        [MethodImpl(Compile.Inline)]
        get => _buffer.AsSpan(_start, _end - _start);
    }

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

        int length = FindLineEnd();
        if (Unread.IsEmpty)
        {
            line = default;
            return false;
        }

        LineNumber++;
        if (length > LongestLine)
        {
            throw Refusal($"the line is longer than {LongestLine} characters");
        }

        line = Unread[..length];
        bool isEnded = length < Unread.Length;
        if (isEnded && Unread[length] == '\0')
        {
            throw Refusal("this is not plain text. Unpack the file, or save it as UTF-8");
        }

        _afterReturn = isEnded && Unread[length] == '\r';
        _start += isEnded ? length + 1 : length;

        // Files that were joined end to end have a byte-order mark where each began.
        line = isEnded ? line.TrimStart(Mark) : line.TrimStart(Mark).TrimEnd(EndOfDosFile);
        EndsInWord = !isEnded && line is [.., not (' ' or '\t' or '"')];
        if (!_source.IsUtf8)
        {
            RequireDecoded(line);
        }

        return true;
    }

    /// <summary>Passes over so many lines, with the whole of the last one's end.</summary>
    public void Skip(int lines)
    {
        while (LineNumber < lines && TryReadLine(out _)) { }

        if (_afterReturn && Peek(1) is ['\n'])
        {
            _start++;
        }

        _afterReturn = false;
    }

    /// <summary>Shows so many characters without reading them, or fewer if the file ends there.</summary>
    public ReadOnlySpan<char> Peek(int count)
    {
        while (Unread.Length < count && Refill()) { }

        return Unread[..Math.Min(count, Unread.Length)];
    }

    /// <summary>Gives the next characters, or none at the end, for formats to which lines mean nothing.</summary>
    public int Read(Span<char> block)
    {
        var next = Peek(block.Length);
        next.CopyTo(block);
        _start += next.Length;
        LineNumber += next.Count('\n');
        return next.Length;
    }

    /// <summary>
    /// Refuses text that holds bytes which the file's encoding lacks. Guessing a code page could merge names.
    /// </summary>
    public void RequireDecoded(ReadOnlySpan<char> text)
    {
        if (text.Contains('\uFFFD'))
        {
            string encoding = _source.IsUtf8 ? "UTF-8" : "in the file's encoding";
            throw Refusal($"{Spelling.Quote(text.ToString())} is not valid {encoding}. Save the file as UTF-8");
        }
    }

    /// <summary>The error for the line that was read last.</summary>
    public InputException Refusal(string reason) => Refusal(reason, LineNumber);

    public InputException Refusal(string reason, int line) =>
        new($"In {Spelling.Quote(Name)}, line {Math.Max(1, line)}: {reason}.");

    /// <summary>The error for text that stands where something else must.</summary>
    public InputException Unexpected(string expected, ReadOnlySpan<char> found, int? line = null) =>
        Refusal(
            $"expected {expected}, but found {(found.IsEmpty ? "nothing" : Spelling.Quote(found.ToString()))}",
            line ?? LineNumber
        );

    public void Dispose() => _source.Dispose();

    private int FindLineEnd()
    {
        int searched = 0;
        do
        {
            if (Unread[searched..].IndexOfAny('\r', '\n', '\0') is >= 0 and var at)
            {
                return searched + at;
            }

            searched = Unread.Length;
        } while (searched <= LongestLine && Refill());

        return searched;
    }

    private bool Refill()
    {
        if (_end == _buffer.Length)
        {
            // The last doubling is cut to fit, so that the longest line does not cost twice its size.
            char[] next =
                Unread.Length > _buffer.Length / 2
                    ? new char[Math.Min(2 * _buffer.Length, MostInALine + LongestWhole)]
                    : _buffer;
            Unread.CopyTo(next);
            _buffer = next;
            _end -= _start;
            _start = 0;
        }

        try
        {
            int read = _source.Read(_buffer.AsSpan(_end));
            _end += read;
            if (read == 0 && _source.Fault is { } fault)
            {
                throw Refusal(fault, LineNumber + Unread.Count('\n') + 1);
            }

            return read > 0;
        }
        catch (IOException error)
        {
            throw Unreadable(error);
        }
    }

    private InputException Unreadable(Exception error) =>
        new($"Cannot read {Spelling.Quote(Name)}: {Spelling.OneLine(error.Message)}", error);
}

using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using SsEa.Vectors;

namespace SsEa.Studies.Tables;

/// <summary>
/// Writes CSV cells straight to bytes. A trace has millions of rows, and the string for each cell that a CSV library
/// wants would cost more than the run itself.
/// </summary>
internal sealed class CsvRowWriter : IDisposable
{
    private const int LongestNumber = 32;

    private readonly FileStream _file;
    private byte[] _buffer = new byte[1 << 16];
    private int _filled;

    /// <summary>Opens a file and cuts it to a length. If that leaves nothing, it starts with the heading.</summary>
    public CsvRowWriter(string path, long length, string heading)
    {
        _file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 1 << 16);
        _file.SetLength(length);
        _file.Position = length;
        if (length == 0)
        {
            Add(heading).End();
        }
    }

    /// <summary>A count or a number of something. −1 stands for none, and gives an empty cell.</summary>
    [MethodImpl(Compile.Stage)]
    public CsvRowWriter Add(long number)
    {
        int written = 0;
        var room = Room(LongestNumber);
        if (number >= 0)
        {
            Utf8Formatter.TryFormat(number, room, out written);
        }

        return Close(written);
    }

    /// <summary>The shortest digits that read back exactly. NaN gives an empty cell.</summary>
    [MethodImpl(Compile.Stage)]
    public CsvRowWriter Add(double number)
    {
        if (double.IsNaN(number) || (number is >= 0 and < int.MaxValue && double.IsInteger(number)))
        {
            return Add(double.IsNaN(number) ? -1 : (long)number);
        }

        Utf8Formatter.TryFormat(number, Room(LongestNumber), out int written);
        return Close(written);
    }

    /// <summary>Text that is already fit for a cell.</summary>
    [MethodImpl(Compile.Stage)]
    public CsvRowWriter Add(string text) => Close(Encoding.UTF8.GetBytes(text, Room((3 * text.Length) + 1)));

    public void End() => _buffer[_filled - 1] = (byte)'\n';

    /// <summary>The file, with all rows handed to it.</summary>
    public FileStream Flushed()
    {
        _file.Write(_buffer, 0, _filled);
        _filled = 0;
        return _file;
    }

    public void Dispose()
    {
        try
        {
            _file.Dispose();
        }
        catch (IOException)
        {
            // A full disk refuses the rest again. It lies beyond the last mark, so it would be cut off anyway.
        }
    }

    [MethodImpl(Compile.Inline)]
    private Span<byte> Room(int bytes)
    {
        if (_filled + bytes > _buffer.Length)
        {
            Flushed();
            _buffer = bytes > _buffer.Length ? new byte[bytes] : _buffer;
        }

        return _buffer.AsSpan(_filled);
    }

    [MethodImpl(Compile.Inline)]
    private CsvRowWriter Close(int written)
    {
        _buffer[_filled + written] = (byte)',';
        _filled += written + 1;
        return this;
    }
}

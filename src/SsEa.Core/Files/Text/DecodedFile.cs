using System.Text;
using System.Text.RegularExpressions;
using SsEa.Files.Packing;
using SsEa.Specs;

namespace SsEa.Files.Text;

/// <summary>A file's characters, decoded as its first bytes suggest.</summary>
internal sealed partial class DecodedFile : IDisposable
{
    private readonly UserFile _file;
    private readonly LegacyFallback _legacy = new();
    private readonly StreamReader _reader;

    /// <exception cref="InvalidDataException">The file is not text. The message says what it is.</exception>
    public DecodedFile(UserFile file, bool allowsLegacy)
    {
        _file = file;
        try
        {
            var bytes = file.Bytes;
            RefuseArchive(file);
            var encoding = Wide(bytes.Head) ?? Declared(bytes.Head);
            IsUtf8 = encoding is null;
            encoding ??= allowsLegacy
                ? Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, _legacy)
                : Encoding.UTF8;
            _reader = new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: false, UserFile.BufferBytes);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public bool IsUtf8 { get; }

    public bool UsedLegacy => _legacy.WasUsed;

    /// <summary>Why the characters ended early, if they did.</summary>
    public string? Fault => _file.Fault;

    public int Read(Span<char> buffer) => _reader.Read(buffer);

    public void Dispose() => _reader.Dispose();

    private static void RefuseArchive(UserFile file)
    {
        string? kind = file.Bytes.Head switch
        {
            _ when file.IsZip => "a zip archive or a workbook",
            _ when file.IsTar => "a tar archive",
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "an Excel workbook in the old format, or with a password",
            [0x37, 0x7A, 0xBC, 0xAF, ..] => "a 7z archive",
            var head when Compression.Of(head) is not null => "packed twice",
            _ => null,
        };
        if (kind is not null)
        {
            throw new InvalidDataException($"it is {kind}, not plain text. Unpack it, or save it as text.");
        }
    }

    /// <summary>UTF-16 or UTF-32, by its mark or else by the zero bytes that ASCII characters have in it.</summary>
    private static Encoding? Wide(ReadOnlySpan<byte> head)
    {
        Span<int> zeros = [0, 0];
        for (int at = 0; at < head.Length; at++)
        {
            zeros[at % 2] += head[at] == 0 ? 1 : 0;
        }

        int many = Math.Max(2, head.Length / 16);
        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, > 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, > 0, 0, 0, 0, > 0, ..] => Encoding.GetEncoding("utf-32BE"),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when zeros[1] > many + (4 * zeros[0]) => Encoding.Unicode,
            _ when zeros[0] > many + (4 * zeros[1]) => Encoding.BigEndianUnicode,
            _ => null,
        };
    }

    /// <summary>The code page that an XML declaration names. Its UTF-16 is wrong if it can be read as ASCII.</summary>
    private static Encoding? Declared(ReadOnlySpan<byte> head)
    {
        string name = Declaration().Match(Encoding.Latin1.GetString(head)).Groups[1].Value;
        if (name.Length == 0 || IsUnicode().IsMatch(name))
        {
            return null;
        }

        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InvalidDataException($"line 1 names the unknown encoding {Spelling.Quote(name)}.", error);
        }
    }

    [GeneratedRegex("""^<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']""")]
    private static partial Regex Declaration();

    [GeneratedRegex("^(utf|ucs|unicode|(us-)?ascii)", RegexOptions.IgnoreCase)]
    private static partial Regex IsUnicode();
}

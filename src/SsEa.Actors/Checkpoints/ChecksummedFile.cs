using System.IO.Hashing;
using System.Text;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Checkpoints;

/// <summary>
/// The frame of SsEa's binary files: a line that names the kind of file and its version, the contents, and an
/// XXH3-128 checksum of all that.
/// </summary>
internal sealed class ChecksummedFile : IDisposable
{
    private const int ChecksumBytes = 16;

    private readonly IDraft _draft;
    private readonly XxHash128 _checksum = new();

    public ChecksummedFile(IDraft draft, string kind, int version)
    {
        _draft = draft;
        Writer = new BinaryWriter(new BufferedStream(new ChecksumStream(draft.Stream, _checksum), 1 << 16));
        Writer.Write(Heading(kind, version));
    }

    public BinaryWriter Writer { get; }

    /// <summary>
    /// Checks a whole file, and returns its version and a reader at the start of its contents, which owns the stream.
    /// </summary>
    /// <exception cref="InvalidDataException">The file is damaged, or of another kind or version.</exception>
    public static (BinaryReader Reader, int Version) Open(Stream stream, string kind, int newestVersion)
    {
        try
        {
            byte[] buffer = new byte[1 << 16];
            var checksum = new XxHash128();
            for (long left = stream.Length - ChecksumBytes, count; left > 0; left -= count)
            {
                count = Math.Min(left, buffer.Length);
                stream.ReadExactly(buffer, 0, (int)count);
                checksum.Append(buffer.AsSpan(0, (int)count));
            }

            var reader = new BinaryReader(stream);
            if (!reader.ReadBytes(ChecksumBytes).SequenceEqual(checksum.GetCurrentHash()))
            {
                throw new InvalidDataException("its checksum is wrong");
            }

            for (int version = newestVersion; version >= 1; version--)
            {
                byte[] heading = Heading(kind, version);
                stream.Position = 0;
                if (reader.ReadBytes(heading.Length).SequenceEqual(heading))
                {
                    return (reader, version);
                }
            }

            throw new InvalidDataException(
                $"it is not a {kind} of a known format, so a newer SsEa may have written it"
            );
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public void Publish()
    {
        Writer.Flush();
        _draft.Stream.Write(_checksum.GetCurrentHash());
        _draft.Publish();
    }

    public void Dispose() => _draft.Dispose();

    private static byte[] Heading(string kind, int version) => Encoding.ASCII.GetBytes($"SsEa {kind} {version}\n");

    private sealed class ChecksumStream(Stream file, XxHash128 checksum) : WriteOnlyStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            checksum.Append(buffer);
            file.Write(buffer);
        }
    }
}

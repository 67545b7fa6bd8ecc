using System.Formats.Tar;
using System.IO.Compression;
using SsEa.Specs;

namespace SsEa.Files.Packing;

/// <summary>A file in an archive, or a sheet of a workbook.</summary>
/// <param name="Name">Its path there.</param>
/// <param name="CopyTo">Unpacks it. That must happen before the next member is listed.</param>
internal sealed record Member(string Name, Action<Spool> CopyTo)
{
    public bool IsSheet { get; init; }
}

/// <summary>
/// Takes one member out of a zip or tar archive, or a workbook. Its name is only ever shown, and never used as a path.
/// </summary>
/// <param name="wanted">The user's choice, if any.</param>
/// <param name="narrow">Leaves those of some names that may be graphs.</param>
internal sealed class Archive(string? wanted, Func<string[], string[]> narrow)
{
    private const int MostNamed = 30;

    /// <summary>The chosen member, or the file itself if it has none. It takes the file over.</summary>
    public UserFile Choose(UserFile file)
    {
        if (!file.IsZip && !file.IsTar)
        {
            return file;
        }

        using (file)
        {
            try
            {
                return ChooseAmongMembers(file);
            }
            catch (Exception error) when (UnpackedStream.IsDamage(error))
            {
                throw file.Refusal(file.Fault ?? UnpackedStream.Damaged(file.IsZip ? "zip" : "tar"));
            }
        }
    }

    private static Stream Seekable(UserFile file)
    {
        if (file.Rewind() is { } same)
        {
            return same;
        }

        using var spool = new Spool(file);
        spool.CopyFrom(file.Bytes);
        return file.Fault is null ? spool.Take() : throw file.Refusal(file.Fault);
    }

    private static IEnumerable<Member> OfTar(Stream bytes)
    {
        bytes.Position = 0;
        using var tar = new TarReader(bytes, leaveOpen: true);
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry is { EntryType: TarEntryType.RegularFile or TarEntryType.V7RegularFile, DataStream: { } data })
            {
                yield return new Member(entry.Name, spool =>
                {
                    spool.CopyFrom(data);
                    RequireWhole(spool.Length == entry.Length);
                });
            }
        }
    }

    private static IEnumerable<Member> OfZip(UserFile file, ZipArchive zip, Stream bytes)
    {
        if (zip.GetEntry("mimetype") is not null && zip.GetEntry("content.xml") is not null)
        {
            throw file.Refusal("it is an OpenDocument file. Save it as .xlsx or CSV");
        }

        var members = zip
            .Entries.Where(entry => entry.Length > 0)
            .Select(entry => new Member(entry.FullName, spool => Copy(file, entry, spool)));
        return Workbook.IsOne(zip) ? Workbook.SheetsOf(file, members, bytes) : members;
    }

    private static void Copy(UserFile file, ZipArchiveEntry entry, Spool spool)
    {
        using var data = entry.IsEncrypted ? throw file.Refusal("it needs a password. Unpack it first") : entry.Open();
        spool.CopyFrom(data);
        RequireWhole(spool.Checksum == entry.Crc32);
    }

    private static void RequireWhole(bool isWhole)
    {
        if (!isWhole)
        {
            throw new InvalidDataException("A member is not what the archive says of it.");
        }
    }

    private static string Listed(string[] names) =>
        Spelling.List([
            .. names.Take(MostNamed).Select(Spelling.Quote),
            .. names.Length > MostNamed ? [$"one of {names.Length - MostNamed} more"] : Array.Empty<string>(),
        ]);

    private UserFile ChooseAmongMembers(UserFile file)
    {
        using var bytes = Seekable(file);
        using var zip = file.IsZip ? new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true) : null;
        var members = zip is null ? OfTar(bytes) : OfZip(file, zip, bytes);
        string name = Decide(file, [.. members.Select(member => member.Name)]);
        using var spool = new Spool(file);
        using var listing = members.Where(member => member.Name == name).GetEnumerator();
        listing.MoveNext();
        listing.Current.CopyTo(spool);
        return new UserFile($"{file.Name}/{name}", spool.Take(), file.Origin) { Member = listing.Current };
    }

    private string Decide(UserFile file, string[] names)
    {
        string[] likely = narrow(names);
        string[] fitting =
            wanted is null ? likely
            : names.Contains(wanted) ? Array.FindAll(names, name => name == wanted)
            : Array.FindAll(names, name => name.EndsWith($"/{wanted}", StringComparison.Ordinal));
        return fitting switch
        {
            [var only] => only,
            [] when names is [] => throw file.Refusal("it is empty"),
            [] => throw file.Refusal(
                (wanted is null ? "nothing in it has the name of a graph" : $"it holds no {Spelling.Quote(wanted)}")
                    + $". Give --graph-member with {Listed(likely is [] ? names : likely)}"
            ),
            _ when fitting.Distinct().Count() == 1 => throw file.Refusal(
                $"it holds {Spelling.Quote(fitting[0])} more than once. Unpack the one that you mean"
            ),
            _ => throw file.Refusal($"it may hold several graphs. Give --graph-member with {Listed(fitting)}"),
        };
    }
}

namespace SsEa.Specs;

/// <summary>
/// Where a spec gets the file that it names. Only what a user has just typed may open one. A spec from a result folder
/// or a peer brings the contents along.
/// </summary>
internal sealed class FileSource
{
    private readonly string? _folder;
    private readonly Attachment? _contents;

    private FileSource(string? folder, Attachment? contents)
    {
        _folder = folder;
        _contents = contents;
    }

    /// <summary>The disk, with relative paths starting from a folder.</summary>
    public static FileSource In(string folder) => new(folder, null);

    public static FileSource Of(Attachment? contents) => new(null, contents);

    public Attachment Read(string path, Func<string, int[]> read) =>
        _folder is not null
            ? new Attachment(read(Path.Combine(_folder, path)))
            : _contents ?? throw new InputException($"The contents of {Spelling.Quote(path)} are missing.");
}

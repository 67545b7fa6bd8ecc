using System.IO.Compression;
using System.Text.RegularExpressions;
using SsEa.Actors.Checkpoints;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;
using SsEa.Schedules;
using SsEa.Specs;

namespace SsEa.Studies.Results;

/// <summary>The schedules of a result folder's runs without a barrier, in a file for each run.</summary>
internal sealed partial class ScheduleFolder(string resultFolder)
{
    private const string Name = "schedules";
    private const string Kind = "schedule";
    private const int Version = 1;

    private string Location => Path.Combine(resultFolder, Name);

    public string PathOf(int run) => Path.Combine(Location, $"run-{run}.bin");

    public void Write(int run, Schedule schedule)
    {
        Folders.Create(Location);
        using var file = new ChecksummedFile(new FileDraft(PathOf(run)), Kind, Version);
        using (
            var packed = new BinaryWriter(
                new ZLibStream(file.Writer.BaseStream, CompressionLevel.Optimal, leaveOpen: true)
            )
        )
        {
            packed.Put(schedule);
        }

        file.Publish();
    }

    /// <summary>The schedule of a stored run, or null if the run had a barrier.</summary>
    /// <exception cref="InputException">The file is missing or damaged, or belongs to another run.</exception>
    public Schedule? Read(Assignment run)
    {
        if (!run.Settings.IsBarrierFree)
        {
            return null;
        }

        try
        {
            var schedule = Load(PathOf(run.Id));
            return schedule.IsOf(run.Settings, run.Run)
                ? schedule
                : throw new InvalidDataException("it belongs to another run");
        }
        catch (Exception error)
            when (error is IOException or InvalidDataException or UnauthorizedAccessException or FormatException)
        {
            string reason = error is FileNotFoundException or DirectoryNotFoundException
                ? "it is missing"
                : error.Message.TrimEnd('.');
            throw new InputException(
                $"Cannot use {Spelling.Quote(PathOf(run.Id))}: {reason}. Run {run.Id} had no barrier, "
                    + "so only its schedule can repeat it.",
                error
            );
        }
    }

    /// <summary>Removes the schedules of an earlier job. Files of other names stay.</summary>
    public void Clear()
    {
        if (new DirectoryInfo(Location) is { Exists: true } folder)
        {
            folder.GetFiles().Where(file => FileName().IsMatch(file.Name)).ToList().ForEach(file => file.Delete());
            Folders.RemoveIfEmpty(folder);
        }
    }

    private static Schedule Load(string path)
    {
        using var file = ChecksummedFile.Open(File.OpenRead(path), Kind, Version).Reader;
        using var packed = new ZLibStream(file.BaseStream, CompressionMode.Decompress);
        using var contents = new BinaryReader(new MemoryStream());
        packed.CopyTo(contents.BaseStream);
        contents.BaseStream.Position = 0;
        return contents.Schedule();
    }

    [GeneratedRegex(@"^run-[0-9]+\.bin\z")]
    private static partial Regex FileName();
}

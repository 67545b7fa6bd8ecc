using SsEa.Actors;
using SsEa.Actors.Checkpoints;
using SsEa.Graphs.Files;
using SsEa.Specs;

namespace SsEa.Studies.Results;

/// <summary>
/// The folder that <c>--out</c> names, open for writing. A run's row in <c>runs.csv</c> is written after all its other
/// rows, and only that makes the run finished. So wherever a process dies, the rows to discard are known.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    private const string ManifestFile = "manifest.json";
    private const string RunsFile = "runs.csv";
    private const string NetworkFile = "network.bin";
    private const string LogFile = "log.jsonl";
    private const string LockFile = ".lock";
    private const string CheckpointFolder = "checkpoints";

    /// <summary>A run that took longer than this is forced onto the disk, as it would be dear to redo after a power cut.</summary>
    private const double SecondsWorthSyncing = 1;

    private static readonly string[] OwnFiles = [ManifestFile, RunsFile, NetworkFile, LogFile, .. DetailTable.All.Select(table => table.File)];

    private readonly FileStream _lock;
    private readonly RunTable _runs;
    private readonly (DetailTable Contents, RunTable File)[] _details;
    private readonly HashSet<int> _finished = [];
    private int _highestRun = -1;
    private bool _isInOrder = true;

    private ResultFolder(string path, FileStream heldLock, Manifest manifest)
    {
        (Location, _lock, Manifest) = (path, heldLock, manifest);
        _runs = new RunTable(this[RunsFile], RunRow.Header);
        _details =
        [
            .. DetailTable.All
                .Where(table => table != DetailTable.Arrivals || manifest.Settings.RecordArrivals)
                .Select(table => (table, new RunTable(this[table.File], table.Columns))),
        ];
    }

    public string Location { get; }

    public Manifest Manifest { get; }

    /// <summary>The runs that were finished when the folder was opened, in order.</summary>
    public IReadOnlyList<RunRow> EarlierRuns { get; private set; } = [];

    public IShelf Checkpoints => new FolderShelf(this[CheckpointFolder]);

    public string LogPath => this[LogFile];

    private IEnumerable<RunTable> Tables => _details.Select(table => table.File).Append(_runs);

    private string this[string name] => Path.Combine(Location, name);

    /// <summary>Throws an <see cref="InputException"/> unless <see cref="Create"/> would lose nothing unasked. It changes nothing.</summary>
    public static void RequireVacant(string path, bool overwrite) => Guarded(path, () =>
    {
        bool holdsResults = Manifest.IsOne(Path.Combine(path, ManifestFile));
        string? objection = path.Length == 0 || File.Exists(path) ? "is not a folder"
            : holdsResults && !overwrite ? "already holds results. Continue them with ssea resume, replace them with --overwrite, or choose another folder"
            : !holdsResults && OwnFiles.Append(CheckpointFolder).FirstOrDefault(name => Path.Exists(Path.Combine(path, name))) is { } name
                ? $"holds a {name} but no manifest of SsEa's. Choose another folder"
            : null;
        return objection is null ? true : throw new InputException($"{Spelling.Quote(path)} {objection}.");
    });

    /// <summary>Starts a folder. Overwriting removes only the files that SsEa writes.</summary>
    public static ResultFolder Create(string path, Manifest manifest, bool overwrite) => Locked(path, create: true, heldLock =>
    {
        RequireVacant(path, overwrite);
        var folder = new ResultFolder(path, heldLock, manifest);

        // The manifest goes last and comes first, so a folder with any of the other files is known to be SsEa's.
        Array.ForEach([.. OwnFiles.Except([ManifestFile]).Select(name => folder[name])], File.Delete);
        folder.RemoveCheckpoints();
        using (var draft = new FileDraft(folder[ManifestFile]))
        {
            manifest.Write(draft.Stream);
            draft.Publish();
        }

        if (manifest.Settings.Graph is Network network)
        {
            NetworkCopy.Write(folder[NetworkFile], network);
        }

        folder.CreateTables();
        return folder;
    });

    /// <summary>Opens a folder to go on with it, and discards the rows of runs that did not finish.</summary>
    public static ResultFolder Reopen(string path)
    {
        if (!File.Exists(Path.Combine(path, ManifestFile)))
        {
            throw new InputException($"{Spelling.Quote(path)} is not a result folder: it has no {ManifestFile}.");
        }

        return Locked(path, create: false, heldLock =>
        {
            var manifest = Manifest.Read(Path.Combine(path, ManifestFile), () => NetworkCopy.Read(Path.Combine(path, NetworkFile)));
            var folder = new ResultFolder(path, heldLock, manifest);
            folder.Recover();
            return folder;
        });
    }

    /// <summary>Adds a run's rows to all tables, or on a failure to none.</summary>
    public void Add(RunResult result, IReadOnlyList<WorkerShare> shares)
    {
        var run = new FinishedRun(result, Manifest.Settings.Graph, shares);
        var lengths = Tables.Select(table => (Table: table, table.Length)).ToList();
        bool toDisk = result.Seconds > SecondsWorthSyncing;
        try
        {
            Array.ForEach(_details, table => table.File.Append(table.Contents.Rows(run), toDisk));
            _runs.Append([RunRow.Of(result, run.Graph).Values], toDisk);
        }
        catch
        {
            lengths.ForEach(before => before.Table.Truncate(before.Length));
            throw;
        }

        _finished.Add(result.Run);
        (_isInOrder, _highestRun) = (_isInOrder && result.Run > _highestRun, Math.Max(_highestRun, result.Run));
    }

    /// <summary>Puts the tables in run order, since runs side by side finish in any. A complete folder needs no checkpoints.</summary>
    public void Tidy()
    {
        if (!_isInOrder)
        {
            KeepFinishedRuns();
        }

        if (_finished.Count >= Manifest.Runs)
        {
            RemoveCheckpoints();
        }
    }

    public void Dispose() => _lock.Dispose();

    private static ResultFolder Locked(string path, bool create, Func<FileStream, ResultFolder> open) => Guarded(path, () =>
    {
        if (create)
        {
            Directory.CreateDirectory(path);
        }

        string lockPath = Path.Combine(path, LockFile);
        FileStream heldLock;
        try
        {
            heldLock = new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (File.Exists(lockPath))
        {
            throw new InputException($"Another ssea process is writing to {Spelling.Quote(path)}. Wait for it, or stop it.", error);
        }

        try
        {
            return open(heldLock);
        }
        catch
        {
            heldLock.Dispose();
            throw;
        }
    });

    private static T Guarded<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot use the folder {Spelling.Quote(path)}: {error.Message}", error);
        }
    }

    private void CreateTables() => Tables.ToList().ForEach(table => table.Create());

    private void Recover()
    {
        // A folder that was killed while being made may lack some tables.
        if (Tables.All(table => !table.HasRows))
        {
            CreateTables();
        }

        var stretches = _runs.Survey();
        var rows = _runs.Read(stretches.Sum(stretch => stretch.Rows)).Select((cells, index) => RunRow.Read(cells) ?? throw _runs.Altered(index + 2)).ToList();
        if (rows.CountBy(row => row.Run).Any(run => run.Value > 1))
        {
            throw _runs.Altered(rows.FindLastIndex(row => rows.Count(other => other.Run == row.Run) > 1) + 2);
        }

        // After a power cut a run's row may have reached the disk while its generations did not.
        var surveys = _details.ToDictionary(table => table.Contents, table => table.File.Survey());
        var generations = surveys[DetailTable.Generations].Select(stretch => (stretch.Run, Last: (double?)stretch.Rows - 1)).ToHashSet();
        EarlierRuns = [.. rows.Where(row => generations.Contains((row.Run, row.Number("generations")))).OrderBy(row => row.Run)];
        _finished.UnionWith(EarlierRuns.Select(row => row.Run));
        _highestRun = _finished.DefaultIfEmpty(-1).Max();
        KeepFinishedRuns();
    }

    /// <summary>The runs table goes first, so that no moment has a finished run without its other rows.</summary>
    private void KeepFinishedRuns()
    {
        Tables.Reverse().ToList().ForEach(table => table.Keep(_finished));
        _isInOrder = true;
    }

    private void RemoveCheckpoints()
    {
        var folder = new DirectoryInfo(this[CheckpointFolder]);
        if (folder.Exists)
        {
            new CheckpointStore(Checkpoints).DropAll();
            if (folder.GetFileSystemInfos().Length == 0)
            {
                folder.Delete();
            }
        }
    }
}

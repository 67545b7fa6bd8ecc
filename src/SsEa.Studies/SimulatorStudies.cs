using SsEa.Measures;
using SsEa.Specs;
using SsEa.Studies.Plans;
using SsEa.Studies.Results;

namespace SsEa.Studies;

/// <summary>
/// Lets a <see cref="Simulator"/> do what <c>ssea sweep</c> and <c>ssea resume</c> do. The folders are the same as the
/// tool's, and no result in them is ever replaced.
/// </summary>
public static class SimulatorStudies
{
    /// <summary>Does the runs of a study file that a folder lacks, and writes the folder's report.</summary>
    /// <param name="simulator">What computes.</param>
    /// <param name="studyFile">The study, in TOML.</param>
    /// <param name="folder">A new folder, or one that holds some of the study's runs.</param>
    /// <param name="progress">Hears how far each run is, by its number in the folder.</param>
    /// <param name="cancellation">Stops the job, once the runs under way have taken checkpoints.</param>
    /// <exception cref="InputException">The study cannot be run, or the folder holds something else.</exception>
    /// <exception cref="RunFailedException">Some runs failed. The others are stored.</exception>
    public static async Task<StoredResults> RunStudyAsync(
        this Simulator simulator,
        string studyFile,
        string folder,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    ) =>
        await RunAsync(simulator, StudyFile.Read(studyFile, simulator.Code), folder, progress, cancellation)
            .ConfigureAwait(false);

    /// <summary>The same for a study of some settings. Each run gets its own seed, as in a study file.</summary>
    /// <param name="simulator">What computes.</param>
    /// <param name="cases">The settings to compare. Those that would give the same runs become one case.</param>
    /// <param name="runs">How many runs to do of each.</param>
    /// <param name="folder">A new folder, or one that holds some of these runs.</param>
    /// <param name="progress">Hears how far each run is, by its number in the folder.</param>
    /// <param name="cancellation">Stops the job, once the runs under way have taken checkpoints.</param>
    /// <exception cref="InputException">Some case cannot be run, or the folder holds something else.</exception>
    /// <exception cref="RunFailedException">Some runs failed. The others are stored.</exception>
    public static async Task<StoredResults> RunStudyAsync(
        this Simulator simulator,
        IEnumerable<RunSettings> cases,
        int runs,
        string folder,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(folder);
        RunSettings[] all = [.. cases];
        Values.Require("The number of cases", all.Length, 1, StudyFile.MostCases);
        Values.Require("The number of runs", runs, 1, Limits.Runs);

        // Cases merge by their text, so a problem that has none must be refused before two of them become one.
        Check(simulator, all);
        var study = Study.Of(
            Path.GetFileName(Path.TrimEndingDirectorySeparator(folder)),
            all.Select(each => (each, runs))
        );
        return await RunAsync(simulator, study, folder, progress, cancellation).ConfigureAwait(false);
    }

    /// <summary>
    /// Finishes the runs of a folder from their checkpoints, whether the tool or the library began it.
    /// </summary>
    /// <param name="simulator">What computes.</param>
    /// <param name="folder">The result folder.</param>
    /// <param name="progress">Hears how far each run is, by its number in the folder.</param>
    /// <param name="cancellation">Stops the job, once the runs under way have taken checkpoints.</param>
    /// <exception cref="InputException">It is no result folder, or its runs cannot be done here.</exception>
    /// <exception cref="RunFailedException">Some runs failed. The others are stored.</exception>
    public static async Task<StoredResults> ResumeAsync(
        this Simulator simulator,
        string folder,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(folder);
        using var results = ResultFolder.Reopen(folder, busy: new BusyFiles(simulator.Log, cancellation));
        Check(simulator, results.Finished.Count < results.Plan.Runs ? results.Plan.Cases : []);
        return await FillAsync(simulator, results, null, progress, cancellation).ConfigureAwait(false);
    }

    private static async Task<StoredResults> RunAsync(
        Simulator simulator,
        Study study,
        string folder,
        IProgress<RunProgress>? progress,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(folder);
        Check(simulator, study.Cases.Select(each => each.Case));
        using var results = ResultFolder.ForStudy(
            folder,
            study,
            overwrite: false,
            new BusyFiles(simulator.Log, cancellation)
        );
        return await FillAsync(simulator, results, study, progress, cancellation).ConfigureAwait(false);
    }

    private static void Check(Simulator simulator, IEnumerable<RunSettings> cases) =>
        cases.ToList().ForEach(each => simulator.Check(each, hasFolder: true));

    private static async Task<StoredResults> FillAsync(
        Simulator simulator,
        ResultFolder folder,
        Study? study,
        IProgress<RunProgress>? progress,
        CancellationToken cancellation
    )
    {
        using var runner = new PlanRunner(folder.Plan, folder, new ProgressListener(progress), simulator.Log, study);
        await runner.RunAsync(job => simulator.Engine.RunAsync(job, cancellation)).ConfigureAwait(false);
        runner.Conclude(simulator.Threads);
        return StoredResults.Read(folder.Location);
    }

    private sealed class ProgressListener(IProgress<RunProgress>? progress) : IPlanListener
    {
        public void RunProgressed(int run, GenerationMeasures measures) => progress?.Report(new(run, measures));
    }
}

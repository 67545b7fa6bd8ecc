using SsEa.Files.Networks;

namespace SsEa.Studies.Plans;

/// <summary>One setting to do runs of, and what to keep of them.</summary>
/// <param name="Settings">
/// What to simulate. In a study, its seed is the one from which each run's own is derived.
/// </param>
internal sealed record Case(RunSettings Settings)
{
    public string? Label { get; init; }

    /// <summary>How its graph file was read.</summary>
    public GraphReading Reading { get; init; }

    public int? CheckpointEvery { get; init; }

    public bool KeepsGenerations { get; init; } = true;

    public bool KeepsOptima { get; init; } = true;

    /// <summary>
    /// Equal for two cases exactly if their runs are the same and are done alike. A trace fixes the layout that is
    /// otherwise left open, and must not change the key by that.
    /// </summary>
    public string Key =>
        Settings.Identity
        + (Settings.Coupling is null ? "" : " islands")
        + (Settings with { IsTraced = true }).LayoutIdentity;

    /// <summary>This case, keeping also what another of the same key keeps.</summary>
    public Case With(Case other) =>
        this with
        {
            Settings = Settings with
            {
                RecordArrivals = Settings.RecordArrivals || other.Settings.RecordArrivals,
                IsTraced = Settings.IsTraced || other.Settings.IsTraced,
                TracesAncestry = Settings.TracesAncestry || other.Settings.TracesAncestry,
            },
            Label = Label ?? other.Label,
            KeepsGenerations = KeepsGenerations || other.KeepsGenerations,
            KeepsOptima = KeepsOptima || other.KeepsOptima,
        };

    public bool KeepsAllThat(Case other) =>
        (KeepsGenerations || !other.KeepsGenerations)
        && (KeepsOptima || !other.KeepsOptima)
        && (Settings.RecordArrivals || !other.Settings.RecordArrivals)
        && (Settings.IsTraced || !other.Settings.IsTraced)
        && (Settings.TracesAncestry || !other.Settings.TracesAncestry);
}

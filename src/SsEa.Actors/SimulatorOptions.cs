using System.Reflection;
using Serilog;

namespace SsEa;

/// <summary>How and where a <see cref="Simulator"/> computes. None of it changes a result.</summary>
public sealed class SimulatorOptions
{
    /// <summary>How many threads compute in this process; by default one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>Gets SsEa's and Akka's log. Without it, nothing is logged.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>
    /// As <c>--listen</c>: a HOST:PORT at which workers join. They then do all the computing. Port 0 takes any free
    /// one.
    /// </summary>
    public string? Listen { get; init; }

    /// <summary>With <see cref="Listen"/>, how many workers must have joined before runs start.</summary>
    public int Workers { get; init; } = 1;

    /// <summary>As <c>--key</c>: the cluster's key file, which any address beyond loopback needs.</summary>
    public string? KeyFile { get; init; }

    /// <summary>As <c>--plugin</c>: the assemblies whose public problem and operator classes a spec may name.</summary>
    public IReadOnlyList<Assembly> Plugins { get; init; } = [];

    /// <summary>As <c>--scorer</c>: the shell command that scores the genomes of a <c>scorer</c> problem.</summary>
    public string? Scorer { get; init; }
}

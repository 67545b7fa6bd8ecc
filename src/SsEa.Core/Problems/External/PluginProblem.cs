using SsEa.Problems.Genomes;
using SsEa.Specs;

namespace SsEa.Problems.External;

/// <summary>
/// A problem that a class of <c>--plugin</c> scores. Its spec records what the class said of itself, under keys that
/// no C# parameter can have, so that its results can be read without the class.
/// </summary>
internal sealed class PluginProblem : ExternalProblem
{
    private const string OptimumKey = "known-optimum";
    private const string MinimizedKey = "is-minimized";

    private static readonly GenomeKeys Keys = new(
        "genome-bits",
        "genome-reals",
        "lower-bounds",
        "upper-bounds",
        "optimum-tolerance",
        "genome-permutation"
    );

    private static readonly Parameter[] OwnKeys =
    [
        .. Keys.Parameters,
        new(OptimumKey, null, ""),
        new(MinimizedKey, "false", ""),
    ];

    public PluginProblem(PluginCall call, GenomeKind genomes, double? optimum, bool isMinimized)
        : base(
            call.SpecWith([
                .. Keys.Write(genomes),
                .. optimum is null ? [] : new[] { (OptimumKey, Values.Text(optimum)) },
                .. isMinimized ? new[] { (MinimizedKey, "true") } : [],
            ]),
            genomes,
            optimum
        )
    {
        Call = call;
        IsMinimized = isMinimized;
    }

    public PluginCall Call { get; }

    /// <summary>The problem of such a spec, or null for a spec of another kind.</summary>
    public static PluginProblem? Restore(string spec)
    {
        if (PluginCall.Read(spec, OwnKeys) is not var (call, own))
        {
            return null;
        }

        double? optimum = own.Has(OptimumKey) ? own.Number(OptimumKey, -Limits.Fitness, Limits.Fitness) : null;
        return new PluginProblem(call, Keys.Read(own), optimum, own.Flag(MinimizedKey));
    }

    public override bool TryWriteOptimum(Span<ulong> genome) => true;
}

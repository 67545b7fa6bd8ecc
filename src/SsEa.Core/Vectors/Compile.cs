using System.Runtime.CompilerServices;

namespace SsEa.Vectors;

/// <summary>Short names for the two ways in which hot code is compiled.</summary>
internal static class Compile
{
    /// <summary>
    /// A loop of its own, optimised from its first call. Unoptimised vector code is a hundred times slower, and a
    /// whole run can be over before the runtime would have promoted it.
    /// </summary>
    public const MethodImplOptions Stage = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>A piece of a stage's loop.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}

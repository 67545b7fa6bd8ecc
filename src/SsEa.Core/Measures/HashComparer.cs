using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Measures;

/// <summary>
/// For keys that are hashes already. The default would hash each again, which takes longer than the look-up.
/// </summary>
internal sealed class HashComparer : IEqualityComparer<UInt128>
{
    public static HashComparer Instance { get; } = new();

    [MethodImpl(Compile.Stage)]
    public bool Equals(UInt128 x, UInt128 y) => x == y;

    [MethodImpl(Compile.Stage)]
    public int GetHashCode(UInt128 obj) => (int)obj;
}

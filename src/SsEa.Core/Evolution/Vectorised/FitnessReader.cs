using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// Reads the fitnesses of some individuals into a vector. Plain loads beat the gather instruction on AMD's processors.
/// </summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct FitnessReader(Column<Individual> individuals, FitnessScale scale)
{
    private readonly Column<double> _values = scale.Values;

    public static int Width => Vector<double>.Count;

    /// <summary>Those of the individuals from an index on.</summary>
    [MethodImpl(Compile.Inline)]
    public Vector<double> From(nint first) =>
        Width switch
        {
            8 => Vector512.Create(FourFrom(first), FourFrom(first + 4)).AsVector(),
            4 => FourFrom(first).AsVector(),
            _ => Two(first, first + 1).AsVector(),
        };

    /// <summary>Those at the first few of some indices.</summary>
    [MethodImpl(Compile.Inline)]
    public Vector<double> At(Column<int> indices, nint first) =>
        Width switch
        {
            8 => Vector512.Create(FourAt(indices, first), FourAt(indices, first + 4)).AsVector(),
            4 => FourAt(indices, first).AsVector(),
            _ => TwoAt(indices, first).AsVector(),
        };

    [MethodImpl(Compile.Inline)]
    private Vector256<double> FourFrom(nint first) =>
        Vector256.Create(Two(first, first + 1), Two(first + 2, first + 3));

    [MethodImpl(Compile.Inline)]
    private Vector256<double> FourAt(Column<int> indices, nint first) =>
        Vector256.Create(TwoAt(indices, first), TwoAt(indices, first + 2));

    [MethodImpl(Compile.Inline)]
    private Vector128<double> TwoAt(Column<int> indices, nint first) =>
        Two(indices.Load<int>(first), indices.Load<int>(first + 1));

    [MethodImpl(Compile.Inline)]
    private Vector128<double> Two(nint one, nint other) => Vector128.Create(One(one), One(other));

    [MethodImpl(Compile.Inline)]
    private double One(nint index) => _values[individuals.As<int>().Load<int>((2 * index) + 1)];
}

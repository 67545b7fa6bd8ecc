using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SsEa.Vectors;

/// <summary>
/// An array for the hot loops: pinned, aligned to a cache line, and indexed without bounds checks. It ends in
/// padding, so a vector loop needs no scalar tail. Building with <c>-p:CheckBounds=true</c> checks every access.
/// </summary>
/// <remarks>
/// The pointer is valid while the column is reachable, so a column always lives in a field of a live object.
/// Loops copy it to a local, which lets the compiler keep the pointer in a register.
/// </remarks>
internal readonly unsafe struct Column<T>
    where T : unmanaged
{
    /// <summary>Elements that a vector may touch past the end: the lanes of the widest one.</summary>
    public const int Padding = 16;

    private const int CacheLine = 64;

    private readonly T[] _storage;
    private readonly T* _first;

    /// <summary>Allocates a column of zeros.</summary>
    public Column(int length)
    {
        _storage = GC.AllocateArray<T>(checked(length + Padding + CacheLine), pinned: true);
        _first = (T*)(((nint)Unsafe.AsPointer(ref _storage[0]) + CacheLine - 1) & -CacheLine);
        Length = length;
    }

    public Column(ReadOnlySpan<T> values)
        : this(values.Length) => values.CopyTo(Span);

    public int Length { get; }

    public Span<T> Span => new(_first, Length);

    public ref T this[nint index]
    {
        [MethodImpl(Compile.Inline)]
        get
        {
            Check(index, 1, Length);
            return ref _first[index];
        }
    }

    [MethodImpl(Compile.Inline)]
    public Span<T> Slice(nint start, int count)
    {
        Check(start, count, Length);
        return MemoryMarshal.CreateSpan(ref _first[start], count);
    }

    [MethodImpl(Compile.Inline)]
    public Vector<T> Load(nint index) => Load<Vector<T>>(index);

    [MethodImpl(Compile.Inline)]
    public TVector Load<TVector>(nint index)
        where TVector : struct
    {
        Check(index, Unsafe.SizeOf<TVector>() / sizeof(T), Length + Padding);
        return Unsafe.ReadUnaligned<TVector>(_first + index);
    }

    [MethodImpl(Compile.Inline)]
    public void Store<TVector>(nint index, TVector values)
        where TVector : struct
    {
        Check(index, Unsafe.SizeOf<TVector>() / sizeof(T), Length + Padding);
        Unsafe.WriteUnaligned(_first + index, values);
    }

    /// <summary>A longer column that starts with this one's values.</summary>
    public Column<T> GrownTo(int length)
    {
        var grown = new Column<T>(length);
        Span.CopyTo(grown.Span);
        GC.KeepAlive(_storage);
        return grown;
    }

    [Conditional("CHECK_BOUNDS")]
    private static void Check(nint start, int count, int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start + count, limit);
    }
}

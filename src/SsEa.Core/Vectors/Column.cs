using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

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
    private const int CacheLine = 64;

    private readonly Array _storage;
    private readonly T* _first;

    /// <summary>Allocates a column of zeros.</summary>
    public Column(int length)
    {
        var storage = Allocate(checked(length + Lanes.Padding + CacheLine));
        _first = (T*)(((nint)Unsafe.AsPointer(ref storage[0]) + CacheLine - 1) & -CacheLine);
        _storage = storage;
        Length = length;
        HugePages.Request((nint)_first, (long)length * sizeof(T));
    }

    public Column(ReadOnlySpan<T> values)
        : this(values.Length) => values.CopyTo(Span);

    [MethodImpl(Compile.Inline)]
    private Column(Array storage, T* first, int length)
    {
        _first = first;
        _storage = storage;
        Length = length;
    }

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

    /// <summary>A view of the rest of this column.</summary>
    [MethodImpl(Compile.Inline)]
    public Column<T> From(nint start)
    {
        Check(start, 0, Length);
        return new(_storage, _first + start, Length - (int)start);
    }

    /// <summary>A view of the same bytes as another type.</summary>
    [MethodImpl(Compile.Inline)]
    public Column<TOther> As<TOther>()
        where TOther : unmanaged => new(_storage, (TOther*)_first, (int)((long)Length * sizeof(T) / sizeof(TOther)));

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
        Check(index, Unsafe.SizeOf<TVector>() / sizeof(T), (long)Length + Lanes.Padding);
        return Unsafe.ReadUnaligned<TVector>(_first + index);
    }

    [MethodImpl(Compile.Inline)]
    public void Store<TVector>(nint index, TVector values)
        where TVector : struct
    {
        Check(index, Unsafe.SizeOf<TVector>() / sizeof(T), (long)Length + Lanes.Padding);
        Unsafe.WriteUnaligned(_first + index, values);
    }

    /// <summary>
    /// Reads the elements at some indices into a column, which may be that of the indices. It may overwrite the eight
    /// indices after those, and as many values.
    /// </summary>
    /// <remarks>
    /// The reads are independent, so their cache misses overlap. Plain loads also take fewer of the processor's steps
    /// than its gather instruction does on AMD's.
    /// </remarks>
    [MethodImpl(Compile.Stage)]
    public void Lookup(Column<int> indices, nint count, Column<T> values)
    {
        indices.Store(count, Vector256<int>.Zero);
        T* first = _first;
        T* value = values._first;
        for (uint* index = (uint*)indices._first, end = index + count; index < end; index += 8, value += 8)
        {
            Check(index, 8);
            value[0] = first[index[0]];
            value[1] = first[index[1]];
            value[2] = first[index[2]];
            value[3] = first[index[3]];
            value[4] = first[index[4]];
            value[5] = first[index[5]];
            value[6] = first[index[6]];
            value[7] = first[index[7]];
        }
    }

    /// <summary>
    /// For a few elements, a plain loop beats a call to the library's copy. Its last turn overlaps the one before.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public void CopyTo(Column<T> target, nint count)
    {
        nint last = count - Vector<T>.Count;
        if (last < 0)
        {
            for (nint i = 0; i < count; i++)
            {
                target[i] = this[i];
            }

            return;
        }

        for (nint i = 0; i < last; i += Vector<T>.Count)
        {
            target.Store(i, Load(i));
        }

        target.Store(last, Load(last));
    }

    /// <summary>Copies whole vectors, and so may overwrite some of the target's elements after those.</summary>
    [MethodImpl(Compile.Inline)]
    public void CopyVectorsTo(Column<T> target, nint count)
    {
        nint i = 0;
        do
        {
            target.Store(i, Load(i));
            i += Vector<T>.Count;
        } while (i < count);
    }

    /// <summary>The elements at some indices, in a column of 32-bit values.</summary>
    [MethodImpl(Compile.Inline)]
    public Vector<int> Gather(Vector<int> indices)
    {
        Check(indices);
        return Lanes.Count switch
        {
            16 => Vector512
                .Create(Gather(indices.AsVector512().GetLower()), Gather(indices.AsVector512().GetUpper()))
                .AsVector(),
            8 => Gather(indices.AsVector256()).AsVector(),
            _ => Gather(indices.AsVector128()).AsVector(),
        };
    }

    /// <summary>The elements at the first few of some indices, in a column of doubles.</summary>
    [MethodImpl(Compile.Inline)]
    public Vector<double> GatherDoubles(Column<int> indices) =>
        Vector<double>.Count switch
        {
            8 => Vector512.Create(FourDoubles(indices, 0), FourDoubles(indices, 4)).AsVector(),
            4 => FourDoubles(indices, 0).AsVector(),
            _ => TwoDoubles(indices, 0).AsVector(),
        };

    /// <summary>Starts loading an element into the cache, where the processor has an instruction for that.</summary>
    [MethodImpl(Compile.Inline)]
    public void Prefetch(nint index)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(_first + index);
        }
    }

    /// <summary>A longer column that starts with this one's values.</summary>
    public Column<T> GrownTo(int length)
    {
        var grown = new Column<T>(length);
        Span.CopyTo(grown.Span);
        GC.KeepAlive(_storage);
        return grown;
    }

    /// <summary>
    /// The collector keeps what it has freed for arrays of the same kind, and counts that against the process's limit.
    /// Only the most thorough collection lets a column have the room that building the graph took.
    /// </summary>
    private static T[] Allocate(int length)
    {
        try
        {
            return GC.AllocateArray<T>(length, pinned: true);
        }
        catch (OutOfMemoryException)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            return GC.AllocateArray<T>(length, pinned: true);
        }
    }

    [MethodImpl(Compile.Inline)]
    private Vector256<int> Gather(Vector256<int> indices) =>
        Avx2.IsSupported
            ? Avx2.GatherVector256((int*)_first, indices, sizeof(int))
            : Vector256.Create(Gather(indices.GetLower()), Gather(indices.GetUpper()));

    [MethodImpl(Compile.Inline)]
    private Vector128<int> Gather(Vector128<int> indices)
    {
        int* first = (int*)_first;
        return Vector128.Create(first[indices[0]], first[indices[1]], first[indices[2]], first[indices[3]]);
    }

    [MethodImpl(Compile.Inline)]
    private Vector256<double> FourDoubles(Column<int> indices, nint at) =>
        Vector256.Create(TwoDoubles(indices, at), TwoDoubles(indices, at + 2));

    [MethodImpl(Compile.Inline)]
    private Vector128<double> TwoDoubles(Column<int> indices, nint at) =>
        Vector128.Create(Unsafe.As<T, double>(ref this[indices[at]]), Unsafe.As<T, double>(ref this[indices[at + 1]]));

    [Conditional("CHECK_BOUNDS")]
    private void Check(Vector<int> indices)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            Check(indices[lane], 1, Length + Lanes.Padding);
        }
    }

    [Conditional("CHECK_BOUNDS")]
    private void Check(uint* indices, int count)
    {
        for (int i = 0; i < count; i++)
        {
            Check((nint)indices[i], 1, Length + Lanes.Padding);
        }
    }

    [Conditional("CHECK_BOUNDS")]
    private static void Check(nint start, int count, long limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start + count, limit);
    }
}

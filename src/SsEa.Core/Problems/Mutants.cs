using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Problems;

/// <summary>
/// A batch of mutants with the same number of flips, one to a vector lane. None is built: each is a parent and a list
/// of bits. The lanes that fill up the last vector are safe to score.
/// </summary>
internal abstract class Mutants(int capacity)
{
    public int Count { get; protected set; }

    /// <summary>The number of flips of each.</summary>
    public int Flips { get; protected set; }

    /// <summary>All genomes, end to end, as 32-bit half words.</summary>
    public Column<int> Bits { get; protected set; }

    /// <summary>The size of a genome in <see cref="Bits"/>.</summary>
    public int HalfWords { get; protected set; }

    /// <summary>Which genome is each one's parent.</summary>
    public Column<int> ParentSlots { get; protected set; }

    /// <summary>
    /// The flipped bits: each mutant's first, then from <see cref="Stride"/> on each one's second, and so on.
    /// </summary>
    public Column<int> Positions { get; protected set; }

    /// <summary>The half word of its parent that holds each of the <see cref="Positions"/>.</summary>
    public Column<int> Flipped { get; protected set; }

    /// <summary>Room for a number for each of the <see cref="Positions"/>, which a problem may use.</summary>
    public Column<int> Notes { get; protected set; }

    public int Stride { get; protected set; }

    /// <summary>Each one's ones minus its parent's.</summary>
    public Column<int> OnesGained { get; } = new(capacity);

    /// <summary>Each one's level minus its parent's, once scored.</summary>
    public Column<int> Gains { get; } = new(capacity);

    /// <summary>1 where flipping a bit turns a zero into a one, and -1 where it turns a one into a zero.</summary>
    /// <param name="halfWords">The half words that hold the bits.</param>
    /// <param name="positions">The bits, of which only the lowest five count.</param>
    [MethodImpl(Compile.Inline)]
    public static Vector<int> OnesGainedBy(Vector<int> halfWords, Vector<int> positions)
    {
        // Moving the bit to the sign, and spreading the sign, gives -1 for a one and 0 for a zero. OR 1 makes that 0 a
        // 1.
        var atSign = Lanes.ShiftLeft(halfWords, Vector.AndNot(new Vector<int>(31), positions));
        return (atSign >> 31) | Vector<int>.One;
    }
}

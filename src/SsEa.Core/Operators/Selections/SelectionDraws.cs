using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Operators.Selections;

/// <summary>
/// The random words of one selection. The parent's first is the paper's pick, and the mate has words of its own.
/// </summary>
internal readonly struct SelectionDraws(NodeDraws random, bool isOfMate)
{
    [MethodImpl(Compile.Inline)]
    public int Word(int index) =>
        isOfMate ? random.Word(Purpose.Mate, index)
        : index == 0 ? random.Word(Purpose.Breeding, 0)
        : random.Word(Purpose.Rival, index - 1);

    public int Generation => random.Generation;
}

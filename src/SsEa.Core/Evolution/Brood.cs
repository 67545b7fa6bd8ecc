using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>A batch of offspring with the same number of flips. They exist only as a parent and a list of bits.</summary>
internal sealed class Brood
{
    private const int UsualFlipCapacity = 4 * Block.Capacity;

    public int Count { get; private set; }

    /// <summary>The number of flips of each.</summary>
    public int Flips { get; private set; }

    /// <summary>Each one's place in the block.</summary>
    public Column<int> Places { get; private set; }

    /// <summary>Where this brood starts in <see cref="Places"/>.</summary>
    public int First { get; private set; }

    /// <summary>The flipped bits, those of one offspring after those of another.</summary>
    public Column<int> Positions { get; private set; } = new(UsualFlipCapacity);

    /// <summary>Room for the draws behind <see cref="Positions"/>, each of which gives two words.</summary>
    public Column<uint> FirstWords { get; private set; } = new(UsualFlipCapacity);

    public Column<uint> SecondWords { get; private set; } = new(UsualFlipCapacity);

    public Column<double> Fitness { get; } = new(Block.Capacity);

    /// <summary>Which of the brood are at least as fit as their nodes.</summary>
    public Column<int> Winners { get; } = new(Block.Capacity + 1);

    public int WinnerCount { get; set; }

    /// <summary>Takes as many of the current group, from <paramref name="first"/> on, as there is room for.</summary>
    public void Take(Contenders group, int first)
    {
        if (group.Flips > Positions.Length)
        {
            (Positions, FirstWords, SecondWords) = (new(2 * group.Flips), new(2 * group.Flips), new(2 * group.Flips));
        }

        (Places, First, Flips) = (group.Places, first, group.Flips);
        Count = Math.Min(group.Count - first, Positions.Length / Math.Max(1, Flips));
    }
}

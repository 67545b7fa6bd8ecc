using System.Globalization;
using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Operators.Migrations;

/// <summary>
/// The island model's usual policies. The fittest immigrant meets the first resident in line, and so on.
/// </summary>
/// <param name="count">How many leave.</param>
/// <param name="sendsBest">Whether those are the fittest, rather than random ones.</param>
/// <param name="replacesWorst">Whether the worst residents are first in line, rather than random ones.</param>
/// <param name="acceptsWorse">Whether an immigrant takes the place of a fitter resident too.</param>
internal sealed class ClassicMigration(int count, bool sendsBest, bool replacesWorst, bool acceptsWorse) : IMigration
{
    private static readonly Parameter[] Keys =
    [
        new("count", "1", "individuals in each message"),
        new("replace", "worst", "whose places they take: worst or random"),
        new("accept", "not-worse", "when they take them: not-worse or always"),
    ];

    public static Kind<IMigration> None { get; } =
        new("none", "No migration: islands see each other's boundaries", [], _ => new ClassicMigration(
            0,
            true,
            true,
            false
        ));

    public static Kind<IMigration> Best { get; } =
        new("best", "Send copies of the fittest; of equals the lowest node", Keys, arguments =>
            From(arguments, sendsBest: true)
        );

    public static Kind<IMigration> Random { get; } =
        new("random", "Send copies of random individuals", Keys, arguments => From(arguments, sendsBest: false));

    /// <summary>Whether a checked spec is of a policy that never lowers a node's fitness.</summary>
    public static bool IsElitist(string spec) => !PluginCall.IsIn(spec) && SpecText.ValueIn(spec, "accept") is null;

    /// <summary>How many individuals a checked spec sends, or 1 if it does not say.</summary>
    public static int CountIn(string spec) =>
        int.TryParse(SpecText.ValueIn(spec, "count"), CultureInfo.InvariantCulture, out int count) ? count : 1;

    public int[] ChooseEmigrants(IGroup residents, NodeDraws random) =>
        sendsBest ? Fittest(residents, count) : AtRandom(residents, count, random, Purpose.Emigration);

    public (int Immigrant, int Resident)[] Place(IGroup immigrants, IGroup residents, NodeDraws random)
    {
        int[] inLine = replacesWorst
            ? Worst(residents, immigrants.Count)
            : AtRandom(residents, immigrants.Count, random, Purpose.Immigration);
        return
        [
            .. Fittest(immigrants, immigrants.Count)
                .Zip(inLine)
                .Where(pair => acceptsWorse || immigrants.FitnessOf(pair.First) >= residents.FitnessOf(pair.Second)),
        ];
    }

    private static ClassicMigration From(Arguments arguments, bool sendsBest) =>
        new(
            arguments.Integer("count", 1, Limits.Migrants),
            sendsBest,
            arguments.Choice("replace", ("worst", true), ("random", false)),
            arguments.Choice("accept", ("not-worse", false), ("always", true))
        );

    private static int[] Fittest(IGroup group, int wanted) => Highest(group, wanted, sign: 1);

    private static int[] Worst(IGroup group, int wanted) => Highest(group, wanted, sign: -1);

    /// <summary>
    /// The indices with the highest signed fitness, descending. Of equals the lower index comes first.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private static int[] Highest(IGroup group, int wanted, int sign)
    {
        // The heap's root is the one that would come last, so most individuals need only be compared with that.
        var kept = new PriorityQueue<int, (double Fitness, int Earliness)>();
        double toBeat = double.NegativeInfinity;
        for (int index = 0, size = group.Count; index < size; index++)
        {
            double fitness = sign * group.FitnessOf(index);
            if (index < wanted || fitness > toBeat)
            {
                kept.Enqueue(index, (fitness, -index));
                if (kept.Count > wanted)
                {
                    kept.Dequeue();
                }

                kept.TryPeek(out _, out var last);
                toBeat = last.Fitness;
            }
        }

        int[] ranked = new int[kept.Count];
        while (kept.TryDequeue(out int index, out _))
        {
            ranked[kept.Count] = index;
        }

        return ranked;
    }

    /// <summary>The first steps of a Fisher–Yates shuffle, which keeps only the places that it has changed.</summary>
    private static int[] AtRandom(IGroup group, int wanted, NodeDraws random, Purpose purpose)
    {
        var moved = new Dictionary<int, int>();
        int[] chosen = new int[Math.Min(wanted, group.Count)];
        for (int place = 0; place < chosen.Length; place++)
        {
            int other = place + random.Below(purpose, place, group.Count - place);
            chosen[place] = moved.GetValueOrDefault(other, other);
            moved[other] = moved.GetValueOrDefault(place, place);
        }

        return chosen;
    }
}

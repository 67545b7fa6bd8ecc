using System.Numerics;
using SsEa.Operators;

namespace MyOperators;

public sealed class Crowding : IMigrationPolicy
{
    public IEnumerable<int> ChooseEmigrants(Individuals residents, OperatorContext context) =>
        [context.Below(residents.Count)];

    public IEnumerable<(int Immigrant, int Resident)> Place(
        Individuals immigrants,
        Individuals residents,
        OperatorContext context
    )
    {
        int immigrant = context.Below(immigrants.Count);
        ulong[] genome = immigrants.GenomeOf(immigrant).ToArray();
        int nearest = Enumerable.Range(0, residents.Count).MinBy(each => Distance(genome, residents.GenomeOf(each)));
        return context.Gain(immigrants.FitnessOf(immigrant), residents.FitnessOf(nearest)) >= 0
            ? [(immigrant, nearest)]
            : [];
    }

    private static int Distance(ulong[] one, ReadOnlySpan<ulong> other) =>
        one.Zip(other.ToArray(), (a, b) => BitOperations.PopCount(a ^ b)).Sum();
}

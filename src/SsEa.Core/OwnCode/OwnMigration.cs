using SsEa.Operators;
using SsEa.Operators.Migrations;
using SsEa.Randomness;

namespace SsEa.OwnCode;

/// <summary>Lets a user's migration policy stand where a built-in one does, and checks its answers.</summary>
internal sealed class OwnMigration(IMigrationPolicy own, OperatorContext context) : IMigration
{
    public int[] ChooseEmigrants(IGroup residents, NodeDraws random)
    {
        var chosen = own.ChooseEmigrants(
            new Individuals(residents, context),
            context.Start(random, Purpose.Emigration)
        );

        // One more than there can be is enough to refuse a sequence that never ends.
        int[] emigrants = [.. chosen.Take(residents.Count + 1)];
        RequireDifferent("emigrant", emigrants, residents);
        return emigrants;
    }

    public (int Immigrant, int Resident)[] Place(IGroup immigrants, IGroup residents, NodeDraws random)
    {
        var placed = own.Place(
            new Individuals(immigrants, context),
            new Individuals(residents, context),
            context.Start(random, Purpose.Immigration)
        );
        (int Immigrant, int Resident)[] pairs = [.. placed.Take(residents.Count + 1)];
        RequireDifferent("immigrant", pairs.Select(pair => pair.Immigrant), immigrants);
        RequireDifferent("resident", pairs.Select(pair => pair.Resident), residents);
        return pairs;
    }

    private void RequireDifferent(string noun, IEnumerable<int> indices, IGroup group)
    {
        var seen = new HashSet<int>();
        foreach (int index in indices)
        {
            if (index < 0 || index >= group.Count)
            {
                throw new InvalidOperationException(
                    $"{own.GetType().Name} chose {noun} {index}, but there are only those from 0 to {group.Count - 1}."
                );
            }

            if (!seen.Add(index))
            {
                throw new InvalidOperationException($"{own.GetType().Name} chose {noun} {index} twice.");
            }
        }
    }
}

namespace SsEa.Testing;

/// <summary>The migration policies and topologies, written plainly from <c>docs/islands.md</c>.</summary>
internal sealed class ReferenceMigration(string spec, string topology, int islands)
{
    public bool IsLinked(int from, int to)
    {
        int rows = Enumerable.Range(1, islands).Last(each => each * each <= islands && islands % each == 0);
        int columns = islands / rows;
        return from != to
            && topology switch
            {
                "ring" => AreNextTo(from, to, islands),
                "one-way-ring" => to == (from + 1) % islands,
                "star" => from == 0 || to == 0,
                "torus" => (from / columns == to / columns && AreNextTo(from % columns, to % columns, columns))
                    || (from % columns == to % columns && AreNextTo(from / columns, to / columns, rows)),
                "hypercube" => int.PopCount(from ^ to) == 1,
                "complete" => true,
                _ => throw new NotSupportedException(topology),
            };
    }

    public int[] Emigrants(int[] nodes, Reference.Individual[] population, Func<int, uint> word)
    {
        int count = (int)ReferenceOperators.KeyIn(spec, "count", 1);
        return ReferenceOperators.NameIn(spec) == "best"
            ? [.. nodes.OrderByDescending(node => population[node].Fitness).Take(count)]
            : Drawn(nodes, count, word);
    }

    /// <summary>The immigrants that are accepted, each with its new node.</summary>
    public IEnumerable<(T Immigrant, int Node)> Place<T>(
        List<T> immigrants,
        Func<T, double> fitnessOf,
        int[] nodes,
        Reference.Individual[] population,
        Func<int, uint> word
    )
    {
        int[] residents = spec.Contains("replace=random", StringComparison.Ordinal)
            ? Drawn(nodes, immigrants.Count, word)
            : [.. nodes.OrderBy(node => population[node].Fitness)];
        return immigrants
            .OrderByDescending(fitnessOf)
            .Zip(residents)
            .Where(pair =>
                spec.Contains("accept=always", StringComparison.Ordinal)
                || fitnessOf(pair.First) >= population[pair.Second].Fitness
            );
    }

    private static bool AreNextTo(int one, int other, int around) =>
        (one + 1) % around == other || (other + 1) % around == one;

    private static int[] Drawn(int[] nodes, int count, Func<int, uint> word)
    {
        int[] order = [.. nodes];
        for (int place = 0; place < Math.Min(count, order.Length); place++)
        {
            int other = place + ReferenceRandom.Below(word(place), order.Length - place);
            (order[place], order[other]) = (order[other], order[place]);
        }

        return [.. order.Take(count)];
    }
}

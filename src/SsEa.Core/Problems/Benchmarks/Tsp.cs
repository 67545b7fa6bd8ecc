using System.Runtime.CompilerServices;
using SsEa.Files.Tsplib;
using SsEa.Problems.Genomes;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>The length of a closed tour through the cities of a TSPLIB instance.</summary>
internal sealed class Tsp(string path, Attachment numbers) : IInversionProblem, INamedProblem
{
    /// <summary>A larger table of all distances would be slower to read than they are to work out.</summary>
    private const int MostCitiesInATable = 1500;

    private readonly TspInstance _instance = new(numbers.Numbers);

    private int[]? _table;

    public static Kind<IProblem> Kind { get; } =
        new(
            "tsp",
            "Minimised: the length of a tour, over permutations. Give the optimum with --target",
            [new("file", null, "a symmetric instance in TSPLIB's format; required")],
            arguments => new Tsp(arguments.Text("file"), arguments.File("file", TspFile.Read))
        )
        {
            YieldsToPlugins = true,
        };

    public string Spec => SpecText.Write(Kind.Name, [("file", path)]);

    public Attachment Attachment => numbers;

    public int Length => _instance.Dimension;

    public double? Optimum => null;

    public bool IsMinimized => true;

    public bool HasManyValues => true;

    public double Bytes => (4.0 * numbers.Numbers.Length) + (Length <= MostCitiesInATable ? 4.0 * Length * Length : 0);

    [MethodImpl(Compile.Stage)]
    public double Evaluate(ReadOnlySpan<ulong> genome) => Evaluate(Permutations.Genes(genome, Length));

    [MethodImpl(Compile.Stage)]
    public double Evaluate(ReadOnlySpan<int> genome)
    {
        if (Length > MostCitiesInATable)
        {
            return AddUpDistances(genome);
        }

        int[] table = _table ??= Tabulate();
        int cities = Length;
        long length = 0;
        int from = genome[^1];
        foreach (int to in genome)
        {
            length += table[(from * cities) + to];
            from = to;
        }

        return length;
    }

    /// <summary>Distances are the same both ways, so only the two edges at the ends change.</summary>
    [MethodImpl(Compile.Stage)]
    public double GainOfInversion(ReadOnlySpan<int> genome, int first, int last)
    {
        if (last - first == genome.Length - 1)
        {
            return 0;
        }

        int before = genome[first == 0 ? genome.Length - 1 : first - 1];
        int after = genome[last == genome.Length - 1 ? 0 : last + 1];
        int head = genome[first];
        int tail = genome[last];
        int cities = genome.Length;
        if (cities > MostCitiesInATable)
        {
            return (long)Distance(before, tail)
                + Distance(head, after)
                - Distance(before, head)
                - Distance(tail, after);
        }

        int[] table = _table ??= Tabulate();

        return (long)table[(before * cities) + tail]
            + table[(head * cities) + after]
            - table[(before * cities) + head]
            - table[(tail * cities) + after];
    }

    private long AddUpDistances(ReadOnlySpan<int> tour)
    {
        long length = Distance(tour[^1], tour[0]);
        for (int place = 1; place < tour.Length; place++)
        {
            length += Distance(tour[place - 1], tour[place]);
        }

        return length;
    }

    private int[] Tabulate() =>
        [
            .. from one in Enumerable.Range(0, Length)
            from other in Enumerable.Range(0, Length)
            select one == other ? 0 : Distance(one, other),
        ];

    private int Distance(int one, int other) =>
        _instance.Type == WeightType.Explicit
            ? _instance.Weight(one, other)
            : TspDistance.Between(_instance.Type, _instance.Cities[one], _instance.Cities[other]);
}

using SsEa.Graphs;
using SsEa.Problems;
using SsEa.Settings;

namespace SsEa.Core.Tests.Problems;

public sealed class StartFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("bits", "genome\n0110\n\nb1001\n", "0110,1001,")]
    [InlineData("bits", "Fitness;Genome;Node\r\n7;\"0 1 1 0\";2\r\n", ",,0110")]
    [InlineData("reals", "node\tgenome\n1\t'-1.5 2e-3\n", ",-1.5 0.002,")]
    [InlineData("permutations", "NAME : t\nTYPE : TOUR\nTOUR_SECTION\n3 1\n2\n-1\n1 2 3 -1\nEOF\n", "2 0 1,0 1 2,")]
    [InlineData("reals", "1 2\n-3 4\n", "1 2,-3 4,")]
    [InlineData("bits", "sep=;\nnode;genome\n1;0110\n", ",0110,")]
    public void A_table_or_a_tour_gives_its_nodes_their_genomes(string kind, string text, string expected) =>
        Assert.Equal(expected, GenomesOf(Read(kind, text), run: 0));

    [Fact]
    public void The_runs_of_a_file_are_taken_in_turn()
    {
        var settings = Read("bits", "run,node,genome\n7,0,0001\n3,1,0010\n7,2,0100\n");

        Assert.Equal(
            ["0001,,0100", ",0010,", "0001,,0100"],
            Enumerable.Range(0, 3).Select(run => GenomesOf(settings, run))
        );
    }

    [Theory]
    [InlineData("bits", "genome\n0110\n011\n", "line 3: the genome has 3 bit(s), but the problem's have 4")]
    [InlineData("bits", "genome\n0120\n", "line 2: the genome must be zeros and ones")]
    [InlineData("bits", "bits\n0110\n", "line 1: expected a header with a column named genome")]
    [InlineData("bits", "1,0110\n", "line 1: expected a header with a column named genome")]
    [InlineData("bits", "011\n", "line 1: the genome has 3 bit(s), but the problem's have 4")]
    [InlineData("reals", "1 5.13\n", "line 1: gene 1 is 5.13, which is out of its bounds")]
    [InlineData("bits", "genome\n", "without any genome")]
    [InlineData("bits", "genome\n0,1,1,0\n", "line 2: the row has more cells than the header")]
    [InlineData("bits", "node,genome\n3,0110\n", "line 2: the graph has no node '3'")]
    [InlineData("bits", "node,genome\n1,0110\n1,0111\n", "line 3: node '1' has a genome already")]
    [InlineData("bits", "genome\n0110\n0110\n0110\n0110\n", "line 5: there are more genomes than")]
    [InlineData("bits", "TOUR_SECTION\n1 2 3 4\n", "line 1: a TSPLIB tour is a permutation")]
    [InlineData("reals", "genome\n1 5.13\n", "line 2: gene 1 is 5.13, which is out of its bounds")]
    [InlineData("reals", "genome\nNaN 0\n", "line 2: gene 0 is NaN")]
    [InlineData("permutations", "genome\n0 1 1\n", "line 2: the genome is no permutation of 0 to 2: it has 1 twice")]
    [InlineData("permutations", "TOUR_SECTION\n1\n2\n", "line 3: the tour ends after 2 of")]
    public void A_genome_that_does_not_fit_is_refused_with_its_line(string kind, string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Read(kind, text)).Message);

    [Fact]
    public void Start_genomes_do_not_survive_a_change_of_the_problem() =>
        Assert.Throws<InputException>(
            (Read("bits", "genome\n0111\n") with { Problem = Problem.Parse("onemax:b=3") }).Validate
        );

    private static string GenomesOf(RunSettings settings, int run) =>
        string.Join(
            ',',
            Enumerable
                .Range(0, 3)
                .Select(node =>
                    settings.Start!.GenomeOf(run, node) is [_, ..] genome ? settings.Genomes.Format(genome) : ""
                )
        );

    private RunSettings Read(string kind, string text)
    {
        var problem =
            kind == "permutations" ? new NearlySorted(3) : Problem.Parse(kind == "bits" ? "onemax:b=4" : "sphere:d=2");
        return new RunSettings(GraphSource.Parse("complete:n=3"), problem).With("start", _scratch.Write("start", text));
    }
}

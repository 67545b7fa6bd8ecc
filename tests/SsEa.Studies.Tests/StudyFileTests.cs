using System.Text;
using SsEa.Studies.Plans;

namespace SsEa.Studies.Tests;

public sealed class StudyFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("alpha = [-1, 0.5, \"schedule:5=1\"]", "alpha=-1|alpha=0.5|alpha=schedule:5=1")]
    [InlineData("alpha = { from = -0.1, to = 0.25, step = 0.1 }", "alpha=-0.1|alpha=0|alpha=0.1|alpha=0.2")]
    [InlineData(
        "alpha = [5, { from = 1, to = 0, count = 4 }]",
        "alpha=5|alpha=1|alpha=0.666666667|alpha=0.333333333|alpha=0"
    )]
    [InlineData(
        "mutation_rate = { from = 1e-3, to = 0.1, count = 5, scale = \"log\" }",
        "mutation-rate=0.001|mutation-rate=0.00316|mutation-rate=0.01|mutation-rate=0.0316|mutation-rate=0.1"
    )]
    [InlineData(
        "graph.name = \"ring\"\ngraph.n = { from = 10, to = 100, count = 3, scale = \"log\" }",
        "n=10|n=32|n=100"
    )]
    [InlineData(
        "stop = [\"hit\", \"never\"]\n[problem]\nname = \"nmax\"\nL = [2, 3]",
        "L=2, stop=hit|L=3, stop=hit|L=2, stop=never|L=3, stop=never"
    )]
    [InlineData(
        "graph = [\"ring\", { name = \"small-world\", r = [0.1, 1] }]",
        "ring|small-world, r=0.1|small-world, r=1"
    )]
    [InlineData(
        "alpha = [1, 2]\n[[case]]\nseed = 7\n[[case]]\nalpha = 3\nlabel = \"mine\"",
        "seed=7, alpha=1|seed=7, alpha=2|mine"
    )]
    [InlineData("graph = { name = 'random', connect = [true, false] }", "connect=true|connect=false")]
    [InlineData("graph = { name = 'scale-free', n = [25, 49] }", "n=25|n=49")]
    [InlineData("problem = { name = 'onemax', b = [10, 20] }", "b=10|b=20")]
    [InlineData("problem = { name = 'onemax', b = [10, 20] }\nmutation-rate = 0.1", "b=10|b=20")]
    [InlineData("problem = 'onemax:b=10'\nmutation-rate = [0.1, 0.2]", "mutation-rate=0.1|mutation-rate=0.2")]
    [InlineData("label = 'mine'\nalpha = [1, 2]", "mine (alpha=1)|mine (alpha=2)")]
    [InlineData("alpha = [1, 1.0, 2]", "alpha=1|alpha=2")]
    [InlineData("alpha = { name = \"feedback\", target = [1, 2] }", "target=1|target=2")]
    public void Lists_ranges_tables_and_explicit_cases_make_a_grid(string toml, string labels)
    {
        var plan = Plan.Of(Read(toml));

        Assert.Equal(labels, string.Join('|', plan.Cases.Select((_, index) => new Axes(plan.Cases).LabelOf(index))));
    }

    [Theory]
    [InlineData("runs = 3\n\nmutaton-rate = 0.1", "line 3: unknown key 'mutaton-rate'. Did you mean 'mutation-rate'?")]
    [InlineData("[[case]]\nalpha = 1\n[[case]]\nalhpa = 2", "line 4: unknown key 'alhpa'. Did you mean 'alpha'?")]
    [InlineData("[graph]\nname = \"scale-free\"\ngama = 2", "line 3: unknown key 'gama'. Did you mean 'gamma'?")]
    [InlineData("alpha = { from = 0, to = 1, cuont = 3 }", "line 1: unknown key 'cuont'. Did you mean 'count'?")]
    [InlineData("runs = 1\n[grpah]\nname = \"ring\"", "line 2: unknown key 'grpah'. Did you mean 'graph'?")]
    [InlineData("generations = [\n  10,\n  -1,\n]", "line 3: generations must be a whole number")]
    [InlineData("runs = 2\ngraph = \"ring:k=3\"", "line 2: In graph 'ring:k=3': k must be even")]
    [InlineData("alpha = 1\ngraph = \"complete\"", "line 2: With weights the complete graph")]
    [InlineData("runs = 1\nalpha = 0,5", "line 2: this is not valid TOML")]
    [InlineData("graph-seed = 1\ngraph_seed = 2", "line 2: 'graph_seed' is given twice")]
    [InlineData("graph = 'ring'\nmax-lag = [0, 'none']\nisland-speeds = '1,0.5'", "line 3: island-speeds simulates")]
    [InlineData(
        "graph = 'ring'\nmigration = 'best'\nmigration-topology = 'hypercube'\npartitions = [4, 6]",
        "line 3: The migration topology"
    )]
    [InlineData("migration-topology = ['ring', 'star']", "has a migration-topology, but no case has migrants")]
    [InlineData("migration = 'Crowding'", "Use none, best or random. A class of your own needs --plugin FILE")]
    [InlineData("alpha = []", "the list of alpha is empty")]
    [InlineData("alpha = { from = 0, to = 1, step = -1 }", "step must lead from 0 to 1")]
    [InlineData("alpha = { from = 0, to = 1, count = 3, scale = \"log\" }", "cannot include 0")]
    [InlineData(
        "seed = { from = 1, to = 9999, step = 1 }\ngenerations = { from = 1, to = 9999, step = 1 }",
        "at most 100000 are allowed"
    )]
    [InlineData("title = 'Gr\uFFFD\uFFFDe'", "is not valid UTF-8")]
    [InlineData("version = 2", "reads study files of version 1")]
    [InlineData("[case]\nalpha = 1", "must start with [[case]]")]
    public void An_error_names_its_line_and_what_was_meant(string toml, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(toml)).Message);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_file_saved_on_Windows_just_works(string encoding)
    {
        File.WriteAllText(
            _scratch["study.toml"],
            "title = \"Größe α\"\r\nruns = 2\r\nalpha = [\r\n  1,\r\n  2]\r\n",
            Encoding.GetEncoding(encoding)
        );

        var study = StudyFile.Read(_scratch["study.toml"]);

        Assert.Equal(("Größe α", 4), (study.Title, study.Runs));
    }

    [Fact]
    public void A_runs_seed_changes_with_its_settings_and_replicate_and_with_nothing_else()
    {
        ulong[] seeds = Seeds("runs = 3\nalpha = [0.5, 1]\ngraph = \"ring\"");

        Assert.Distinct(seeds);
        Assert.Subset(
            Seeds(
                    "title = 'x'\nruns = 5\nalpha = [2, 1.00, 0.5]\ngraph = 'RING:k=4,n=1e4'\nstop = "
                        + "'converged'\nmutation-rate = 0.003125\npartitions = 3\narrivals = true\nlabel = 'y'"
                )
                .ToHashSet(),
            seeds.ToHashSet()
        );
        Assert.Empty(seeds.Intersect(Seeds("runs = 3\nalpha = [0.5, 1]\ngraph = \"ring\"\nseed = 2")));
    }

    /// <summary>
    /// Users' studies must keep their seeds in every later version, so these numbers are never edited.
    /// </summary>
    [Fact]
    public void Version_1_gives_the_seeds_that_it_always_gave() =>
        Assert.Equal(
            [8315227466715541UL, 6803444390584782UL],
            Seeds(
                "[[case]]\n[[case]]\ngraph = 'scale-free'\nproblem = 'onemax'\nseed = 9\ngraph-seed = "
                    + "3\ngenerations = 7\nstop = 'hit'\nmutation-rate = 0.1\nfreeze-mutation = true\nplant = "
                    + "4\nalpha = 'feedback:target=2'"
            )
        );

    [Fact]
    public void A_graph_file_counts_by_its_contents_and_is_found_beside_the_study()
    {
        _scratch.Write("a.txt", "1 2\n2 3\n");
        _scratch.Write("b.txt", "# the same\n3 2\n2 1\n");
        _scratch.Write("c.txt", "1 2\n1 3\n");

        Assert.Equal(Seeds("graph = 'a.txt'"), Seeds("graph = 'b.txt'"));
        Assert.NotEqual(Seeds("graph = 'a.txt'"), Seeds("graph = 'c.txt'"));
    }

    [Fact]
    public void Extending_a_plan_adds_just_the_missing_runs_and_moves_none()
    {
        var before = Plan.Of(Read("[[case]]\nalpha = 1\nruns = 2\n[[case]]\nalpha = 2\nruns = 3"));

        var after = before.ExtendedBy(Read("alpha = [3, 2, 1]\nruns = 4"));

        Assert.Equal([(0, 0), (1, 0), (0, 1), (1, 1), (1, 2)], Enumerable.Range(0, 5).Select(after.Locate));
        Assert.Equal(
            from each in Enumerable.Range(0, 3)
            from replicate in Enumerable.Range(0, 4)
            select (each, replicate),
            Enumerable.Range(0, after.Runs).Select(after.Locate).Order()
        );
        Assert.Contains(
            "does not ask for",
            Assert.Throws<InputException>(() => after.ExtendedBy(Read("alpha = 1"))).Message
        );
        Assert.Contains(
            "keeps more",
            Assert.Throws<InputException>(() => after.ExtendedBy(Read("alpha = [1, 2, 3]\narrivals = true"))).Message
        );
    }

    private Study Read(string toml) => StudyFile.Read(_scratch.Write("study.toml", toml));

    private ulong[] Seeds(string toml) =>
        Plan.Of(Read(toml)) is var plan
            ? [.. Enumerable.Range(0, plan.Runs).Select(run => plan.AssignmentOf(run).Settings.Seed)]
            : [];
}

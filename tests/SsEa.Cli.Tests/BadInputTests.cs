namespace SsEa.Cli.Tests;

public class BadInputTests : ToolTest
{
    [Theory]
    [InlineData("run --graph smallworld", "Unknown graph 'smallworld'. Did you mean 'small-world'?")]
    [InlineData("run --problem twomax", "Use onemax, nmax, ")]
    [InlineData("run --graph ring:m=5", "unknown key 'm'. Use n or k.")]
    [InlineData("run --graph ring:n=10,000", "expected key=value, but found '000'")]
    [InlineData("run --graph ring:n=9,N=11", "N is given twice")]
    [InlineData("run --graph small-world:r=2", "r must be a number from 0 to 1, not '2'.")]
    [InlineData("run --graph ring:k=3", "k must be even and less than n = 10000, not 3.")]
    [InlineData("run --graph ring:n=4,k=4", "k must be even and less than n = 4, not 4.")]
    [InlineData("run --graph random:n=10,k=10", "k must be a number from 0 to 9, not '10'.")]
    [InlineData("run --graph torus:width=1e6,height=1e6", "at most 1000000000 are allowed")]
    [InlineData("run --graph random:n=1e8,k=1000", "about 50000000000 edges")]
    [InlineData("run --graph complete:n=1e9 --problem onemax:b=1e6", "GB of memory")]
    [InlineData("run --graph complete --alpha 1", "at most 5000 nodes, not 10000")]
    [InlineData("run --graph missing.txt", "There is no file 'missing.txt'.")]
    [InlineData("run --graph empty.txt", "'empty.txt' holds no edges.")]
    [InlineData("run --graph .", "is a folder")]
    [InlineData("run --problem nmax:L=1e6,b=2", "2000000 bits")]
    [InlineData("run --runs 0", "--runs must be a whole number from 1 to 10000000, not '0'.")]
    [InlineData("run --seed -1", "--seed must be a whole number from 0")]
    [InlineData("run --mutation-rate 0,5", "--mutation-rate must be a number from 0 to 1, not '0,5'.")]
    [InlineData("run --alpha 1e-40", "at most 9 decimal places")]
    [InlineData("run --stop soon", "--stop must be converged, hit or never, not 'soon'.")]
    [InlineData("run --plant 10000", "Its nodes go from '0' to '9999'.")]
    [InlineData("run --partition 8", "Unknown option '--partition'. Did you mean '--partitions'?")]
    [InlineData("run --threads", "--threads")]
    [InlineData("run --workers 2", "--workers needs --listen")]
    [InlineData("run --listen 7070", "--listen must be HOST:PORT")]
    [InlineData("run --listen 0.0.0.0:0", "needs --key FILE")]
    [InlineData("run --local-workers 1 --key empty.txt", "It is not a key")]
    [InlineData("run --akka-config broken.conf", "Akka cannot start")]
    [InlineData("run --time-limit soon", "such as 90s")]
    [InlineData("run --crossover pmx", "needs permutations")]
    [InlineData("worker", "--join")]
    [InlineData("worker --join 127.0.0.1:1 --listen 0.0.0.0:0", "needs --key FILE")]
    [InlineData("keygen empty.txt", "a key is never overwritten")]
    [InlineData("resume .", "is not a result folder")]
    [InlineData("run --alpha schedule", "needs at least one GENERATION=ALPHA")]
    [InlineData("run --alpha feedback:gain=1", "target is missing")]
    [InlineData("run --graph complete:n=1e9 --problem onemax:b=1e6 --local-workers 4", "GB of memory")]
    [InlineData("sweep empty.txt --out out", "is empty")]
    [InlineData("sweep missing.toml --out out", "There is no file")]
    [InlineData("reproduce --only figure-15 --out out", "The paper has no part 'figure-15'")]
    [InlineData("reproduce", "needs --out DIR")]
    [InlineData("report .", "is not a result folder")]
    [InlineData("graph inf ring", "Did you mean 'info'?")]
    [InlineData("graph info ring:k=3", "k must be even")]
    [InlineData("rnu", "Unknown command 'rnu'. Did you mean 'run'?")]
    public void It_exits_2_with_one_helpful_line_and_writes_nothing(string command, string expected)
    {
        Scratch.Write("empty.txt", "");
        Scratch.Write("broken.conf", "akka.scheduler.tick-duration = soon");

        var tool = Start(
                command.StartsWith("run ", StringComparison.Ordinal) ? command.Insert(4, "--out out ") : command
            )
            .AwaitExit(2);

        Assert.Contains(expected, Assert.Single(tool.Log.Split('\n')));
        Assert.Empty(tool.Output);
        Assert.Equal(2, Directory.GetFileSystemEntries(Scratch["."]).Length);
    }

    [Fact]
    public void Bad_input_costs_no_results_even_with_overwrite()
    {
        const string Command = "run --graph ring:n=20 --generations 3 --out out";
        Run(Command);
        string before = File.ReadAllText(Scratch["out/runs.csv"]);

        Assert.Contains("already holds results", Start(Command).AwaitExit(2).Log);
        Start($"{Command} --overwrite --plant 99").AwaitExit(2);

        Assert.Equal(before, File.ReadAllText(Scratch["out/runs.csv"]));
    }

    [UnixFact]
    public void A_key_is_made_for_its_owner_alone_and_refused_once_others_can_read_it()
    {
        Run("keygen lab.key");
        Run("run --graph ring:n=20 --generations 3 --key lab.key");
        Tool.Shell("chmod", "g+r", Scratch["lab.key"]);

        Assert.Contains("chmod 600", Start("worker --join 127.0.0.1:1 --key lab.key").AwaitExit(2).Log);
    }
}

namespace SsEa.Cli.Tests;

/// <summary>Three hosts on a switch, each in a network namespace. The machine's own network is never touched.</summary>
[Collection(nameof(Alone))]
public sealed class NamespaceTests : ToolTest
{
    private readonly List<string> _namespaces = [];
    private readonly string _switch = $"ssea-{Environment.ProcessId}-switch";

    public override void Dispose()
    {
        base.Dispose();
        _namespaces.ForEach(name => Ip($"netns delete {name}"));
    }

    [RootFact]
    public void Three_hosts_work_over_TLS_refuse_a_wrong_key_and_outlast_a_link_that_is_cut_and_healed()
    {
        const string Model = "run --graph small-world:n=20000 --stop never --generations 4000";
        Run($"{Model} --out expected");
        Run("keygen lab.key");
        Run("keygen wrong.key");
        var hosts = BuildNetwork();

        // The coordinator listens on all its addresses, and the workers know it by one that it does not advertise.
        Ip($"-n {hosts[0][^1]} address add 10.77.0.100/24 dev eth0");
        var first = Start("worker --join 10.77.0.1:7070 --key lab.key --name first --threads 1", hosts[1]);

        // A checkpoint in every generation holds the run back until the link has healed.
        var tool = Start(
            $"{Model} --listen 0.0.0.0:7070 --workers 2 --key lab.key --checkpoint-every 1 --verbosity "
                + "detailed --out out",
            hosts[0]
        );
        Assert.Contains("needs --key FILE", Start("worker --join 10.77.0.1:7070", hosts[2]).AwaitExit(2).Log);
        Assert.Contains(
            "has another key",
            Start("worker --join 10.77.0.1:7070 --key wrong.key", hosts[2]).AwaitExit(1).Log
        );
        var second = Start("worker --join 10.77.0.100:7070 --key lab.key --name second --threads 1", hosts[2]);
        tool.AwaitLog("has a checkpoint");

        Ip($"-n {_switch} link set port3 down");
        tool.AwaitLog("Lost worker second");
        second.AwaitLog("Lost touch with the coordinator");
        tool.AwaitLog("recovers from generation [1-9][0-9]* with partition 0 on first");
        Ip($"-n {_switch} link set port3 up");

        tool.AwaitLog("Worker second joined");
        tool.AwaitLog("resumes from generation .* on first, .* on second");
        tool.AwaitLog("has a checkpoint");
        tool.Signal("TERM");
        tool.AwaitExit(130);
        first.AwaitLog("The job is over");
        Run("resume out --checkpoint-every 10000").AwaitLog("resumes from generation");
        AssertSameResults("expected", "out");
    }

    private static void Ip(string arguments) => Tool.Shell(["ip", .. arguments.Split(' ')]);

    /// <summary>Returns, for each of the hosts 10.77.0.1 to 10.77.0.3, the command that runs a program there.</summary>
    private string[][] BuildNetwork()
    {
        AddNamespace(_switch);
        Ip($"-n {_switch} link add bridge0 up type bridge");
        return
        [
            .. Enumerable
                .Range(1, 3)
                .Select(
                    string[] (number) =>
                    {
                        string host = AddNamespace($"ssea-{Environment.ProcessId}-host{number}");
                        Ip(
                            $"-n {_switch} link add port{number} up master bridge0 type veth peer name eth0 "
                                + $"netns {host}"
                        );
                        Ip($"-n {host} address add 10.77.0.{number}/24 dev eth0");
                        Ip($"-n {host} link set eth0 up");
                        Ip($"-n {host} link set lo up");
                        return ["ip", "netns", "exec", host];
                    }
                ),
        ];
    }

    private string AddNamespace(string name)
    {
        Ip($"netns add {name}");
        _namespaces.Add(name);
        return name;
    }
}

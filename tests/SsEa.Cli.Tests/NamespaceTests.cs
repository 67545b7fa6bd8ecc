using System.Text.RegularExpressions;

namespace SsEa.Cli.Tests;

/// <summary>Some hosts on a switch, each in a network namespace. The machine's own network is never touched.</summary>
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
        var hosts = BuildNetwork(3);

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

    [RootFact("nft")]
    public void A_worker_that_reaches_only_the_coordinator_does_whole_runs_and_harms_no_other()
    {
        string small =
            $"run --graph ring:n=100 --problem gated:blocks=2,bits=30 --generations 50 --runs 40 {Gated.Option}";
        Run($"{small} --out expected");
        var hosts = BuildNetwork(4);
        Nft(
            hosts[3],
            "table ip wall { chain in { type filter hook input priority 0; ip saddr { 10.77.0.2, 10.77.0.3 } drop; }; }"
        );
        Tool StartWorker(int host, string name) =>
            Start(
                $"worker --join 10.77.0.1:7070 --listen 10.77.0.{host + 1}:7071 --insecure --threads 1 --name {name} {Gated.Option}",
                hosts[host]
            );
        SetGate(10_000);
        var tool = Start($"{small} --listen 10.77.0.1:7070 --workers 2 --insecure --out out", hosts[0]);
        StartWorker(1, "first");
        StartWorker(2, "second");
        AwaitHeld(tool);

        var walled = StartWorker(3, "walled");

        string[] pairs =
        [
            tool.AwaitLog("Workers (.*) cannot reach each other"),
            tool.AwaitLog("Workers (.*) cannot reach each other"),
        ];
        OpenGate();
        Assert.DoesNotContain("Lost worker", tool.AwaitExit().Log);
        AssertSameResults("expected", "out");
        Assert.Equal(
            ["2 4", "3 4"],
            pairs
                .Select(pair =>
                    string.Join(
                        ' ',
                        Regex.Matches(pair, @"10.77.0.(\d):7071").Select(host => host.Groups[1].Value).Order()
                    )
                )
                .Order()
        );
        Assert.Contains(Table("out/workers.csv"), row => row["worker"] == "walled");
        Assert.Equal(1, Regex.Count(walled.Log, "Cannot connect to 10.77.0.2:7071: There was no answer"));

        // A lone run is cut across the other two.
        var lone = Start(
                $"run --graph ring:n=100 --generations 50 --listen 10.77.0.1:7070 --workers 3 --insecure",
                hosts[0]
            )
            .AwaitExit();
        Assert.Matches("with partition 0 on (first|second), partition 1 on (first|second)\\.", lone.Log);
    }

    /// <summary>Both have the same private address and port, as two containers on two machines would.</summary>
    [RootFact("nft")]
    public void Two_workers_behind_NAT_stay_in_the_cluster_and_each_does_whole_runs()
    {
        const string Small = "run --graph ring:n=100 --generations 50";
        var hosts = BuildNetwork(3);
        foreach (var router in hosts[1..])
        {
            string inner = AddNamespace($"{router[^1]}-inner");
            Ip($"-n {router[^1]} link add lan up type veth peer name eth0 netns {inner}");
            Ip($"-n {router[^1]} address add 10.78.0.1/24 dev lan");
            Ip($"-n {inner} address add 10.78.0.2/24 dev eth0");
            Ip($"-n {inner} link set eth0 up");
            Ip($"-n {inner} link set lo up");
            Ip($"-n {inner} route add default via 10.78.0.1");
            Tool.Shell([.. router, "sh", "-c", "echo 1 >/proc/sys/net/ipv4/ip_forward"]);
            Nft(
                router,
                "table ip nat { chain out { type nat hook postrouting priority 100; oifname eth0 masquerade; }; }"
            );
            Start(
                "worker --join 10.77.0.1:7070 --listen 0.0.0.0:7071 --insecure --threads 1",
                ["ip", "netns", "exec", inner]
            );
        }

        const string Many = $"{Small} --runs 40";
        var expected = Run($"{Many} --json");
        var tool = Start($"{Many} --listen 10.77.0.1:7070 --workers 2 --insecure --json --out out", hosts[0])
            .AwaitExit();
        // This one waits until the workers have given each other up, which takes longer than losing one would.
        var lone = Start($"{Small} --listen 10.77.0.1:7070 --workers 2 --insecure --json", hosts[0]).AwaitExit();

        Assert.Equal(expected.Digests, tool.Digests);
        Assert.Equal(2, Table("out/workers.csv").DistinctBy(row => row["worker"]).Count());
        Assert.Equal(expected.Digests[..1], lone.Digests);
        Assert.Contains("cannot reach each other", lone.Log);
        Assert.DoesNotContain("Lost worker", tool.Log + lone.Log);
    }

    private static void Nft(string[] host, string rules) => Tool.Shell([.. host, "nft", rules]);

    private static void Ip(string arguments) => Tool.Shell(["ip", .. arguments.Split(' ')]);

    /// <summary>Returns, for each of the hosts from 10.77.0.1 on, the command that runs a program there.</summary>
    private string[][] BuildNetwork(int hosts)
    {
        AddNamespace(_switch);
        Ip($"-n {_switch} link add bridge0 up type bridge");
        return
        [
            .. Enumerable
                .Range(1, hosts)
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

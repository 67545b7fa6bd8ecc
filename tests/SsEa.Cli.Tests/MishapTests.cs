using System.Text.RegularExpressions;
using SsEa.Cli.Display;
using SsEa.Specs;

namespace SsEa.Cli.Tests;

/// <summary>Terminals that close, streams that are full, and files that are locked.</summary>
public class MishapTests : ToolTest
{
    /// <summary>It scores about 3,000 genomes in a run.</summary>
    private static readonly string Model =
        $"run --graph ring:n=100 --problem gated:blocks=2,bits=30 --generations 50 --runs 20 {Gated.Option}";

    /// <summary>The terminal closes while the live display is on it, and the job goes on only then.</summary>
    [LinuxFact("python3")]
    public void A_job_outlives_its_terminal()
    {
        Scratch.Write(
            "terminal.py",
            """
            import os, pty, subprocess, sys
            screen, line = pty.openpty()
            job = subprocess.Popen(sys.argv[1:], stdin=line, stdout=line, stderr=line, start_new_session=True)
            shown = b""
            while b"runs done" not in shown or not os.path.exists("held"):
                shown += os.read(screen, 4096)
            os.close(screen)
            os.remove("gate")
            sys.exit(job.wait())
            """
        );
        SetGate(10_000);

        Start($"{Model} --out out", ["python3", "terminal.py"], ["TERM=xterm"]).AwaitExit();

        Assert.Equal(20, Table("out/runs.csv").Length);
    }

    [LinuxFact("sh")]
    public void Full_or_closed_streams_cost_the_display_and_only_lost_data_is_a_failure()
    {
        Tool Redirected(string options, string redirections) =>
            Start($"{Model} {options}", ["sh", "-c", $"exec \"$@\" {redirections}", "sh"]);

        Redirected("--out full --verbosity detailed", ">/dev/full 2>/dev/full").AwaitExit();
        Redirected("--out unwritable --verbosity detailed", "1</dev/null 2</dev/null").AwaitExit();
        Redirected("--out json --json", ">/dev/full").AwaitExit(1).AwaitLog("The results go on into the folder");
        Redirected("", ">/dev/full").AwaitExit(1).AwaitLog("Cannot write to standard output: No space");

        Assert.All(["full", "unwritable", "json"], folder => Assert.Equal(20, Table($"{folder}/runs.csv").Length));
        Assert.Contains("Cannot write to standard output", File.ReadAllText(Scratch["full/log.jsonl"]));
    }

    /// <summary>The job is far too long to end by itself.</summary>
    [LinuxFact("bash")]
    public void A_job_whose_only_reader_has_gone_stops()
    {
        var tool = Start(
            "run --graph ring:n=10 --generations 1000 --stop never --runs 1000000 --json",
            ["bash", "-c", "set -o pipefail; \"$@\" | head -1", "bash"]
        );

        tool.AwaitExit(1).AwaitLog("Cannot write to standard output: Broken pipe");
        Assert.Single(tool.Runs);
    }

    /// <summary>The log is several times what a pipe holds.</summary>
    [LinuxFact("mkfifo")]
    public void A_log_that_nobody_reads_holds_up_neither_the_job_nor_its_output()
    {
        var tool = Start(
            "run --graph ring:n=10 --generations 1 --runs 3000 --verbosity detailed --json",
            ["sh", "-c", "mkfifo pipe; exec \"$@\" 2<>pipe", "sh"]
        );

        Assert.Equal(3000, tool.AwaitExit().Runs.Length);
    }

    [UnixFact]
    public void A_hang_up_takes_checkpoints_and_the_hint_finishes_the_job_as_it_is_printed()
    {
        Run($"{Model} --out expected");
        SetGate(10_000);
        var tool = Start($"{Model} --out \"it's here\"");
        AwaitHeld(tool);

        tool.Signal("HUP");
        tool.AwaitLog("Stopping");
        OpenGate();

        string hint = tool.AwaitExit(130).AwaitLog("Continue with: ssea (.*)");
        Start("", ["sh", "-c", $"exec \"$@\" {hint}", "sh"]).AwaitExit();
        AssertSameResults("expected", "it's here");
    }

    [UnixFact]
    public void A_hang_up_is_ignored_under_nohup()
    {
        SetGate(10_000);
        var tool = Start($"{Model} --out out", ["nohup"]);
        AwaitHeld(tool);

        tool.Signal("HUP");
        OpenGate();

        Assert.DoesNotContain("Stopping", tool.AwaitExit().Log);
    }

    [UnixTheory]
    [InlineData("echo $HOME `id` 'it' \"is\" \\n *")]
    [InlineData("python3 -c 'import sys\n\tprint(\"\\n1\")'")]
    [InlineData("")]
    public void A_shell_makes_of_a_quoted_word_just_that_word(string word)
    {
        Tool.Shell("sh", "-c", $"test \"$1\" = {Spelling.OneLine(Shell.QuoteWord(word))}", "sh", word);
    }

    [UnixFact]
    public void The_hint_repeats_the_scorer_and_the_cluster()
    {
        const string Job = "run --graph ring:n=10 --problem scorer:b=4";
        string address = FreeAddress();

        var here = Start($"{Job} --out here --scorer \"exit 'no $way'\" --scorer-timeout 9");
        var afar = Start($"{Job} --out afar --listen {address} --worker-wait 0");
        Start($"worker --join {address}");

        Assert.EndsWith(@"ssea resume here --scorer 'exit '\''no $way'\''' --scorer-timeout 9", here.AwaitExit(1).Log);
        Assert.EndsWith($"ssea resume afar --listen {address} --workers 1 --worker-wait 0", afar.AwaitExit(1).Log);
    }

    [UnixTheory]
    [InlineData("KILL", 137)]
    [InlineData("TERM", 130)]
    public void A_cluster_without_a_result_folder_leaves_no_temporary_files(string signal, int exitCode)
    {
        string temporary = Directory.CreateDirectory(Scratch["temporary"]).FullName;
        SetGate(10_000);
        var tool = Start(
            $"{Model} --local-workers 2 --checkpoint-every 5 --verbosity detailed",
            environment: [$"TMPDIR={temporary}"]
        );
        tool.AwaitLog("has a checkpoint");

        tool.Signal(signal);

        // .NET itself cannot clear away its sockets for debuggers when it is killed.
        tool.AwaitExit(exitCode);
        Assert.DoesNotContain(Directory.GetFileSystemEntries(temporary), entry =>
            signal != "KILL" || !entry.Contains($"-{tool.Id}-")
        );
    }

    /// <summary>.NET keeps Windows's rules for sharing files on Unix too, among the programs that use it.</summary>
    [Theory]
    [InlineData("runs.csv")]
    [InlineData("generations.csv")]
    public void A_table_that_is_open_in_another_program_is_waited_for(string table)
    {
        Run($"{Model} --out expected");
        SetGate(10_000);
        var tool = Start($"{Model} --threads 1 --out out");
        AwaitHeld(tool);

        using (Lock($"out/{table}"))
        {
            OpenGate();
            tool.AwaitLog($"{table}.*Waiting until it is closed");
        }

        Assert.Equal(1, Regex.Count(tool.AwaitExit().Log, "Waiting until"));
        AssertSameResults("expected", "out");
    }

    [UnixFact]
    public void The_wait_for_a_table_can_be_interrupted()
    {
        Run($"{Model} --out out");
        using var table = Lock("out/runs.csv");
        var tool = Start("resume out");
        tool.AwaitLog("Waiting until it is closed");

        tool.Signal("TERM");

        tool.AwaitExit(130);
    }

    [LinuxFact("strace")]
    public void A_checkpoint_and_then_its_folder_reach_the_disk_before_an_older_one_is_removed()
    {
        Start(
                "run --graph ring:n=10 --generations 4 --stop never --checkpoint-every 1 --out out",
                ["strace", "-f", "-y", "-o", "calls", "-e", "trace=fsync,/^rename,/^unlink"]
            )
            .AwaitExit();

        Assert.Matches(
            @"(?s)fsync\(\d+<[^>]*03\.checkpoint\.partial>.*rename[^\n]*03\.checkpoint"""
                + @".*fsync\(\d+<[^>]*/checkpoints>.*unlink[^\n]*01\.checkpoint""",
            File.ReadAllText(Scratch["calls"])
        );
    }

    /// <summary>The tool may be writing to it just now.</summary>
    private FileStream Lock(string file)
    {
        FileStream? locked = null;
        Tool.Await(
            () =>
                Record.Exception(() =>
                    locked = File.Open(Scratch[file], FileMode.Open, FileAccess.ReadWrite, FileShare.None)
                )
                    is null,
            () => $"{file} cannot be locked."
        );
        return locked!;
    }
}

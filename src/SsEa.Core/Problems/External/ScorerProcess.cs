using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using SsEa.Problems.Genomes;
using SsEa.Specs;

namespace SsEa.Problems.External;

/// <summary>
/// One running scorer. It gets a genome on each line and then an empty line, and answers with a number on each line
/// and then an empty line. That last one shows that no answer is missing or left over.
/// </summary>
internal sealed class ScorerProcess : IDisposable
{
    /// <summary>Ctrl-C goes to the scorer too, but SsEa needs it until the last checkpoint.</summary>
    private const string IgnoreInterrupts = "trap '' INT TERM HUP\n";
    private const int AnswersReadAhead = 1 << 16;
    private const int PipeBytes = 1 << 16;
    private static readonly TimeSpan TimeToExit = TimeSpan.FromSeconds(2);

    private readonly Process _process;
    private readonly TimeSpan _timeout;
    private readonly BlockingCollection<string> _answers = new(AnswersReadAhead);
    private readonly CancellationTokenSource _silence = new();
    private readonly Thread _complaints;
    private volatile string _lastComplaint = "";

    public ScorerProcess(string command, TimeSpan timeout)
    {
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd.exe", $"/s /c \"{command}\"")
            : new ProcessStartInfo("/bin/sh", ["-c", IgnoreInterrupts + command]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _timeout = timeout;

        // Ending the process also frees a thread that is stuck writing to it.
        _silence.Token.Register(Kill);
        Listen(_process.StandardOutput, Hear, _answers.CompleteAdding);
        _complaints = Listen(
            _process.StandardError,
            line => _lastComplaint = line.Trim() is [_, ..] said ? said : _lastComplaint,
            null
        );
    }

    public void Score(ReadOnlySpan<ulong> genomes, GenomeKind kind, Span<double> fitness)
    {
        _silence.CancelAfter(_timeout);
        Ask(genomes, kind);
        for (int i = 0; i < fitness.Length; i++)
        {
            string answer = NextAnswer();
            fitness[i] = FitnessIn(answer.Trim())
                ?? throw new InvalidDataException(
                    $"The scorer answered {Spelling.Quote(answer)} for the genome "
                        + $"{Spelling.Quote(kind.Format(genomes.Slice(i * kind.Words, kind.Words)))}, "
                        + "but a fitness must be a finite number, or the worst infinity for an infeasible genome."
                );
        }

        if (NextAnswer().Trim() is [_, ..] surplus)
        {
            throw new InvalidDataException(
                "The scorer must answer the empty line that ends a batch with an empty line, "
                    + $"not {Spelling.Quote(surplus)}."
            );
        }

        _silence.CancelAfter(Timeout.InfiniteTimeSpan);
    }

    /// <summary>Gives an idle scorer a moment to finish in its own way.</summary>
    public void EndInput()
    {
        _process.StandardInput.BaseStream.Close();
        _process.WaitForExit(TimeToExit);
    }

    /// <summary>The rest is left to the collector, as another thread may still be waiting for an answer.</summary>
    public void Dispose() => Kill();

    /// <summary>
    /// A thread of its own, because reading a pipe would hold one of the pool's, which heartbeats need.
    /// </summary>
    private static Thread Listen(StreamReader stream, Action<string> hear, Action? end)
    {
        var thread = new Thread(() =>
        {
            while (stream.ReadLine() is { } line)
            {
                hear(line);
            }

            end?.Invoke();
        });
        thread.IsBackground = true;
        thread.Start();
        return thread;
    }

    /// <summary>
    /// Python and C write an infinity as inf, R and Julia as Inf, and Java and JavaScript as Infinity.
    /// </summary>
    private static double? FitnessIn(string answer) =>
        answer.ToLowerInvariant() switch
        {
            "inf" or "+inf" => double.PositiveInfinity,
            "-inf" => double.NegativeInfinity,
            _ => double.TryParse(answer, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && !double.IsNaN(number)
                ? number
                : null,
        };

    private void Kill() => _process.Kill(entireProcessTree: true);

    /// <summary>Answers can start long before the whole batch is written.</summary>
    private void Hear(string answer)
    {
        _silence.CancelAfter(_timeout);
        _answers.Add(answer);
    }

    private void Ask(ReadOnlySpan<ulong> genomes, GenomeKind kind)
    {
        var input = new BufferedStream(_process.StandardInput.BaseStream, PipeBytes);

        try
        {
            for (; !genomes.IsEmpty; genomes = genomes[kind.Words..])
            {
                input.Write(Encoding.ASCII.GetBytes(kind.Format(genomes[..kind.Words])));
                input.WriteByte((byte)'\n');
            }

            input.WriteByte((byte)'\n');
            input.Flush();
        }
        catch (IOException)
        {
            // It has stopped reading. What it did answer, or the end of its answers, says why.
        }
    }

    private string NextAnswer()
    {
        try
        {
            return _answers.TryTake(out string? answer) ? answer : _answers.Take(_silence.Token);
        }
        catch (Exception error) when (error is OperationCanceledException or InvalidOperationException)
        {
            throw _silence.IsCancellationRequested
                ? new TimeoutException(
                    Values.Invariant($"The scorer gave no answer for {_timeout.TotalSeconds} s. ")
                        + "It must flush its output after each batch. If it is just slow, raise --scorer-timeout."
                )
                : new IOException(HowItEnded());
        }
    }

    private string HowItEnded()
    {
        string how = _process.WaitForExit(TimeToExit) ? $"exited with code {_process.ExitCode}" : "closed its output";
        _complaints.Join(TimeToExit);
        return $"The scorer {how} before it had "
            + $"answered.{(_lastComplaint is [] ? "" : $" It last said: {Spelling.Quote(_lastComplaint)}.")}";
    }
}

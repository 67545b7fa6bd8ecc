using Akka.Actor;
using Akka.Actor.Setup;
using SsEa.Actors.Checkpoints;
using SsEa.Actors.Hosting;
using SsEa.Actors.Protocol;
using SsEa.OwnCode;

namespace SsEa.Actors.Tests;

/// <summary>What a real process's top-level actors do with failures and with messages that they do not know.</summary>
public sealed class SupervisionTests : IAsyncLifetime, IAsyncDisposable
{
    private readonly LogLines _log = new();
    private readonly ActorHost _host;

    public SupervisionTests()
    {
        var setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(AkkaSettings.Defaults.ForOneProcess));
        _host = new ActorHost(ActorHost.CreateSystem(setup, _log.Logger), ActorId.Main, 1, UserCode.None);
        _host.Router.Send(ActorId.Scheduler, new WorkerJoined(new Worker(ActorId.Main, "local", 1, long.MaxValue)));
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public ValueTask DisposeAsync() => _host.DisposeAsync();

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    [Theory]
    [InlineData("scheduler")]
    [InlineData("storage")]
    [InlineData("supervisor")]
    public void An_unknown_message_is_a_warning_in_the_callers_log(string actor)
    {
        _host.System.ActorSelection($"/user/{actor}").Tell(new Proceed());
        _host.System.ActorSelection($"/user/{actor}").Tell("hello");

        _log.Await($"Warning: {actor} does not know the message Proceed");
        _log.Await($"Warning: {actor} does not know the message String");
    }

    [Fact]
    public async Task A_listener_that_throws_fails_its_job_and_the_restarted_scheduler_still_has_its_worker()
    {
        var cause = new IOException("full");
        var engine = new Engine(_host);
        int finished = 0;

        Assert.Same(cause, await Assert.ThrowsAsync<IOException>(() => engine.RunAsync(JobFor(() => throw cause))));
        await engine.RunAsync(JobFor(() => finished++));

        Assert.Equal(3, finished);
    }

    [Fact]
    public async Task A_checkpoint_that_cannot_be_written_fails_its_job_and_the_storage_actor_serves_the_next()
    {
        using var scratch = new Scratch();
        var engine = new Engine(_host);
        int finished = 0;

        var failure = await Assert.ThrowsAsync<RunFailedException>(() =>
            engine.RunAsync(
                JobFor(() => finished++, checkpointEvery: 1) with
                {
                    Checkpoints = new FolderStorage(scratch.Write("file", "")),
                }
            )
        );
        await engine.RunAsync(
            JobFor(() => finished++, checkpointEvery: 1) with
            {
                Checkpoints = new FolderStorage(scratch["folder"]),
            }
        );

        Assert.StartsWith("Run 0: A checkpoint failed: ", failure.Message);
        Assert.Equal(3, finished);
    }

    [Fact]
    public async Task A_bug_in_the_supervisor_ends_the_actor_system_instead_of_leaving_a_job_to_hang()
    {
        _host.Router.Send(ActorId.SupervisorOf(ActorId.Main), new StartRun(1, null!, null!, false));

        await _host.System.WhenTerminated.WaitAsync(TimeSpan.FromMinutes(1));

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => new Engine(_host).RunAsync(JobFor(() => { })));
        Assert.Equal("The actor system stopped.", failure.Message);
        _log.Await("Error: ");
    }

    [Fact]
    public async Task Akkas_log_reaches_the_caller_even_with_a_copy_of_the_released_settings()
    {
        using var scratch = new Scratch();
        var log = new LogLines();
        var akka = AkkaSettings.Read(
            scratch.Write(
                "akka.conf",
                """
                akka.loggers = ["Akka.Logger.Serilog.SerilogLogger, Akka.Logger.Serilog"]
                akka.stdout-logger-class = "SsEa.Actors.Hosting.FallbackLogger, SsEa.Actors"
                """
            )
        );

        await using var engine = Engine.Listen(SocketTest.AnyPort, SocketTest.NodeWith(akka: akka, log: log.Logger));

        log.Await("Information: Remoting started");
    }

    /// <summary>The failure may be a lack of memory, and then the supervisor could not even be told.</summary>
    [Fact]
    public async Task A_behaviour_that_throws_is_let_go_before_its_supervisor_hears()
    {
        var stillHeld = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);

        _host.System.ActorOf(Props.Create(() => new FailingActor(stillHeld))).Tell(new Proceed());

        Assert.False(await stillHeld.Task.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    private static Job JobFor(Action finish, int? checkpointEvery = null)
    {
        var settings = Results.Settings("ring:n=20", "onemax:b=60") with
        {
            Generations = 3,
            CheckpointEvery = checkpointEvery,
        };
        return new(Enumerable.Range(0, 3).Select(run => new Assignment(run, settings, run)), 3, new Listener(finish));
    }

    private sealed class FailingActor(TaskCompletionSource<bool> stillHeld) : BehaviourActor(new Failing())
    {
        protected override void OnReceive(object message)
        {
            try
            {
                base.OnReceive(message);
            }
            finally
            {
                stillHeld.SetResult(Behaviour is not null);
            }
        }
    }

    private sealed class Failing : IBehaviour
    {
        public bool Receive(IMessage message) => throw new InvalidOperationException();
    }

    private sealed class Listener(Action finish) : IJobListener
    {
        public void RunFinished(Assignment run, RunResult result, IReadOnlyList<WorkerShare> shares) => finish();
    }
}

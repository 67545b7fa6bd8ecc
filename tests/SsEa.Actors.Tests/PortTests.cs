using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Text.RegularExpressions;
using System.Threading.Channels;
using SsEa.Actors.Connections;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Tests;

/// <summary>Ports, connections and their log, on real loopback sockets.</summary>
public sealed class PortTests : SocketTest
{
    private static readonly Greeting ForAkka = new(ActorId.Main);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Records_arrive_whole_and_in_order_and_sending_never_waits_for_the_reader(bool hasKey)
    {
        var security = new Security(hasKey ? NewKey("key") : null);
        using PortListener caller = NewPort(security),
            callee = NewPort(security);
        using var sending = await caller.ConnectAsync(callee.Advertised, ForAkka);

        // Together they are far more than the sockets hold.
        int[] lengths = [.. Enumerable.Range(0, 300).Select(i => i * 7919 % 250_000)];
        Array.ForEach(lengths, length => sending.Send(w => w.Text(new string('x', length))));

        using var receiving = await callee.AcceptedForAkka.FirstAsync(Deadline);
        foreach (int length in lengths)
        {
            Assert.Equal(new string('x', length), await receiving.ReceiveAsync(Binary.Text, Deadline));
        }
    }

    [Fact]
    public async Task What_was_sent_just_before_closing_arrives_and_then_the_end_does()
    {
        using PortListener caller = NewPort(),
            callee = NewPort();
        using (var sending = await caller.ConnectAsync(callee.Advertised, ForAkka))
        {
            sending.Send(w => w.Text("goodbye"));
        }

        using var receiving = await callee.AcceptedForAkka.FirstAsync(Deadline);
        Assert.Equal("goodbye", await receiving.ReceiveAsync(Binary.Text, Deadline));
        await Assert.ThrowsAnyAsync<IOException>(() => receiving.ReceiveAsync(Binary.Text, Deadline).AsTask());
    }

    /// <summary>These callers go on whatever they hold, and greet as a member would.</summary>
    [Theory]
    [InlineData("the key", true)]
    [InlineData("another key", false)]
    [InlineData("no certificate", false)]
    [InlineData("no TLS", false)]
    public async Task A_port_with_a_key_takes_only_callers_that_have_it(string caller, bool isTaken)
    {
        var key = NewKey("right");
        using var port = NewPort(new Security(key));
        Stream stream = Sockets.StreamOf(await Sockets.ConnectAsync(port.Advertised, Deadline));
        var options = new SslClientAuthenticationOptions
        {
            TargetHost = "ssea",
            RemoteCertificateValidationCallback = (_, presented, _, _) => key.Matches(presented),
            ClientCertificateContext = caller switch
            {
                "the key" => key.Context,
                "another key" => NewKey("wrong").Context,
                _ => null,
            },
        };
        if (caller != "no TLS")
        {
            stream = new SslStream(stream);
            await ((SslStream)stream).AuthenticateAsClientAsync(options, Deadline);
        }

        using var connection = new Connection(stream, port.Advertised, _ => { }, Deadline);
        connection.Send(w => w.Text("SsEa").Flag(false));

        Task taken = port.AcceptedForAkka.FirstAsync(Deadline).AsTask(),
            hungUp = connection.ReceiveAsync(Binary.Text, Deadline).AsTask();
        Assert.Same(isTaken ? taken : hungUp, await Task.WhenAny(taken, hungUp));
        Assert.False(Deadline.IsCancellationRequested);
    }

    [Theory]
    [InlineData("GET / HTTP/1.1\r\n\r\n")]
    [InlineData("\0\0\0\0")]
    [InlineData("\u0005\0\0\0\u0004Akka")]
    [InlineData("\u0002\0\0\0\u007f!")]
    public async Task A_caller_that_is_not_SsEa_is_hung_up_on_and_the_port_goes_on(string words)
    {
        using var port = NewPort();
        using var stranger = Sockets.StreamOf(await Sockets.ConnectAsync(port.Advertised, Deadline));

        await stranger.WriteAsync(System.Text.Encoding.ASCII.GetBytes(words), Deadline);

        await Assert.ThrowsAnyAsync<IOException>(() => stranger.ReadExactlyAsync(new byte[1], Deadline).AsTask());
        using var member = await port.ConnectAsync(port.Advertised, new Greeting(ActorId.Main, Caller: 7));
        Assert.Equal(7, (await port.AcceptedForLinks.FirstAsync(Deadline)).Caller);
    }

    [Fact]
    public async Task A_closed_port_ends_its_connections_and_frees_its_address()
    {
        using var other = NewPort();
        var port = NewPort();
        using var connection = await other.ConnectAsync(port.Advertised, ForAkka);
        await port.AcceptedForAkka.FirstAsync(Deadline);
        Assert.Contains("Cannot listen", Assert.Throws<InputException>(() => NewPort(listen: port.Advertised)).Message);

        port.Dispose();

        await Assert.ThrowsAnyAsync<IOException>(() => connection.ReceiveAsync(Binary.Text, Deadline).AsTask());
        await Assert.ThrowsAsync<SocketException>(() => other.ConnectAsync(port.Advertised, ForAkka));
        using var again = NewPort(listen: port.Advertised);
    }

    [Fact]
    public async Task A_connection_for_the_process_that_had_this_port_before_is_refused()
    {
        var log = new LogLines();
        using var port = NewPort(id: 2, log: log.Logger);

        using var stale = await port.ConnectAsync(port.Advertised, new Greeting(Callee: 1));

        await Assert.ThrowsAnyAsync<IOException>(() => stale.ReceiveAsync(Binary.Text, Deadline).AsTask());
        await AwaitAsync(() => log.Text.Contains("It is for another process"));
    }

    [Fact]
    public async Task Each_cause_is_logged_once_with_its_address()
    {
        var log = new LogLines();
        using var port = NewPort(new Security(NewKey("right")), log: log.Logger);
        using var stranger = NewPort(new Security(NewKey("wrong")));
        var closed = NewPort();
        closed.Dispose();

        for (int attempt = 0; attempt < 3; attempt++)
        {
            await Assert.ThrowsAsync<SocketException>(() => port.ConnectAsync(closed.Advertised, ForAkka));
            await Assert.ThrowsAsync<AuthenticationException>(() => port.ConnectAsync(stranger.Advertised, ForAkka));
        }

        using var caller = Sockets.StreamOf(await Sockets.ConnectAsync(port.Advertised, Deadline));
        await caller.WriteAsync("GET / HTTP/1.1\r\n\r\n"u8.ToArray(), Deadline);

        await AwaitAsync(() => log.Text.Contains("Refused a connection from 127.0.0.1: "));
        Assert.Equal(1, Regex.Count(log.Text, $"Cannot connect to {closed.Advertised}: .*refused"));
        Assert.Equal(1, Regex.Count(log.Text, $"Cannot connect to {stranger.Advertised}: .*certificate"));
    }

    [Fact]
    public async Task A_peer_that_says_nothing_is_given_up_after_the_timeout_and_the_log_says_so()
    {
        var log = new LogLines();
        using var port = new PortListener(
            ActorId.Main,
            AnyPort,
            new Security(NewKey("key")),
            TimeSpan.FromMilliseconds(100),
            new NetworkLog(log.Logger)
        );
        using var silent = Sockets.Listen(AnyPort);

        await Assert.ThrowsAsync<TimeoutException>(() => port.ConnectAsync((IPEndPoint)silent.LocalEndPoint!, ForAkka));

        Assert.Contains($"Cannot connect to {silent.LocalEndPoint}: There was no answer within 0.1 s.", log.Text);
    }

    /// <summary>No tick passes, so only the breaks themselves can make the links send again what was lost.</summary>
    [Fact]
    public async Task Envelopes_cross_a_link_once_and_in_order_both_ways_while_its_connections_break()
    {
        const int Envelopes = 200;
        Channel<RemoteEnvelope> atMain = Channel.CreateUnbounded<RemoteEnvelope>(),
            atWorker = Channel.CreateUnbounded<RemoteEnvelope>();
        LinkTable main = new(ActorId.Main, envelope => atMain.Writer.TryWrite(envelope)),
            worker = new(-5, envelope => atWorker.Writer.TryWrite(envelope));
        using PortListener mainPort = NewPort(),
            workerPort = NewPort(id: -5);
        using DirectConnection answering = new(-5, main),
            calling = new(ActorId.Main, worker);
        main.Connect(-5, RemotingTo(worker, ActorId.Main));
        worker.Connect(ActorId.Main, RemotingTo(main, -5));
        answering.Open(mainPort, workerPort.Advertised);
        calling.Open(workerPort, mainPort.Advertised);

        for (int round = 0; round < 2; round++)
        {
            int[] numbers = [.. Enumerable.Range(round * Envelopes, Envelopes)];
            Array.ForEach(numbers, number => main.Send(new(ActorId.SupervisorOf(-5), Bulk(number))));
            Array.ForEach(numbers, number => worker.Send(new(ActorId.Scheduler, Bulk(number))));
            (await mainPort.AcceptedForLinks.FirstAsync(Deadline)).Connection.Dispose();

            using var connection = (await mainPort.AcceptedForLinks.FirstAsync(Deadline)).Connection;
            answering.Accept(connection);
            foreach (int number in numbers)
            {
                Assert.Equal(number, ((Boundary)(await atMain.Reader.ReadAsync(Deadline)).Message).Generation);
                Assert.Equal(number, ((Boundary)(await atWorker.Reader.ReadAsync(Deadline)).Message).Generation);
            }
        }

        static Action<Frame> RemotingTo(LinkTable links, int from) =>
            frame => Task.Run(() => links.Receive(from, frame));

        static Boundary Bulk(int number) => new(1, 0, number, new([], [], [], null));
    }
}

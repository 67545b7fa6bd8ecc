using System.Net.Security;
using System.Net.Sockets;
using System.Threading.Channels;
using SsEa.Actors.Connections;
using SsEa.Actors.Protocol;
using SsEa.Actors.Wire;

namespace SsEa.Actors.Tests;

/// <summary>Ports, connections and lines, on real loopback sockets.</summary>
public sealed class PortTests : SocketTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Records_arrive_whole_and_in_order_and_sending_never_waits_for_the_reader(bool hasKey)
    {
        var security = new Security(hasKey ? NewKey("key") : null);
        using PortListener caller = new(AnyPort, security),
            callee = new(AnyPort, security);
        using var sending = await caller.ConnectAsync(callee.Advertised);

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
        using PortListener caller = new(AnyPort, new Security()),
            callee = new(AnyPort, new Security());
        using (var sending = await caller.ConnectAsync(callee.Advertised))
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
        using var port = new PortListener(AnyPort, new Security(key));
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

        using var connection = new Connection(stream, port.Advertised, Deadline);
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
        using var port = new PortListener(AnyPort, new Security());
        using var stranger = Sockets.StreamOf(await Sockets.ConnectAsync(port.Advertised, Deadline));

        await stranger.WriteAsync(System.Text.Encoding.ASCII.GetBytes(words), Deadline);

        await Assert.ThrowsAnyAsync<IOException>(() => stranger.ReadExactlyAsync(new byte[1], Deadline).AsTask());
        using var member = await port.ConnectAsync(port.Advertised, new LinkEnds(-7, 3));
        Assert.Equal(new LinkEnds(-7, 3), (await port.AcceptedForLinks.FirstAsync(Deadline)).Ends);
    }

    [Fact]
    public async Task A_closed_port_ends_its_connections_and_frees_its_address()
    {
        using var other = new PortListener(AnyPort, new Security());
        var port = new PortListener(AnyPort, new Security());
        using var connection = await other.ConnectAsync(port.Advertised);
        await port.AcceptedForAkka.FirstAsync(Deadline);
        Assert.Contains(
            "Cannot listen",
            Assert.Throws<InputException>(() => new PortListener(port.Advertised, new())).Message
        );

        port.Dispose();

        await Assert.ThrowsAnyAsync<IOException>(() => connection.ReceiveAsync(Binary.Text, Deadline).AsTask());
        await Assert.ThrowsAsync<SocketException>(() => other.ConnectAsync(port.Advertised));
        using var again = new PortListener(port.Advertised, new Security());
    }

    /// <summary>No tick passes, so only the new connections can make up for what the old ones lost.</summary>
    [Fact]
    public async Task Envelopes_cross_a_link_once_and_in_order_both_ways_while_its_connections_break()
    {
        const int Envelopes = 200;
        Channel<RemoteEnvelope> atMain = Channel.CreateUnbounded<RemoteEnvelope>(),
            atWorker = Channel.CreateUnbounded<RemoteEnvelope>();
        LinkTable main = new(ActorId.Main, envelope => atMain.Writer.TryWrite(envelope)),
            worker = new(-5, envelope => atWorker.Writer.TryWrite(envelope));
        using PortListener mainPort = new(AnyPort, new Security()),
            workerPort = new(AnyPort, new Security());
        using ReconnectingSocket answering = new(ActorId.Main, -5, main),
            calling = new(-5, ActorId.Main, worker);
        answering.Open(mainPort, workerPort.Advertised);
        calling.Open(workerPort, mainPort.Advertised);

        for (int round = 0; round < 4; round++)
        {
            int[] numbers = [.. Enumerable.Range(round * Envelopes, Envelopes)];
            Array.ForEach(numbers, number => main.Send(new(ActorId.SupervisorOf(-5), new Finish(number))));
            Array.ForEach(numbers, number => worker.Send(new(ActorId.Scheduler, new Finish(number))));
            (await mainPort.AcceptedForLinks.FirstAsync(Deadline)).Connection.Dispose();

            using var connection = (await mainPort.AcceptedForLinks.FirstAsync(Deadline)).Connection;
            answering.Accept(connection);
            foreach (int number in numbers)
            {
                Assert.Equal(new Finish(number), (await atMain.Reader.ReadAsync(Deadline)).Message);
                Assert.Equal(new Finish(number), (await atWorker.Reader.ReadAsync(Deadline)).Message);
            }
        }
    }
}

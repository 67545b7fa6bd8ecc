using System.CommandLine;
using SsEa;
using SsEa.Cli;
using SsEa.Cli.Commands;
using SsEa.Cli.Options;
using SsEa.Specs;

var ssea = new RootCommand(
    "Simulates spatially-structured evolutionary algorithms: one individual on each node of a network."
)
{
    new RunCommand(),
    new ResumeCommand(),
    new SweepCommand(),
    new ReproduceCommand(),
    new ReportCommand(),
    new ReplayCommand(),
    new TraceCommand(),
    new GraphCommand(),
    new WorkerCommand(),
    new KeygenCommand(),
};

try
{
    // A node's name may start with @, so that must not name a file of arguments.
    var line = ssea.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    ParseErrors.Refuse(line);
    return await line.InvokeAsync(
        new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
    );
}
catch (InputException error)
{
    return Fail(error.Message, ExitCode.BadInput);
}
catch (Exception error)
    when (error is RunFailedException or IOException or UnauthorizedAccessException or OutOfMemoryException)
{
    return Fail(error.Message, ExitCode.Failed);
}
catch (OperationCanceledException)
{
    return ExitCode.Interrupted;
}
catch (Exception bug)
{
    await Console.Error.WriteLineAsync(
        $"ssea: This is a bug. Please report it with the command that caused it.{Environment.NewLine}{bug}"
    );
    return ExitCode.Failed;
}

static int Fail(string message, int exitCode)
{
    Console.Error.WriteLine($"ssea: {Spelling.OneLine(message)}");
    return exitCode;
}

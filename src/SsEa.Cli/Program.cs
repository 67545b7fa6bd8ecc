using System.CommandLine;
using SsEa;
using SsEa.Actors.Hosting;
using SsEa.Cli.Commands;
using SsEa.Cli.Display;
using SsEa.Cli.Options;
using SsEa.Cli.Processes;
using SsEa.Evolution;
using SsEa.Specs;

if (args is ["run" or "resume" or "sweep" or "reproduce" or "replay" or "worker", ..])
{
    WarmUp.Actors();
}

DisplayStream.Install();
try
{
    var line = new SsEaCommand().Read(args);
    ParseErrors.Refuse(line);
    return await line.InvokeAsync(
        new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
    );
}
catch (InputException error)
{
    return Fail(error.Message, ExitCode.BadInput);
}
catch (OutOfMemoryException)
{
    return Fail(MemoryNeed.RanOut, ExitCode.Failed);
}
catch (Exception error) when (error is RunFailedException or IOException or UnauthorizedAccessException)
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

using System.CommandLine;
using SsEa.Actors.Connections;
using SsEa.Specs;

namespace SsEa.Cli.Commands;

internal sealed class KeygenCommand : Command
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "Where to write the key. It must not exist yet.",
    };

    public KeygenCommand()
        : base("keygen", "Make the key that lets a coordinator and its workers trust each other.")
    {
        Arguments.Add(_file);
        SetAction(line =>
        {
            string path = line.GetRequiredValue(_file);
            ClusterKey.Generate(path);
            Console.Error.WriteLine(
                $"Wrote {Spelling.Quote(path)}. Copy it to each machine, keep it secret, and pass it with --key."
            );
            if (OperatingSystem.IsWindows())
            {
                Console.Error.WriteLine(
                    "It has the permissions of its folder, so keep it in one that only you can read."
                );
            }
        });
    }
}

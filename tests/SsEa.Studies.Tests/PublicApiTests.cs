using PublicApiGenerator;

namespace SsEa.Studies.Tests;

public class PublicApiTests
{
    /// <summary>Whatever is public must be kept for ever, so it gets there only on purpose.</summary>
    [Fact]
    public void The_public_API_is_the_approved_one()
    {
        var options = new ApiGeneratorOptions
        {
            IncludeAssemblyAttributes = false,
            ExcludeAttributes = ["System.Runtime.CompilerServices.AsyncIteratorStateMachineAttribute"],
        };
        Type[] samples = [typeof(RunSettings), typeof(Simulator), typeof(StoredResults)];
        string api = string.Concat(samples.Select(type => $"{type.Assembly.GeneratePublicApi(options)}\n"))
            .ReplaceLineEndings("\n");
        File.WriteAllText(Path.Combine(AppContext.BaseDirectory, "public-api.received.txt"), api);

        Assert.Equal(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "public-api.txt")), api);
    }

    /// <summary><c>.ci/compat</c> checks this more strictly, against a build of the release.</summary>
    [Fact]
    public void Every_line_of_the_released_API_is_still_approved_and_in_its_place()
    {
        string[] Lines(string name) => File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, name));
        var released = new Queue<string>(Lines("released-api.txt"));

        foreach (string line in Lines("public-api.txt"))
        {
            if (released.TryPeek(out string? next) && next == line)
            {
                released.Dequeue();
            }
        }

        Assert.Empty(released);
    }
}

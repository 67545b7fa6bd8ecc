using PublicApiGenerator;

namespace SsEa.Actors.Tests;

public class PublicApiTests
{
    /// <summary>
    /// What is released must keep working, so lines may be added to the approved file but never changed.
    /// </summary>
    [Fact]
    public void The_public_API_is_the_approved_one()
    {
        var options = new ApiGeneratorOptions { IncludeAssemblyAttributes = false };
        string api =
            $"{typeof(RunSettings).Assembly.GeneratePublicApi(options)}\n{typeof(Simulator).Assembly.GeneratePublicApi(options)}\n".ReplaceLineEndings(
                "\n"
            );
        File.WriteAllText(Path.Combine(AppContext.BaseDirectory, "public-api.received.txt"), api);

        Assert.Equal(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fixtures", "public-api.txt")), api);
    }
}

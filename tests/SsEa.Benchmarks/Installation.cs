namespace SsEa.Benchmarks;

/// <summary>The tool, packed and installed as the README says, in a folder that is deleted afterwards.</summary>
internal sealed class Installation : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("ssea-benchmark-");

    public string Tool => Path.Combine(_folder.FullName, "ssea");

    public async Task InstallAsync()
    {
        string project = Child.Beside("../../../../../src/SsEa.Cli");
        await Child.RunAsync("dotnet", "pack", project, "-o", _folder.FullName, "--disable-build-servers");
        await Child.RunAsync(
            "dotnet",
            "tool",
            "install",
            "ssea",
            "--source",
            _folder.FullName,
            "--tool-path",
            _folder.FullName
        );
    }

    public void Dispose() => _folder.Delete(recursive: true);
}

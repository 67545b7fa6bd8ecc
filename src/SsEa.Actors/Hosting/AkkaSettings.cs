using Akka.Configuration;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Actors.Hosting;

/// <summary>Akka's settings: the defaults from <c>config/</c>, which are embedded, under a user's overrides.</summary>
internal sealed class AkkaSettings(Config overrides)
{
    private readonly Config _overrides = overrides;

    public static AkkaSettings Defaults { get; } = new(Config.Empty);

    public Config ForOneProcess => With("akka.actor.provider = local")._overrides.WithFallback(Embedded("akka.conf"));

    public Config ForCluster => _overrides.WithFallback(Embedded("cluster.conf")).WithFallback(Embedded("akka.conf"));

    /// <summary>The defaults under a user's HOCON file.</summary>
    public static AkkaSettings Read(string path)
    {
        // A user's file may be a copy of an earlier akka.conf, which named a package that SsEa does not ship.
        string text = TextFile
            .ReadAll(path)
            .Replace(
                "Akka.Logger.Serilog.SerilogLogger, Akka.Logger.Serilog",
                $"{typeof(LoggerActor).FullName}, SsEa.Actors",
                StringComparison.Ordinal
            );
        try
        {
            return new AkkaSettings(ConfigurationFactory.ParseString(text));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InputException(
                $"{Spelling.Quote(path)} is not valid HOCON: {Spelling.OneLine(error.Message)}",
                error
            );
        }
    }

    /// <summary>These settings under some more.</summary>
    public AkkaSettings With(string hocon) => new(ConfigurationFactory.ParseString(hocon).WithFallback(_overrides));

    private static Config Embedded(string name)
    {
        using var reader = new StreamReader(typeof(AkkaSettings).Assembly.GetManifestResourceStream(name)!);
        return ConfigurationFactory.ParseString(reader.ReadToEnd());
    }
}

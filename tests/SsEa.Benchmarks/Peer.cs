using System.Globalization;
using System.Runtime.Intrinsics.X86;

namespace SsEa.Benchmarks;

/// <summary>One of the programs in <c>Peers</c>. Each prints how many updates it made, and their seconds.</summary>
internal sealed class Peer(params string[] command)
{
    /// <summary>Compiles for this processor, without AVX-512 if .NET has it switched off.</summary>
    public static async Task<Peer> CompileAsync(string name, params string[] libraries)
    {
        string[] limits = Avx2.IsSupported && !Avx512F.IsSupported ? ["-mno-avx512f"] : [];
        string[] files = [Child.Beside("Peers", $"{name}.cpp"), "-o", Child.Beside(name)];
        await Child.RunAsync("g++", ["-std=c++20", "-O3", "-march=native", .. limits, .. files, .. libraries]);
        return new Peer(Child.Beside(name));
    }

    public async Task<double> NanosecondsAsync(string arguments)
    {
        var run = await Child.RunAsync(command[0], [.. command[1..], .. arguments.Split(' ')]);
        double[] printed =
        [
            .. run.Lines[0].Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
        ];
        return 1e9 * printed[1] / printed[0];
    }
}

using SsEa.OwnCode;
using SsEa.Problems;

namespace SsEa.Core.Tests.Problems;

/// <summary>This assembly is the plugin.</summary>
public class PluginTests
{
    [Fact]
    public void A_class_with_a_built_in_name_is_never_passed_over_and_goes_by_its_full_name()
    {
        using var code = new UserCode(Plugin.Load(typeof(NMax).Assembly.Location), null);

        var refusal = Assert.Throws<InputException>(() => code.Parse("nmax", "."));

        Assert.Contains(
            $"both a built-in problem and a class of the plugin. Write {typeof(NMax).FullName}",
            refusal.Message
        );
        Assert.Equal(-1, code.Bind(code.Parse(typeof(NMax).FullName!, ".")).Evaluate([0]));
        Assert.Equal(9, code.Parse("onemax:b=9", ".").Length);
    }

    public sealed class NMax : IProblem
    {
        public int Length => 3;

        public double? Optimum => null;

        public double Evaluate(ReadOnlySpan<ulong> genome) => -1;
    }
}

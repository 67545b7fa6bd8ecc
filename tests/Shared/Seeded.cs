using CsCheck;

namespace SsEa.Testing;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases every time. CsCheck's own seed fixes only the first case.</summary>
    public static void Check<T>(this Gen<T> generator, int cases, Action<T> property) =>
        generator
            .CheckAsync(cases, value =>
            {
                property(value);
                return Task.CompletedTask;
            })
            .GetAwaiter()
            .GetResult();

    public static async Task CheckAsync<T>(this Gen<T> generator, int cases, Func<T, Task> property)
    {
        for (uint seed = 0; seed < cases; seed++)
        {
            var value = generator.Generate(new PCG(1, seed * 0x9E3779B97F4A7C15), null, out _);
            try
            {
                await property(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {seed} fails: {value}", failure);
            }
        }
    }
}

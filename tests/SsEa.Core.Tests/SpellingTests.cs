using SsEa.Specs;

namespace SsEa.Core.Tests;

public class SpellingTests
{
    [Theory]
    [InlineData("torsu", "ring torus", "torus")]
    [InlineData("TORUS", "torso torus", "torus")]
    [InlineData("xxtorus", "ring torus", "torus")]
    [InlineData("rus", "ring torus", "torus")]
    [InlineData("node7", "nod node8 node9", "node8")]
    [InlineData("xxxtorus", "ring torus", null)]
    [InlineData("torxxx", "ring torus", null)]
    [InlineData("a", "b ab", null)]
    [InlineData("", "a b", null)]
    public void The_first_of_the_nearest_words_is_suggested_if_it_is_near(string word, string known, string? meant) =>
        Assert.Equal(meant is null ? "" : $" Did you mean '{meant}'?", Spelling.Suggest(word, known.Split(' ')));
}

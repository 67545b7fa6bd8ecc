using CsCheck;
using SsEa.Operators;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Core.Tests.Operators;

public class CatalogTests
{
    private static readonly Catalog<string> Sized = new(
        "selection",
        new Kind<string>(
            "tournament",
            "",
            [new("size", "2", ""), new("self", "false", ""), new("bias", "0.5", "")],
            arguments => $"{arguments.Integer("size", 1, 99)} {arguments.Flag("self")} {arguments.Number("bias", 0, 1)}"
        )
    );

    [Theory]
    [InlineData(" Tournament ", "tournament")]
    [InlineData("tournament:size=2.0,self=FALSE,bias=.50", "tournament")]
    [InlineData("tournament:bias=2.5e-1, SELF=True,size=1e1", "tournament:size=10,self=true,bias=0.25")]
    public void A_spec_has_one_spelling_without_its_defaults(string spec, string normal) =>
        Assert.Equal((normal, Sized.Parse(spec)), (Sized.Normalise(spec), Sized.Parse(normal)));

    [Fact]
    public void Every_operator_with_its_defaults_written_out_is_just_its_name() =>
        Assert.All(SettingTable.All.Where(setting => OperatorCatalogs.All.Contains(setting.Catalog)), setting =>
            Assert.All(
                setting.Catalog!.Kinds.Where(kind => kind.Parameters.All(each => each.Default is not null)),
                kind =>
                {
                    string spec = SpecText.Write(kind.Name, kind.Parameters.Select(each => (each.Key, each.Default!)));

                    Assert.Equal(kind.Name, setting.Get(SettingTable.Default.With(setting.Key, spec)));
                }
            )
        );

    [Fact]
    public void A_nodes_draws_are_those_of_the_stream_in_whatever_order_they_are_asked_for()
    {
        int[] nodes = [.. Enumerable.Range(0, 70).Select(index => 3 * index)];
        var draws = new NodeDraws(new Column<int>(nodes), (purpose, generation) => new(9, 2, purpose, generation));

        Gen.Select(Gen.Int[1, 2], Gen.Int[0, 69], Gen.Enum<Purpose>(), Gen.Int[0, 40])
            .Check(2000, each =>
            {
                var (generation, index, purpose, number) = each;
                draws.MoveTo(generation, index);

                Assert.Equal(
                    new RandomStream(9, 2, purpose, generation).Draw(nodes[index], number),
                    draws.Words(purpose, (2 * number) + 2).Draw(number)
                );
            });
    }
}

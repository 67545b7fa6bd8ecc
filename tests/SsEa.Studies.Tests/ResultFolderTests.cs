using System.Text.Json;
using SsEa.Actors.Protocol;
using SsEa.Files.Text;
using SsEa.Graphs;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Studies.Plans;
using SsEa.Studies.Results;

namespace SsEa.Studies.Tests;

public sealed class ResultFolderTests : IDisposable
{
    private static readonly string[] Tables =
    [
        "generations.csv",
        "optima.csv",
        "arrivals.csv",
        "workers.csv",
        "runs.csv",
    ];
    private static readonly WorkerShare[] Shares =
    [
        new("=lab,\"1\"", 1, 1, TimeSpan.FromSeconds(3), new(TimeSpan.FromSeconds(1), 5, 50, 2, 20)),
    ];

    private readonly Scratch _scratch = new();
    private readonly Plan _plan;
    private readonly RunResult[] _results;

    public ResultFolderTests()
    {
        var graph = GraphSource.Parse(
            _scratch.Write("graph.txt", "=1+1\t@home\n@home\tWest, North\nWest, North\t-5\n")
        );
        var settings = new RunSettings(graph, Problem.Parse("nmax:L=2,b=3"))
        {
            RecordArrivals = true,
            Plant = "=1+1",
            Alpha = -0.25m,
            GraphSeed = 4,
        };
        _plan = Plan.Of(settings with { Partitions = 2, CheckpointEvery = 10 }, 3);
        _results = [.. Enumerable.Range(0, 3).Select(run => Reference.Run(settings, run))];
    }

    private string Folder => _scratch["results"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_folder_reopens_with_its_settings_and_runs_even_without_the_graph_file()
    {
        Write(0, 2);
        File.Delete(_scratch["graph.txt"]);

        using var folder = ResultFolder.Reopen(Folder);

        Assert.Equal(
            SettingTable.All.Select(setting => setting.InEffect(_plan.Cases[0])),
            SettingTable.All.Select(setting => setting.InEffect(folder.Plan.Cases[0]))
        );
        Assert.Equal(3, folder.Plan.Runs);
        Assert.Equal([JsonOf(0), JsonOf(2)], folder.ReadRuns().Select(row => row.ToJson()));
    }

    [Fact]
    public void Runs_that_finish_in_any_order_end_up_in_run_order()
    {
        string[] inOrder = Write(0, 1, 2);

        Assert.Equal(inOrder, Write(2, 0, 1));
    }

    [Fact]
    public void Wherever_writing_a_run_is_cut_short_reopening_leaves_exactly_the_runs_before_it()
    {
        string[] after = Write(0, 1),
            before = Write(0);
        for (int table = 0; table < Tables.Length; table++)
        {
            for (int length = before[table].Length; length < after[table].Length; length += 3)
            {
                for (int other = 0; other < Tables.Length; other++)
                {
                    File.WriteAllText(
                        Path.Combine(Folder, Tables[other]),
                        other < table ? after[other]
                            : other == table ? after[other][..length]
                            : before[other]
                    );
                }

                ResultFolder.Reopen(Folder).Dispose();

                Assert.Equal(before, Contents());
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_run_whose_rows_never_reached_the_disk_in_some_table_is_not_finished(int table)
    {
        string[] before = Write(0);
        Write(0, 1);
        File.WriteAllText(Path.Combine(Folder, Tables[table]), before[table]);

        ResultFolder.Reopen(Folder).Dispose();

        Assert.Equal(before, Contents());
    }

    [Fact]
    public void A_table_that_was_thinned_is_refused_rather_than_taken_for_a_crash()
    {
        Write(0, 1);
        string path = Path.Combine(Folder, "generations.csv");
        File.WriteAllLines(path, File.ReadAllLines(path).Where((_, line) => line != 2));
        string[] before = Contents();

        Assert.Contains("generations.csv", Assert.Throws<InputException>(() => ResultFolder.Reopen(Folder)).Message);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void A_users_text_stays_text_in_CSV_and_exact_in_JSON()
    {
        string[] tables = Write(0);

        Assert.Contains("\n0,'=1+1,0,,initial\n", tables[2]);
        Assert.Matches("\n0,\"West, North\",[0-9]+,", tables[2]);
        Assert.Matches("\n0,-5,[0-9]+,", tables[2]);
        Assert.EndsWith("\n0,\"'=lab,\"\"1\"\"\",1,1,1,2,5,50,2,20\n", tables[3]);
        Assert.Equal("=1+1", JsonDocument.Parse(JsonOf(0)).RootElement.GetProperty("n0").GetString());
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData(" @x", "' @x")]
    [InlineData("\tx", "'\tx")]
    [InlineData("'=x", "''=x")]
    [InlineData("'t Hooft", "'t Hooft")]
    [InlineData("-2.5", "-2.5")]
    public void Only_formulas_are_guarded_and_guarding_can_be_undone(string text, string cell) =>
        Assert.Equal((cell, text), (Formulas.Guard(text), Formulas.Unguard(cell)));

    [Theory]
    [InlineData("runs.csv", "\n", "\r\n", "runs.csv', line 1")]
    [InlineData("runs.csv", ",fht,", ",first,", "runs.csv', line 1")]
    [InlineData("runs.csv", ",seconds,", ",", "runs.csv', line 1")]
    [InlineData("generations.csv", ",mean_fitness,", ",mean,", "generations.csv', line 1")]
    [InlineData("runs.csv", ",seed,", ",fct,", "runs.csv', line 1")]
    [InlineData("optima.csv", "\n", "\r", "optima.csv', line 1")]
    [InlineData("runs.csv", "false", "FALSE", "runs.csv', line 2")]
    [InlineData("runs.csv", "\n1,", "\n0,", "runs.csv', line 3")]
    [InlineData("optima.csv", "\n1,0,", "\nx,0,", "optima.csv', line")]
    [InlineData("manifest.json", "\"seed\": 1", "\"seed\": 2", "settings were edited")]
    [InlineData("manifest.json", "\"seed\": 1", "\"seed\": -1", "seed must be a whole number")]
    [InlineData("manifest.json", "\"format_version\": 1", "\"format_version\": 2", "or a newer one")]
    [InlineData("manifest.json", "\"identity\": \"", "\"later\": 3, \"identity\": \"later=3 ", "know 'later'")]
    [InlineData("manifest.json", "{", "[", "Cannot use")]
    [InlineData("network-*.bin", "West", "East", "checksum")]
    public void A_file_that_another_program_changed_is_refused_and_nothing_is_touched(
        string file,
        string text,
        string replacement,
        string expected
    )
    {
        Write(0, 1);
        string path = Directory.GetFiles(Folder, file).Single();
        File.WriteAllText(path, File.ReadAllText(path).Replace(text, replacement));
        string[] before = Contents();

        Assert.Contains(expected, Assert.Throws<InputException>(() => ResultFolder.Reopen(Folder)).Message);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void Results_are_replaced_only_when_asked_and_other_files_never()
    {
        string[] before = Write(0, 1);
        File.WriteAllText(Path.Combine(Folder, "notes.txt"), "mine");

        Assert.Contains(
            "already holds results",
            Assert.Throws<InputException>(() => ResultFolder.Create(Folder, _plan, overwrite: false)).Message
        );
        Assert.Equal(before, Contents());

        Assert.NotEqual(before, Write(2));
        Assert.Equal("mine", File.ReadAllText(Path.Combine(Folder, "notes.txt")));
    }

    [Fact]
    public void Another_programs_files_of_the_same_names_are_not_replaced_even_when_asked()
    {
        Directory.CreateDirectory(Folder);
        File.WriteAllText(Path.Combine(Folder, "manifest.json"), "{}");

        Assert.Throws<InputException>(() => ResultFolder.Create(Folder, _plan, overwrite: true));
        Assert.Equal("{}", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    [Fact]
    public void Only_one_writer_has_a_folder_at_a_time()
    {
        using var first = ResultFolder.Create(Folder, _plan, overwrite: false);

        Assert.Contains(
            "Another ssea process",
            Assert.Throws<InputException>(() => ResultFolder.Reopen(Folder)).Message
        );
        Assert.Contains(
            "Another ssea process",
            Assert.Throws<InputException>(() => ResultFolder.Create(Folder, _plan, overwrite: true)).Message
        );
    }

    private string JsonOf(int run) => RunRow.Of(Finished(run), ResultSchema.Current).ToJson();

    private FinishedRun Finished(int run) => new(_plan, run, _results[run], Shares);

    private string[] Contents() => Array.ConvertAll(Tables, table => File.ReadAllText(Path.Combine(Folder, table)));

    private string[] Write(params int[] runs)
    {
        using var folder = ResultFolder.Create(Folder, _plan, overwrite: true);
        Array.ForEach(runs, run => folder.Add(Finished(run)));
        folder.Tidy();
        return Contents();
    }
}

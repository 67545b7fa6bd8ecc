using Spectre.Console;
using SsEa.Specs;

namespace SsEa.Cli.Display;

/// <summary>Aligned columns without colour or wrapping, which read the same on a terminal and in a file.</summary>
internal static class TextTable
{
    /// <summary>Wide enough that no figure is ever wrapped.</summary>
    private const int Width = 100_000;

    /// <param name="headings">The first row.</param>
    /// <param name="rows">The others. Their cells may hold a user's text.</param>
    /// <param name="textColumns">The columns that are aligned left.</param>
    public static string Of(string[] headings, IEnumerable<object?[]> rows, params int[] textColumns)
    {
        var table = new Table().Border(TableBorder.None);
        table.AddColumns([
            .. headings.Select(
                (heading, index) =>
                    new TableColumn(heading)
                        .Alignment(textColumns.Contains(index) ? Justify.Left : Justify.Right)
                        .PadRight(3)
            ),
        ]);
        rows.ToList()
            .ForEach(row => table.AddRow(Array.ConvertAll(row, cell => new Text(Spelling.OneLine($"{cell}")))));
        var text = new StringWriter();
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Ansi = AnsiSupport.No, Out = new AnsiConsoleOutput(text) }
        );
        console.Profile.Width = Width;
        console.Write(table);
        return string.Join(Environment.NewLine, text.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd()));
    }
}

using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace SsEa.Files.Packing;

/// <summary>
/// Gives each sheet of an Excel workbook as CSV, with one line for each row. Formulas have their stored values.
/// </summary>
internal static class Workbook
{
    public static bool IsOne(ZipArchive zip) => zip.GetEntry("xl/workbook.xml") is not null;

    /// <summary>The sheets that are not empty. The parts are checked once, however often these are listed.</summary>
    /// <param name="file">The workbook.</param>
    /// <param name="parts">The files in its zip archive.</param>
    /// <param name="bytes">That archive.</param>
    public static IEnumerable<Member> SheetsOf(UserFile file, IEnumerable<Member> parts, Stream bytes)
    {
        RequireSound(file, parts);
        return Sheets(bytes);
    }

    private static IEnumerable<Member> Sheets(Stream bytes)
    {
        // The library asks for Windows-1252 even where it has no use for it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var sheet = ExcelReaderFactory.CreateOpenXmlReader(bytes, new() { LeaveOpen = true });
        do
        {
            if (sheet is { RowCount: > 0, FieldCount: > 0 })
            {
                yield return new Member(sheet.Name, spool => Copy(sheet, spool)) { IsSheet = true };
            }
        } while (sheet.NextResult());
    }

    /// <summary>The library checks neither the parts' sizes nor their checksums.</summary>
    private static void RequireSound(UserFile file, IEnumerable<Member> parts)
    {
        long total = 0;
        foreach (var part in parts)
        {
            using var spool = new Spool(file);
            part.CopyTo(spool);
            total += spool.Length;
            if (!file.Origin.Allows(total))
            {
                throw file.Refusal(CountedStream.TooLarge);
            }
        }
    }

    private static void Copy(IExcelDataReader sheet, Spool spool)
    {
        var text = new StringBuilder();
        while (sheet.Read())
        {
            for (int column = 0; column < sheet.FieldCount; column++)
            {
                text.Append(CellOf(sheet.GetValue(column))).Append(column + 1 < sheet.FieldCount ? ',' : '\n');
                if (text.Length > UserFile.BufferBytes)
                {
                    spool.Write(Encoding.UTF8.GetBytes(text.ToString()));
                    text.Clear();
                }
            }
        }

        spool.Write(Encoding.UTF8.GetBytes(text.ToString()));
    }

    private static string? CellOf(object? value) =>
        value switch
        {
            string text and ['#' or '%', ' ', ..] => text.ReplaceLineEndings(" "),
            string text => $"\"{text.Trim().ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"",
            double number when double.IsInteger(number) => number.ToString("F0", CultureInfo.InvariantCulture),
            IFormattable time and not (double or int or TimeSpan) => time.ToString("s", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}

using System.Globalization;
using SsEa.Files;
using SsEa.Files.Tsplib;
using SsEa.Problems.Benchmarks;
using SsEa.Specs;
using SsEa.Studies.Reports;

namespace SsEa.Studies.Exports;

/// <summary>Writes each run's best genome to a file of its own, in the form that its problem's field uses.</summary>
internal static class SolutionExport
{
    /// <summary>Returns how many runs it wrote, and how many it left out because they have no best genome.</summary>
    public static (int Written, int LeftOut) Write(string resultFolder, string folder)
    {
        var data = new ResultData(resultFolder);
        var solved = data.ReadRuns().Where(row => row.Text("best_genome") is not null);
        if (!solved.Any())
        {
            throw new InputException(
                $"{Spelling.Quote(resultFolder)} has no finished run with a best genome. "
                    + "ssea replay finds that of an older run."
            );
        }

        ExportFolder.RequireEmpty(folder);
        Directory.CreateDirectory(folder);
        int written = 0;
        foreach (var row in solved)
        {
            var settings = data.Plan.CaseOf(row.Run);
            string name = $"run-{row.Run}";
            string genome = row.BestGenomeOf(settings.Genomes)!;
            double fitness = row.Cells.RequiredNumber("best_fitness");
            var (extension, lines) = settings.Problem switch
            {
                Tsp => ("tour", TourFile.Lines($"{name}.tour", Values.Invariant($"Length {fitness}"), Cities(genome))),
                MaxSat formula => ("sol", Assignment(formula, genome, fitness)),
                _ => ("txt", [genome]),
            };
            File.WriteAllText(Path.Combine(folder, $"{name}.{extension}"), string.Join('\n', lines) + "\n");
            written++;
        }

        return (written, data.Finished - written);
    }

    private static int[] Cities(string genome) =>
        Array.ConvertAll(genome.Split(' '), city => int.Parse(city, CultureInfo.InvariantCulture));

    /// <summary>
    /// As a solver of the MaxSAT Evaluation answers: the weight of the false clauses, the status, and the values. Those
    /// are literals, or for a formula in the form of 2022 zeros and ones.
    /// </summary>
    private static IEnumerable<string> Assignment(MaxSat formula, string bits, double fitness)
    {
        double cost = formula.Optimum!.Value - fitness;
        string values =
            formula.Form == FormulaForm.Headerless
                ? bits
                : $"{string.Join(' ', bits.Select((bit, index) => bit == '1' ? index + 1 : -index - 1))} 0";
        return fitness < 0
            ? ["c Some hard clause is false.", "s UNKNOWN", $"v {values}"]
            : [$"o {(long)cost}", cost == 0 ? "s OPTIMUM FOUND" : "s SATISFIABLE", $"v {values}"];
    }
}

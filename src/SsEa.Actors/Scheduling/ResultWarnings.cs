using Serilog;
using SsEa.Actors.Protocol;
using SsEa.Problems;
using SsEa.Specs;

namespace SsEa.Actors.Scheduling;

/// <summary>
/// Says what could make a finished run's numbers mislead. A job hears each thing once for each problem.
/// </summary>
internal sealed class ResultWarnings(ILogger log)
{
    private readonly HashSet<(string Template, string Problem)> _said = [];

    public void Check(Assignment run, RunFinished finished)
    {
        var settings = run.Settings;
        var result = finished.Result;
        if (settings.Sign * (result.BestFitness - settings.Problem.Optimum) > settings.Genomes.Tolerance)
        {
            Say(
                "Run {Run} reached the fitness {Fitness:l}, which beats the problem's optimum of "
                    + "{Optimum:l}. FHT and FCT count from that optimum, so correct it or leave it out.",
                Values.Text(result.BestFitness),
                Values.Text(settings.Problem.Optimum)
            );
        }

        if (finished.Inconsistency is { } answers)
        {
            Say(
                "In run {Run}, the problem's code gave two answers for one genome: {Answers:l}. A fitness "
                    + "must depend on nothing but the genome, "
                    + "or the run cannot be repeated and its best fitness may be luck.",
                answers
            );
        }

        if (result.Generations == settings.Generations && settings.MaxEvaluations >= result.Evaluations + result.Nodes)
        {
            Say(
                "Run {Run} ended at the limit of {Generations} generations, "
                    + "after only {Evaluations} of its {Allowed} evaluations. Raise generations to use them all.",
                result.Generations,
                result.Evaluations,
                settings.MaxEvaluations
            );
        }

        if (result.Lags.Sum(link => (long)link.Skipped) is > 0 and long skipped)
        {
            Say(
                "In run {Run}, islands left out {Skipped} message(s) to neighbours that were too far behind to take "
                    + "them. lags.csv counts them. A number for max-lag makes islands wait instead.",
                skipped
            );
        }

        if (result.Schedule?.Steps.Length >= Limits.ScheduleBytes)
        {
            Say(
                "Run {Run} ended in generation {Generation}, as its schedule is full. Exchange less often.",
                result.Generations
            );
        }

        void Say(string template, params object?[] values)
        {
            if (_said.Add((template, Problem.IdentityOf(settings.Problem))))
            {
                log.Warning(template, [run.Id, .. values]);
            }
        }
    }
}

using SsEa.Measures;
using SsEa.Schedules;

namespace SsEa.Actors.Wire;

/// <summary>The binary forms of what runs without a barrier add to messages and files.</summary>
internal static class ScheduleCodec
{
    /// <summary>It is stored as well as sent, so a change needs a new version of the schedule's file.</summary>
    public static BinaryWriter Put(this BinaryWriter w, Schedule schedule) =>
        w.Text(schedule.Key).Numbers(schedule.Steps).OneOrNone(schedule.HitSeconds).Numbers(schedule.IslandSeconds);

    public static Schedule Schedule(this BinaryReader r) =>
        new(r.Text(), r.Numbers<byte>(), r.OneOrNone<double>(), r.Numbers<double>());

    public static BinaryWriter Put(this BinaryWriter w, LinkSchedule[] links) =>
        w.List(links, (w, link) => w.Int(link.From).Numbers(link.Sent).Numbers(link.TakenAfter));

    public static LinkSchedule[] LinkSchedules(this BinaryReader r) =>
        r.List(r => new LinkSchedule(r.Int(), r.Numbers<int>(), r.Numbers<int>()));

    public static BinaryWriter Put(this BinaryWriter w, LinkLag link) =>
        w.Int(link.From)
            .Int(link.To)
            .Int(link.Messages)
            .Int(link.Lost)
            .Int(link.Skipped)
            .OneOrNone(link.MeanLag)
            .OneOrNone(link.LeastLag)
            .OneOrNone(link.GreatestLag);

    public static LinkLag LinkLag(this BinaryReader r) =>
        new(r.Int(), r.Int(), r.Int(), r.Int(), r.Int(), r.OneOrNone<double>(), r.OneOrNone<int>(), r.OneOrNone<int>());

    public static BinaryWriter Put(this BinaryWriter w, IslandPace pace) =>
        w.Int(pace.Island).Int(pace.Generations).Real(pace.Seconds);

    public static IslandPace IslandPace(this BinaryReader r) => new(r.Int(), r.Int(), r.Real());
}

using System.Globalization;
using Inventory.Core;

namespace Benchmarks;

/// <summary>Writes the synthetic textbook items as files, for timing the whole tool.</summary>
internal sealed class CatalogueStudy : IStudy
{
    public string Name => "catalogue";

    public string Usage => "FOLDER [ROWS]: writes a synthetic items.csv (1,000,000 rows) and lead-times.csv";

    public int Run(string[] args)
    {
        if (args.Length == 0)
        {
            Console.Error.WriteLine($"{Name} {Usage}");
            return 2;
        }

        var folder = Directory.CreateDirectory(args[0]).FullName;
        var specs = TextbookItems.Synthetic(args.Length > 1 ? int.Parse(args[1], CultureInfo.InvariantCulture) : 1_000_000);
        Dictionary<LeadTime, int> profiles = [];
        File.WriteAllLines(Path.Combine(folder, "items.csv"), specs.Select((spec, row) => Row(spec, row, profiles)).Prepend(
            "sku,lead_time_profile,annual_demand,demand_sd_per_week,setup_cost,holding_cost,fill_rate,"
            + "backorder_sensitivity,capital_cost_rate,investment_form,investment_scale,investment_exponent"));
        File.WriteAllLines(Path.Combine(folder, "lead-times.csv"), profiles
            .SelectMany(profile => profile.Key.Components.Select((step, i) =>
                $"P{profile.Value},step {i + 1},{step.NormalDays},{step.MinimumDays},{step.CrashCostPerDay:F3}"))
            .Prepend("profile,name,normal_days,minimum_days,crash_cost_per_day"));
        return 0;
    }

    private static string Row(ItemSpec spec, int row, Dictionary<LeadTime, int> profiles)
    {
        profiles.TryAdd(spec.LeadTime, profiles.Count);
        var investment = spec.Investment switch
        {
            Investment.Logarithmic form => $"logarithmic,{form.scale:F0},",
            Investment.Power form => $"power,{form.scale:F0},{form.exponent:F3}",
            _ => "none,,",
        };
        return $"S{row},P{profiles[spec.LeadTime]},{spec.AnnualDemand:F0},{spec.DemandSdPerDay * Math.Sqrt(7):F2},{spec.SetupCost:F2},"
            + $"{spec.HoldingCost:F2},{spec.FillRate!.Value},{spec.Backorders.xi:F3},{spec.CapitalCostRate},{investment}";
    }
}

namespace Inventory.Planning;

/// <summary>Lead-time components, checked once however many items share them.</summary>
internal sealed class LeadTimeSteps : ValueList<LeadTimeComponent>
{
    public LeadTimeSteps(IEnumerable<LeadTimeComponent> components)
        : base([.. components.Take(Core.LeadTimeModule.MaxComponents + 1)])
    {
        var result = Core.LeadTimeModule.create(this.Select(ToCore));
        Curve = result.IsOk ? result.ResultValue : null;
        Errors = result.IsOk ? [] : [.. result.ErrorValue.Select(fault => new ItemError(fault.Field, fault.Reason))];
    }

    /// <summary>The crash cost curve, unless there are errors.</summary>
    public Core.LeadTime? Curve { get; }

    public ItemError[] Errors { get; }

    private static Core.LeadTimeComponent ToCore(LeadTimeComponent step, int index)
    {
        ArgumentNullException.ThrowIfNull(step);
        var name = string.IsNullOrWhiteSpace(step.Name) ? FormattableString.Invariant($"step {index + 1}") : step.Name;
        return new(name, step.NormalDays, step.MinimumDays, step.CrashCostPerDay);
    }
}

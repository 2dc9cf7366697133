namespace Inventory.Planning;

/// <summary>How each choice is written in files, in the order of its enum.</summary>
internal static class Words
{
    public static readonly string[] Models = ["textbook", "operational"];

    public static readonly string[] Methods = ["exact", "published"];

    public static readonly string[] PolicyTypes = ["fixed-quantity", "min-max"];

    public static readonly string[] InvestmentForms = ["none", "logarithmic", "power"];

    public static readonly string[] Distributions =
        ["auto", "normal", "distribution-free", "gamma", "poisson", "negative-binomial"];

    public static readonly string[] Limits = [.. Enum.GetNames<Limit>().Select(Names.CamelCase)];

    public static readonly string[] Periods = ["day", "week", "month"];

    public static readonly string[] DemandClasses = ["no-sales", "smooth", "erratic", "intermittent", "lumpy"];

    public static readonly string[] AbcClasses = ["A", "B", "C"];

    public static readonly string[] Rules = ["plan", "common-rule", "textbook", "current"];

    public static readonly string[] Severities = ["info", "warning", "error"];

    public static readonly string[] Actions = ["none", "order", "expedite", "excess"];

    public static string? Of(OrderAction? action) => action is { } known ? Actions[(int)known] : null;

    public static string Of(Model model) => Models[(int)model];

    public static string Of(Method? method) => method is { } known ? Methods[(int)known] : "given";

    public static string Of(PolicyType type) => PolicyTypes[(int)type];

    public static string Of(Distribution distribution) => Distributions[(int)distribution];

    public static string Of(Limit limit) => Limits[(int)limit];

    public static string Of(Period period) => Periods[(int)period];

    public static string? Of(Period? period) => period is { } known ? Of(known) : null;

    public static string? Of(DemandClass? kind) => kind is { } known ? DemandClasses[(int)known] : null;

    public static string? Of(AbcClass? rank) => rank is { } known ? AbcClasses[(int)known] : null;

    public static string Of(BacktestRule rule) => Rules[(int)rule];
}

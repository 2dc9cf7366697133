namespace Inventory.Planning;

/// <summary>How each choice is written in files and on the command line, in the order of its enum.</summary>
internal static class Words
{
    public static readonly string[] Models = ["textbook", "operational"];

    public static readonly string[] Methods = ["exact", "published"];

    public static readonly string[] InvestmentForms = ["none", "logarithmic", "power"];

    public static readonly string[] Distributions =
        ["auto", "normal", "distribution-free", "gamma", "poisson", "negative-binomial"];

    private static readonly string[] Limits = [.. Enum.GetNames<Limit>().Select(Names.CamelCase)];

    public static string Of(Model model) => Models[(int)model];

    public static string Of(Method? method) => method is { } known ? Methods[(int)known] : "given";

    public static string Of(Distribution distribution) => Distributions[(int)distribution];

    public static string Of(Limit limit) => Limits[(int)limit];
}

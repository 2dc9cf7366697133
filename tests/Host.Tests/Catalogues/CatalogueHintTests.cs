using static Host.Tests.Catalogues.Plans;

namespace Host.Tests.Catalogues;

public class CatalogueHintTests
{
    private const string Row = "A,600,7,200,20,0.9,14";

    [Theory]
    [InlineData("ROP", "did you mean currentReorderPoint?")]
    [InlineData("EOQ", "did you mean currentOrderQuantity?")]
    [InlineData("Order Quantity", "did you mean currentOrderQuantity?")]
    [InlineData("Annual demand (000s)", "must be in single units")]
    [InlineData("Annual demand (k)", "must be in single units")]
    [InlineData("Annual demand ($)", "another unit than annualDemand")]
    [InlineData("Holding cost/day", "another unit than holdingCost")]
    public void A_hint_leads_to_the_right_field_in_the_right_unit(string header, string hint) =>
        Assert.Contains(hint, Plan($"{Header},{header}\n{Row},5\n").Succeeded().Error);

    [Fact]
    public void Short_names_get_no_hint_from_their_spelling() =>
        Assert.DoesNotContain("did you mean", Plan($"{Header},Min,Max,UoM,Mode\n{Row},1,2,3,4\n").Succeeded().Error);

    [Fact]
    public void A_column_that_means_something_else_can_be_left_out()
    {
        const string table = $"{Header},Model\n{Row},XK-200\n";
        Assert.Contains("--column model=", Plan(table).Rows()[0]["message"]);
        Plan(table, "--column", "model=").Succeeded();
    }

    [Fact]
    public void A_holding_rate_asks_for_the_unit_cost() => Plan(Clean, "--set", "holdingRate=0.2").Refused("unitCost, which holdingRate needs");

    [Theory]
    [InlineData("100")]
    [InlineData("100%")]
    [InlineData("120")]
    public void A_fill_rate_that_is_too_high_is_reported_as_written(string cell) =>
        Assert.Equal($"row 2: fill_rate is {cell}, but must be below 100%, such as 99.5% or 0.995", Plan($"{Header}\nA,600,7,200,20,{cell},14\n").Rows()[0]["message"]);

    [Theory]
    [InlineData("200,-", 200)]
    [InlineData("1.200,-- €", 1200)]
    [InlineData("Fr. 1'200.–", 1200)]
    public void A_dash_for_the_cents_is_no_minus(string cell, double cost) =>
        Assert.Equal(cost, Plan($"{Header.Replace(',', ';')}\nA;600;7;{cell};20;95;14\n").Succeeded().Rows()[0].Number("setup_cost"));
}

using static Host.Tests.Catalogues.Plans;

namespace Host.Tests.Catalogues;

public class IdleRowTests
{
    private const string Columns = "sku,annual_demand,demand_sd_per_week,setup_cost,unit_cost,holding_rate,lead_time_days,fill_rate,safety_factor\n";

    [Theory]
    [InlineData("exact")]
    [InlineData("published")]
    public void A_row_with_no_demand_may_leave_its_other_cells_blank(string method)
    {
        var rows = Plan(Columns + "A,0,,,,,,,\nB,0,0,0,0,0.2,14,0.95,0\n", "--method", method).Succeeded().Rows();

        Assert.Equal([(0.0, 0.0), (0.0, 0.0)], rows.Select(row => (row.Number("order_quantity"), row.Number("annual_cost"))));
    }

    [Fact]
    public void Its_wrong_cells_and_the_blanks_of_other_rows_are_still_errors()
    {
        var rows = Plan(Columns + "A,0,,-5,,,,,\nB,600,7,200,,,14,0.95,\nC,0,,,,,,,\n").Rows();

        Assert.Equal(["error", "error", "ok"], rows.Select(row => row["status"]));
    }
}

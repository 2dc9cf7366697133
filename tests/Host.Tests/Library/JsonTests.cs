using System.Text;
using System.Text.Json;
using Inventory.Planning;

namespace Host.Tests;

public class JsonTests
{
    private const string Fields = """
        "annualDemand": 600, "demandSdPerWeek": 7, "setupCost": 200, "holdingCost": 20, "fillRate": 0.973
        """;

    private static readonly Item Plain =
        new() { AnnualDemand = 600, DemandSdPerWeek = 7, SetupCost = 200, HoldingCost = 20, FillRate = 0.973, LeadTimeDays = 9 };

    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void EveryEncodingReadsAlike(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes($$"""{"sku": "Café €", {{Fields}}, "leadTimeDays": 9}""")];

        Assert.Equal([Plain with { Sku = "Café €" }], PlanningJson.ReadItems(new MemoryStream(bytes)));
    }

    [Fact]
    public void NamesCommentsAndCommasAreTakenAsPeopleWriteThem() => Assert.Equal(
        Plain with { Sku = "7", BackorderSensitivity = double.PositiveInfinity, Distribution = Distribution.DistributionFree },
        PlanningJson.ParseItem("""
            // A synthetic item.
            { "SKU": 7, "Annual Demand": "600", "demand_sd_per_week": 7, "order-cost": 2e2, "holdingCost": 20, /* h */
              "fillRate": "97.3%", "leadTimeDays": 9, "backorderSensitivity": "inf", "safetyFactor": null,
              "distribution": "Distribution Free", }
            """));

    [Theory]
    [InlineData(""" "leadTimeDays": 9, "leadTimeDays": 9 """, "$.leadTimeDays is repeated")]
    [InlineData(""" "leadTimeDays": 9, "orderCost": 9 """, "$.orderCost and setupCost give the same quantity")]
    [InlineData(""" "leadTimeDays": 9, "serviceLevel": 0.9 """, "use fillRate for the share of demand met from stock, or cycleServiceLevel")]
    [InlineData(""" "leadTimeDays": 9, "safteyFactor": 1 """, "$.safteyFactor is not a known field; did you mean safetyFactor?")]
    [InlineData(""" "leadTimeDays": "1,234" """, "$.leadTimeDays is \"1,234\", but must be a number")]
    [InlineData(""" "leadTimeDays": true """, "$.leadTimeDays is \"true\", but must be a number")]
    [InlineData(""" "leadTimeDays": 1e999 """, "$.leadTimeDays is inf, but must be from 0 to 3,650 days")]
    [InlineData(""" "lead_time_days": -1 """, "$.lead_time_days is -1")]
    [InlineData(""" "leadTimeDays": 9, "model": "best" """, "$.model is \"best\", but must be textbook or operational")]
    [InlineData(""" "leadTimeDays": 9, "sku": [] """, "$.sku is \"[]\", but must be text")]
    [InlineData(""" "leadTimeDays": 9, "\ud800": 1 """, "is not a known field")]
    [InlineData(""" "leadTimeProfile": "sea" """, "$.leadTimeProfile needs a lead-time table")]
    [InlineData(""" "leadTime": 9 """, "for one fixed time use leadTimeDays")]
    [InlineData(""" "leadTime": [] """, "$.leadTime must have from 1 to 1,000 components")]
    [InlineData(""" "leadTime": [3] """, "$.leadTime[0] is 3, but must be an object")]
    [InlineData(""" "leadTime": [{"normalDays": 3, "minimumDays": 1}] """, "$.leadTime[0].crashCostPerDay is missing")]
    [InlineData(""" "leadTime": [{"normalDays": 3, "minimumDays": 4, "crashCostPerDay": 1}] """, "$.leadTime[0].minimumDays is 4")]
    [InlineData(""" "leadTime": [{"normalDays": 3, "minimumDays": 1, "crashCostPerDay": 1, "normal_days": 3}] """, "is repeated")]
    [InlineData("\n\n oops", "line 3, column 2 is not valid JSON")]
    public void OneFaultGivesOneErrorAtItsPath(string more, string expected) => Assert.Contains(
        expected,
        Assert.Single(Assert.Throws<InvalidItemException>(() => PlanningJson.ParseItem($"{{{Fields},{more}}}")).Errors).ToString());

    [Fact]
    public void FaultsOfAllItemsComeTogetherUpToACap()
    {
        var two = Assert.Throws<InvalidItemException>(() => PlanningJson.ParseItems($$"""[{ {{Fields}} }, {{Plain}}, 4]"""));
        var many = Assert.Throws<InvalidItemException>(() => PlanningJson.ParseItems($"[{string.Concat(Enumerable.Repeat("{},", 5000))}]"));

        Assert.Equal(["$[0].leadTimeDays", "$[2]"], two.Errors.Select(error => error.Field));
        Assert.Equal(101, many.Errors.Count);
    }

    [Fact]
    public void DepthAndSizeAreLimited()
    {
        Assert.Contains("depth of 32", Assert.Throws<InvalidItemException>(() => PlanningJson.ParseItems(new('[', 33))).Message);
        Assert.Contains("64 MB", Assert.Throws<InvalidItemException>(() => PlanningJson.ReadItems(new MemoryStream(new byte[(64 << 20) + 1]))).Message);
    }

    [Fact]
    public void AnItemSurvivesBeingSavedWithEitherSerializer()
    {
        var item = Items.Power with { Sku = "<b>\"é\"</b>", BackorderSensitivity = double.PositiveInfinity, InvestmentForm = InvestmentForm.Power };

        Assert.Equal(item, PlanningJson.ParseItem(PlanningJson.Serialize(item)));
        Assert.Equal([item], JsonSerializer.Deserialize<Item[]>(JsonSerializer.Serialize(new[] { item }))!);
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Item>("""{"demand": 1}"""));
    }

    [Fact]
    public void EveryFieldIsAPropertyOfTheItem()
    {
        var numeric = Inventory.Planning.Fields.All.Where(field => field.IsNumeric);

        Assert.All(numeric, field => Assert.Equal(3.0, typeof(Item).GetProperty(field.Id.ToString())!.GetValue(new Item().With(field.Name, 3))));
    }
}

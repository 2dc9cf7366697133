using Inventory.Core;
using Inventory.Core.Textbook;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Benchmarks;

/// <summary>The baseline: MathNet's Nelder-Mead simplex on the model's cost, with the limits built into its variables.</summary>
internal static class GeneralOptimiser
{
    public static double Cost(Item item)
    {
        var spec = item.Spec;
        double shortest = spec.LeadTime.MinimumDays, longest = spec.LeadTime.NormalDays;
        var economic = Math.Sqrt(2 * spec.SetupCost * spec.AnnualDemand / spec.HoldingCost);
        var best = double.PositiveInfinity;

        double Objective(Vector<double> x)
        {
            var days = shortest + ((longest - shortest) * Math.Pow(Math.Sin(x[0]), 2));
            var k = x[1] * x[1];
            var setup = spec.Investment.IsNotOffered ? spec.SetupCost : spec.SetupCost * Math.Exp(-x[2] * x[2]);
            var quantity = Inventory.Core.Textbook.Cost.leastQuantity(item, days, k) + (economic * x[3] * x[3]);
            var cost = Inventory.Core.Textbook.Cost.total(item, new Point(quantity, setup, days, k));
            best = Math.Min(best, cost);
            return cost / (economic * spec.HoldingCost);
        }

        try
        {
            NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Objective), Vector<double>.Build.Dense(4, 0.8), 1e-10, 5000);
        }
        catch (MaximumIterationsException)
        {
            // The best point so far is still its answer.
        }

        return best;
    }
}

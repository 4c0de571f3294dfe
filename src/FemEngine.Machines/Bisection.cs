namespace FemEngine.Machines;

internal static class Bisection
{
    /// <summary>Where a test that holds at one value and fails at another stops holding.</summary>
    public static double Boundary(double holding, double failing, Func<double, bool> test, int halvings = 52)
    {
        for (int i = 0; i < halvings; i++)
        {
            double middle = (holding + failing) / 2;
            (holding, failing) = test(middle) ? (middle, failing) : (holding, middle);
        }

        return holding;
    }
}

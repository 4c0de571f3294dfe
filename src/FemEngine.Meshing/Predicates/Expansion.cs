namespace FemEngine.Meshing.Predicates;

/// <summary>An exact sum, held as doubles of rising size whose bits do not overlap.</summary>
/// <param name="buffer">Room for two doubles for each product of two doubles that will be added.</param>
internal ref struct Expansion(Span<double> buffer)
{
    private readonly Span<double> buffer = buffer;
    private int count;

    public readonly ReadOnlySpan<double> Parts => buffer[..count];

    /// <summary>The largest part, which has the sign of the whole.</summary>
    public readonly double Leading => count == 0 ? 0 : buffer[count - 1];

    public void AddProduct(DoubleDouble a, DoubleDouble b) => AddProduct([a.Low, a.High], [b.Low, b.High]);

    public void AddProduct(scoped ReadOnlySpan<double> left, scoped ReadOnlySpan<double> right)
    {
        foreach (double a in left)
        {
            foreach (double b in right)
            {
                DoubleDouble product = DoubleDouble.Product(a, b);
                Add(product.Low);
                Add(product.High);
            }
        }
    }

    private void Add(double value)
    {
        if (value == 0)
        {
            return;
        }

        int kept = 0;
        for (int i = 0; i < count; i++)
        {
            (value, double remainder) = DoubleDouble.Sum(value, buffer[i]);
            if (remainder != 0)
            {
                buffer[kept++] = remainder;
            }
        }

        if (value != 0)
        {
            buffer[kept++] = value;
        }

        count = kept;
    }
}

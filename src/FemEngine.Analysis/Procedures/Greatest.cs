using FemEngine.Analysis.Materials;

namespace FemEngine.Analysis.Procedures;

/// <summary>The greatest of the sizes that any threads offer; 0 before the first.</summary>
internal sealed class Greatest
{
    private readonly Lock gate = new();

    public double Value { get; private set; }

    public void Offer(double size)
    {
        if (size > Value)
        {
            lock (gate)
            {
                Value = Math.Max(Value, size);
            }
        }
    }

    /// <summary>Offers the size of the principal value that is furthest from zero.</summary>
    public void Offer(in SymmetricTensor tensor) => Offer(tensor.Exceeding(Value));
}

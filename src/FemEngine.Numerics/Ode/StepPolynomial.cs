namespace FemEngine.Numerics.Ode;

/// <summary>The state within one step, as a polynomial in s = (t - start) / length.</summary>
internal sealed class StepPolynomial(int size, int degree)
{
    private readonly double[] coefficients = new double[size * (degree + 1)];

    public double Start { get; set; }

    /// <summary>Negative when time runs backward.</summary>
    public double Length { get; set; }

    /// <summary>The coefficients of one power of s.</summary>
    public Span<double> this[int power] => coefficients.AsSpan(power * size, size);

    public void Evaluate(double time, Span<double> state)
    {
        double fraction = (time - Start) / Length;
        this[degree].CopyTo(state);
        for (int power = degree - 1; power >= 0; power--)
        {
            Span<double> term = this[power];
            for (int i = 0; i < term.Length; i++)
            {
                state[i] = state[i] * fraction + term[i];
            }
        }
    }

    public StepPolynomial Copy()
    {
        var copy = new StepPolynomial(size, degree) { Start = Start, Length = Length };
        coefficients.CopyTo(copy.coefficients, 0);
        return copy;
    }
}

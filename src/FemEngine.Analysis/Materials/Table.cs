namespace FemEngine.Analysis.Materials;

/// <summary>
/// Rows of values against a temperature or a time: linear between them, and constant beyond the ends.
/// </summary>
/// <param name="Arguments">One for each row, never falling.</param>
internal sealed record Table(double[] Arguments, double[][] Rows)
{
    public int Width => Rows[0].Length;

    public bool IsConstant => Rows.Length == 1;

    public static Table Constant(params double[] values) => new([0], [values]);

    public double At(double argument, int column = 0)
    {
        int above = Array.BinarySearch(Arguments, argument);
        above = above < 0 ? ~above : above;
        if (above == 0 || above == Rows.Length)
        {
            return Rows[Math.Max(above - 1, 0)][column];
        }

        (double from, double to) = (Arguments[above - 1], Arguments[above]);
        return to > from
            ? double.Lerp(Rows[above - 1][column], Rows[above][column], (argument - from) / (to - from))
            : Rows[above][column];
    }

    /// <summary>Of the first column. At a corner, the greater of the two slopes.</summary>
    public double SlopeAt(double argument) => Enumerable.Range(0, Rows.Length - 1)
        .Where(i => Arguments[i] <= argument && argument <= Arguments[i + 1] && Arguments[i] < Arguments[i + 1])
        .Select(i => (Rows[i + 1][0] - Rows[i][0]) / (Arguments[i + 1] - Arguments[i]))
        .DefaultIfEmpty().Max();

    /// <summary>Reads one column as isotropic, three as 11, 22, 33, and six as 11, 22, 33, 12, 13, 23.</summary>
    public SymmetricTensor TensorAt(double argument) => Width switch
    {
        1 => SymmetricTensor.Isotropic(At(argument)),
        3 => new(At(argument), At(argument, 1), At(argument, 2), 0),
        _ => new(At(argument), At(argument, 1), At(argument, 2), At(argument, 3), At(argument, 5), At(argument, 4)),
    };
}

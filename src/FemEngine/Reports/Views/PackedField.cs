using FemEngine.Analysis.Results;

namespace FemEngine.Reports.Views;

/// <summary>A field on a skin. A plane model's vectors have two components, and its tensors four.</summary>
/// <param name="Least">Of each component over the whole mesh, inside too, unrounded; then of a vector's size.</param>
/// <param name="Values">
/// Each component in turn, measured from the value in its range that is nearest to zero. So a small change in a high
/// temperature keeps its digits.
/// </param>
internal sealed record PackedField(
    string Name, string Unit, int Components, bool IsSteep, double[] Least, double[] Greatest, byte[] Values)
{
    /// <param name="factor">From the field's values to <paramref name="unit"/>.</param>
    public static PackedField Of(NodalField field, Skin skin, string unit, double factor)
    {
        (double[] values, int width) = (field.Values, field.Components);
        int kept = skin.Dimension == 2 && width > 1 ? 2 * width / 3 : width, ranges = width == 3 ? kept + 1 : kept;
        (var least, var greatest) = (new double[ranges], new double[ranges]);
        var words = new int[kept * skin.Nodes.Count];
        for (int part = 0, next = 0; part < kept; part++)
        {
            (least[part], greatest[part]) = Range(values, part, width, factor);
            double offset = Math.Clamp(0, least[part], greatest[part]);
            foreach (int node in skin.Nodes)
            {
                words[next++] = Packing.ShortFloat(factor * values[node * width + part] - offset);
            }
        }

        if (width == 3)
        {
            (least[kept], greatest[kept]) = Range(Sizes(values), 0, 1, factor);
        }

        return new(field.Name, unit, kept, field.IsSteep, least, greatest, skin.Pack(words));
    }

    private static double[] Sizes(double[] vectors)
    {
        var sizes = new double[vectors.Length / 3];
        for (int node = 0; node < sizes.Length; node++)
        {
            (double x, double y, double z) = (vectors[3 * node], vectors[3 * node + 1], vectors[3 * node + 2]);
            sizes[node] = Math.Sqrt(x * x + y * y + z * z);
        }

        return sizes;
    }

    private static (double, double) Range(double[] values, int first, int stride, double factor)
    {
        (double least, double greatest) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int i = first; i < values.Length; i += stride)
        {
            if (double.IsFinite(values[i]))
            {
                (least, greatest) =
                    (values[i] < least ? values[i] : least, values[i] > greatest ? values[i] : greatest);
            }
        }

        return least <= greatest ? (factor * least, factor * greatest) : (0, 0);
    }
}

using FemEngine.Analysis.Contact.Mortar;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact;

/// <summary>Spreads a pair's states over the mesh nodes of its two surfaces.</summary>
internal static class ContactReport
{
    /// <param name="states">One for each of the pairing's nodes.</param>
    /// <param name="isSwapped">Whether the pairing's slave is the model's master.</param>
    public static ContactResult Of(string name, MortarPairing? pairing, List<ContactState> states, bool isSwapped)
    {
        states = pairing?.Pieces.Exists(piece => piece.Corners.Length > 2) == true ? Smoothed(pairing, states) : states;
        states = isSwapped ? states.ConvertAll(Reversed) : states;
        Dictionary<int, Mean> onSlave = [], onMaster = [];
        foreach (MortarPiece piece in pairing?.Pieces ?? [])
        {
            for (int corner = 0; corner < piece.Corners.Length; corner++)
            {
                ContactValues values = states[pairing!.Owner(piece, corner)].Values;
                MeanAt(onSlave, piece.SlaveNodes[corner]).Add(values, piece.Corners[corner].Area);
                for (int other = 0; other < piece.MasterCorners; other++)
                {
                    MeanAt(onMaster, piece.MasterNodes[other]).Add(values, piece.Corners[corner].OnMaster[other]);
                }
            }
        }

        foreach (MortarPiece piece in pairing?.Pieces ?? [])
        {
            AddMiddles(onSlave, piece.SlaveNodes, piece.Corners.Length);
            AddMiddles(onMaster, piece.MasterNodes, piece.MasterCorners);
        }

        return new(name, states, Values(isSwapped ? onMaster : onSlave), Values(isSwapped ? onSlave : onMaster));
    }

    // On a face the tractions chequer beside the rim of a contact. Their means about each closed node do not, and they
    // carry the same force.
    private static List<ContactState> Smoothed(MortarPairing pairing, List<ContactState> states)
    {
        (var pressures, var shears) = (new double[states.Count], new Point3[states.Count]);
        foreach (MortarPiece piece in pairing.Pieces)
        {
            for (int i = 0, corners = piece.Corners.Length; i < corners * corners; i++)
            {
                int own = pairing.Owner(piece, i / corners);
                (ContactState at, ContactState other) = (states[own], states[pairing.Owner(piece, i % corners)]);
                if (at.Status != ContactStatus.Open && other.Status != ContactStatus.Open)
                {
                    double share = piece.Corners[i / corners].OnSlave[i % corners] / at.Area;
                    pressures[own] += share * (other.Pressure - at.Pressure);
                    shears[own] += share * (other.Values.Shear - at.Values.Shear);
                }
            }
        }

        return [.. states.Select((state, i) => state with
        {
            Values =
                state.Values with { Pressure = state.Pressure + pressures[i], Shear = state.Values.Shear + shears[i] },
        })];
    }

    private static ContactState Reversed(ContactState state) => state with
    {
        Normal = -state.Normal,
        Force = -state.Force,
        Values = state.Values with { Shear = -state.Values.Shear, Slip = -state.Values.Slip },
    };

    private static Mean MeanAt(Dictionary<int, Mean> means, int node) =>
        means.TryGetValue(node, out Mean? mean) ? mean : means[node] = new Mean();

    private static void AddMiddles(Dictionary<int, Mean> means, int[] nodes, int corners)
    {
        for (int middle = corners; middle < nodes.Length; middle++)
        {
            Mean mean = means[nodes[middle]] = new Mean();
            mean.Add(means[nodes[middle - corners]].Value, 1);
            mean.Add(means[nodes[(middle + 1) % corners]].Value, 1);
        }
    }

    private static Dictionary<int, ContactValues> Values(Dictionary<int, Mean> means)
    {
        Dictionary<int, ContactValues> values = new(means.Count);
        foreach ((int node, Mean mean) in means)
        {
            values[node] = mean.Value;
        }

        return values;
    }

    private sealed class Mean
    {
        private double total;

        public ContactValues Value { get; private set; }

        // A curved facet's shape functions reach a little beyond it, where they may be negative.
        public void Add(ContactValues values, double weight)
        {
            total += Math.Max(weight, double.Epsilon);
            double share = Math.Max(weight, double.Epsilon) / total;
            Value = new(
                Value.Pressure + share * (values.Pressure - Value.Pressure),
                Value.Shear + share * (values.Shear - Value.Shear),
                Value.Gap + share * (values.Gap - Value.Gap),
                Value.Slip + share * (values.Slip - Value.Slip));
        }
    }
}

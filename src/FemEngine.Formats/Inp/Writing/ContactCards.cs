using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>Writes the contact pairs, each with an interaction of its own, and what the steps change in them.</summary>
internal sealed class ContactCards(CardWriter cards, MeshCards meshCards, FiniteElementModel model)
{
    // Surfaces meet if they are within this share of their interference.
    private const double Meeting = 0.01;

    private const double NoFriction = 1e-12;

    private readonly List<(string Interaction, string Surfaces, ContactLaw Law)> written = [];

    public void Write(IReadOnlyList<Step> steps)
    {
        foreach (ContactPair pair in model.Contacts)
        {
            if (pair.SlaveNodes.Length > 0)
            {
                throw new NotSupportedException("contact at single slave nodes");
            }

            string slave = meshCards.Surface($"{pair.Name} slave", pair.Slave);
            string master = meshCards.Surface($"{pair.Name} master", pair.Master);
            string name = cards.NewName("INTERACTION", pair.Name);
            cards.Keyword($"*SURFACE INTERACTION, NAME={name}");
            WriteBehavior(pair.Law);
            if (steps.OfType<StaticStep>().Select(step => step.ContactLaws.GetValueOrDefault(pair.Name, pair.Law))
                .Append(pair.Law).Any(law => law.IsTied || law.Friction > 0))
            {
                WriteFriction(pair.Law);
            }

            string sliding = pair.SlidesFar ? "" : ", SMALL SLIDING";
            cards.Keyword($"*CONTACT PAIR, INTERACTION={name}, TYPE=SURFACE TO SURFACE{sliding}\n{slave}, {master}");
            if (Clearance(pair) is { } clearance)
            {
                cards.Keyword($"*CLEARANCE, SLAVE={slave}, MASTER={master}, VALUE={CardWriter.Number(clearance)}");
            }

            written.Add((name, $"{slave}, {master}", pair.Law with { IsOff = false }));
        }
    }

    /// <summary>Asks for the pressures in the .frd, and for each pair's total force in the .dat.</summary>
    /// <param name="frequency">In increments.</param>
    public void WriteRequests(int frequency)
    {
        cards.Keyword("*CONTACT FILE\nCDIS, CSTR");
        foreach (string[] surfaces in written.Where(pair => !pair.Law.IsOff).Select(pair => pair.Surfaces.Split(", ")))
        {
            cards.Keyword($"*CONTACT PRINT, SLAVE={surfaces[0]}, MASTER={surfaces[1]}, FREQUENCY={frequency}\nCF");
        }
    }

    public void WriteChanges(StaticStep step)
    {
        foreach ((int index, ContactPair pair) in model.Contacts.Index())
        {
            (string name, string surfaces, ContactLaw old) = written[index];
            ContactLaw law = step.ContactLaws.GetValueOrDefault(pair.Name, pair.Law);
            if (law.IsOff != old.IsOff)
            {
                cards.Keyword($"*MODEL CHANGE, TYPE=CONTACT PAIR, {(law.IsOff ? "REMOVE" : "ADD")}\n{surfaces}");
            }

            if ((law.Pressure, law.IsTied) != (old.Pressure, old.IsTied))
            {
                cards.Keyword($"*CHANGE SURFACE BEHAVIOR, INTERACTION={name}");
                WriteBehavior(law);
            }

            if ((law.Friction, law.StickStiffness, law.IsTied) != (old.Friction, old.StickStiffness, old.IsTied))
            {
                cards.Keyword($"*CHANGE FRICTION, INTERACTION={name}");
                WriteFriction(law);
            }

            written[index] = (name, surfaces, law);
        }
    }

    // CalculiX can replace the mesh's gap, but not add to it.
    private double? Clearance(ContactPair pair) =>
        pair.Clearance is not null || pair.Interference == 0 ? pair.Clearance - pair.Interference
        : LiesOn(pair.Slave, pair.Master, pair) || LiesOn(pair.Master, pair.Slave, pair) ? -pair.Interference
        : throw new NotSupportedException("an interference or a clearance between surfaces that do not meet");

    private bool LiesOn(Facet[] first, Facet[] second, ContactPair pair)
    {
        Mesh mesh = model.Mesh;
        int[] nodes = [.. first.SelectMany(mesh.Nodes).Except(second.SelectMany(mesh.Nodes))];
        return SurfaceTie.Find(mesh, nodes, second, Meeting * Math.Abs(pair.Interference)).Count == nodes.Length;
    }

    private void WriteBehavior(ContactLaw law)
    {
        (string Kind, double[][] Lines) behavior = (law.IsTied, law.Pressure) switch
        {
            (false, null) => ("HARD", []),
            (true, null) => ("TIED", [[0]]),
            (_, LinearPressure linear) => (law.IsTied ? "TIED" : "LINEAR", [[linear.Stiffness]]),
            (false, ExponentialPressure curve) => ("EXPONENTIAL", [[curve.Reach, curve.Touching]]),
            (false, TabularPressure table) =>
                ("TABULAR", [.. table.Pressures.Zip(table.Overlaps, (pressure, by) => new[] { pressure, by })]),
            _ => throw new NotSupportedException("tied contact whose stiffness varies"),
        };
        cards.Keyword($"*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE={behavior.Kind}");
        Array.ForEach(behavior.Lines, cards.Constants);
    }

    // CalculiX needs a positive coefficient, even where surfaces are tied or are smooth only for some steps.
    private void WriteFriction(ContactLaw law)
    {
        double friction = Math.Max(law.Friction, NoFriction);
        cards.Keyword("*FRICTION");
        cards.Constants(double.IsFinite(law.StickStiffness) ? [friction, law.StickStiffness] : [friction]);
    }
}

using FemEngine.Analysis.Model;

namespace FemEngine.Machines.Solids.Design;

/// <summary>Two surfaces that may press on each other. Its force is the one on the first.</summary>
/// <param name="Interference">How much closer they are than drawn; negative for a clearance.</param>
internal sealed record SolidContact(
    string Key, string Name, ContactSide First, ContactSide Second, ContactLaw Law, double Interference, bool SlidesFar)
{
    public bool Separates(string part, string other) => part != other
        && ((First.Parts.Contains(part) && Second.Parts.Contains(other))
            || (First.Parts.Contains(other) && Second.Parts.Contains(part)));
}

/// <param name="Parts">Those that its faces belong to.</param>
internal sealed record ContactSide(Selector At, IReadOnlyList<string> Parts);

namespace FemEngine.Machines.Drives.Motion;

/// <summary>What acts on one mass at an instant, besides its rigid links and its own dry friction.</summary>
internal struct MassTorques
{
    /// <summary>Forwards, whichever way the mass turns.</summary>
    public double Active;

    /// <summary>What would resist if it turned forwards; and if backwards.</summary>
    public double ForwardDrag, BackwardDrag;
}

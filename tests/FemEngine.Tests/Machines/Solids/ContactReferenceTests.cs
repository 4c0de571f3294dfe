using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Machines.Solids;

public class ContactReferenceTests
{
    // Clamped and pinned, f = 15.418/(2 pi l^2) sqrt(E h^2/(12 rho)). Without the pin the factor is 3.516.
    [Fact]
    public void ABeamThatIsPressedOnAPinVibratesAsIfPinned() => SolidRun.Of("""
        kind: solid
        model: plane_stress
        thickness: 10 mm
        analysis: frequency
        modes: 1
        parts:
          beam: {material: steel, outline: {rectangle: {from: [0 mm, 0 mm], to: [201 mm, 4 mm]}}}
          pin: {material: rigid, outline: {circle: {centre: [200 mm, -3 mm], radius: 3 mm}}}
        contacts: [{between: [beam.bottom, pin]}]
        supports: [{at: beam.left, hold: all}, {at: pin, hold: all}]
        loads: [{at: beam.top, pressure: 0.1 MPa}]
        mesh: {max_passes: 2}
        """).AssertNear(
        15.418 / (Math.Tau * 0.2 * 0.2) * Math.Sqrt(210e9 * 0.004 * 0.004 / (12 * 7850)),
        "steps.1.natural_frequencies_Hz.0");

    // Lame: p = E d (b^2 - a^2)/(2 a b^2), for an interference d between the radii a and b.
    [Fact]
    public void APressFitFromAMeshFileGivesLamesPressure()
    {
        const string Quarter = """
            kind: solid
            model: revolved
            angle: 90 deg
            parts:
              shaft: {material: steel, outline: {rectangle: {from: [0 mm, 0 mm], to: [20 mm, 10 mm]}}}
              hub: {material: steel, outline: {rectangle: {from: [20 mm, 0 mm], to: [40 mm, 10 mm]}}}
            contacts: [{between: [shaft, hub], interference: 0.02 mm}]
            supports: [{at: {x: 0 mm}, hold: x}, {at: {y: 0 mm}, hold: y}, {at: {z: 0 mm}, hold: z}]
            mesh: {size: 7 mm, layers: 6}
            """;
        using var folder = new ScratchFolder();
        string deck = folder.Write("deck.yaml", Quarter);
        Assert.Equal(0, Invocation.Fem("mesh", deck, "--out", folder["fit.msh"]).Code);
        SolidRun.OfFile(deck, "model=3d", "angle=null", "mesh={file: fit.msh, unit: mm}",
                "parts={shaft: {material: steel}, hub: {material: steel}}")
            .AssertNear(210_000 * 0.02 * (1600 - 400) / (2 * 20 * 1600), "contacts.0.peak_pressure_MPa");
    }

    // In two dimensions a point has no finite stiffness, so its force falls on every finer mesh.
    [Fact]
    public void AReactionThatHasNotSettledIsNamed() => Assert.Contains("the reactions", SolidRun.Of("""
        kind: solid
        model: plane_stress
        thickness: 1 mm
        parts: {block: {material: steel, outline: {rectangle: {width: 10 mm, height: 10 mm}}}}
        supports: [{at: bottom, hold: all}, {at: [0 mm, 5 mm], move: {y: -0.001 mm}}]
        mesh: {size: 5 mm, max_passes: 2}
        """).Find("warnings").ToString());
}

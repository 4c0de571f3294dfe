using System.Runtime.CompilerServices;

namespace FemEngine.Machines.Drives.Motion;

/// <summary>
/// An elastic link during a run. Its twist counts from the flank that touched last, so that it is known as closely as
/// the torque needs, however wide the play.
/// </summary>
internal sealed class Spring
{
    private readonly double stiffness, backlash, slipTorque, twistSlack, speedSlack;

    // The share of the torque that the mesh adds as drag on From, while From drives and while it is driven.
    private readonly double forwardLoss, reverseLoss;
    private int flank;
    private bool isOpen, isSlipping;

    /// <param name="torque">Typical of this link; so too the speed.</param>
    public Spring(int index, Link link, DriveTree tree, double torque, double speed)
    {
        (Index, From, To, PerRatio) = (index, link.From, link.To, 1 / link.Ratio);
        (stiffness, Damping, backlash) = (link.Stiffness, tree.Damping(link), link.Backlash);
        (forwardLoss, reverseLoss) = (1 / link.Efficiency - 1, 1 - link.ReverseEfficiency);
        slipTorque = link.SlipTorque ?? double.PositiveInfinity;
        TypicalTwist = Math.Min(torque, slipTorque) / stiffness;
        twistSlack = Scales.Slack * (TypicalTwist + 1e-3 * backlash);
        speedSlack = Scales.Slack * speed;
        (flank, isOpen) = (tree.Outer(index) == To ? 1 : -1, backlash > 0);
        InitialTwist = -flank * link.InitialGap * backlash;
        Switches = backlash > 0 || link.SlipTorque is not null;
    }

    public int Index { get; }

    public int From { get; }

    public int To { get; }

    public double PerRatio { get; }

    public double Damping { get; }

    public double TypicalTwist { get; }

    public double InitialTwist { get; }

    public bool Switches { get; }

    /// <summary>How often the play has closed.</summary>
    public int Impacts { get; private set; }

    public bool HasSlipped { get; private set; }

    /// <summary>Whether the twist follows the masses; it does not while the link slips.</summary>
    public bool Grips => !isSlipping;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Torque(double twist, double rate)
    {
        double torque = stiffness * twist + Damping * rate;
        return !Switches ? torque
            : isOpen || (backlash > 0 && flank * torque < 0) ? 0
            : double.ClampNative(torque, -slipTorque, slipTorque);
    }

    /// <summary>Applies a torque's reaction, and the mesh's friction, to <c>From</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void React(double torque, ref MassTorques from)
    {
        from.Active -= torque * PerRatio;
        if (forwardLoss + reverseLoss > 0)
        {
            from.ForwardDrag += MeshDrag(torque);
            from.BackwardDrag += MeshDrag(-torque);
        }
    }

    /// <param name="torque">Along the way that <c>From</c> turns.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MeshDrag(double torque) => torque * PerRatio * (torque > 0 ? forwardLoss : -reverseLoss);

    public double Energy(double twist) => isOpen ? 0 : stiffness * twist * twist / 2;

    /// <summary>The power that damping or slip takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Loss(double twist, double rate, double torque) =>
        isOpen ? 0 : (torque - (isSlipping ? 0 : stiffness * twist)) * rate;

    /// <summary>In slacks; not negative for as long as the link stays open, closed or slipping.</summary>
    public double Margin(double twist, double rate) =>
        isSlipping ? double.Sign(twist) * rate / speedSlack
        : isOpen ? Math.Min(-flank * twist, flank * twist + backlash) / twistSlack
        : Math.Min(backlash > 0 ? flank * twist : double.MaxValue, slipTorque / stiffness - Math.Abs(twist))
            / twistSlack;

    public void Settle(ref double twist, double rate)
    {
        if (backlash > 0)
        {
            if (flank * twist < -backlash)
            {
                (twist, flank) = (twist + flank * backlash, -flank);
            }

            Impacts += isOpen && flank * twist > 0 ? 1 : 0;
            isOpen = flank * twist <= 0;
        }

        double limit = slipTorque / stiffness;
        twist = isOpen ? twist : Math.Clamp(twist, -limit, limit);
        isSlipping = !isOpen && Math.Abs(twist) == limit && twist * rate > 0;
        HasSlipped |= isSlipping;
    }
}

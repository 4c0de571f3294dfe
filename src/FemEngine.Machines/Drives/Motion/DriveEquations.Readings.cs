namespace FemEngine.Machines.Drives.Motion;

// What is measured of a state: the channels, the flows of power and the stores of energy.
internal sealed partial class DriveEquations
{
    /// <param name="channels">As <see cref="Channels"/> lays them out.</param>
    /// <param name="powers">One for each <see cref="Flow"/>.</param>
    public void Read(double time, ReadOnlySpan<double> state, Span<double> channels, Span<double> powers)
    {
        Gather(time, state, scratch);
        powers.Clear();
        channels[Channels.MotorTorque] = motorTorque;
        channels[Channels.Current] = windings?.Current ?? 0;
        channels[Channels.MagnetisingCurrent] = windings is { Saturates: true } ? windings.MagnetisingCurrent : 0;
        speeds.CopyTo(channels[Channels.FirstSpeed..]);
        powers[(int)Flow.AirGap] = motorTorque * speeds[drive.Rotor];
        powers[(int)Flow.Supply] = windings?.SuppliedPower ?? powers[(int)Flow.AirGap];
        powers[(int)Flow.Copper] = windings?.CopperLoss ?? 0;
        ReadLinks(state, channels[(Channels.FirstSpeed + speeds.Length)..], powers);
        for (int mass = 0; mass < speeds.Length; mass++)
        {
            powers[(int)Flow.Friction] +=
                (friction[mass] * BodyOf(mass).Direction + drag[mass] * speeds[mass]) * speeds[mass];
        }

        foreach (AppliedLoad load in loads)
        {
            powers[(int)Flow.Loads] += load.Torque(time, SpeedOf(load)) * SpeedOf(load);
        }
    }

    public StoredEnergy Stored(double time, double[] state)
    {
        Gather(time, state, scratch);
        return new(
            windings?.StoredEnergy ?? 0,
            speeds.Zip(tree.Inertia, (speed, inertia) => inertia * speed * speed / 2).Sum(),
            springs.Select((spring, i) => spring.Energy(state[bodies.Length + i])).Sum());
    }

    private void ReadLinks(ReadOnlySpan<double> state, Span<double> linkTorques, Span<double> powers)
    {
        for (int i = 0; i < springs.Length; i++)
        {
            Spring spring = springs[i];
            (double twist, double rate, double speed) = (state[bodies.Length + i], Rate(spring), speeds[spring.From]);
            double torque = linkTorques[spring.Index] = spring.Torque(twist, rate);
            powers[(int)Flow.Damping] += spring.Loss(twist, rate, torque);
            powers[(int)Flow.Meshes] += spring.MeshDrag(speed < 0 ? -torque : torque) * Math.Abs(speed);
        }

        for (int i = 0; i < bodies.Length; i++)
        {
            powers[(int)Flow.Meshes] += bodies[i].HasRigidLinks ? bodies[i].Report(torques, state[i], linkTorques) : 0;
        }
    }
}

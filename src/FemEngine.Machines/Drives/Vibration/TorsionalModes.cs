using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemEngine.Machines.Drives.Vibration;

/// <param name="Shape">The turn of each mass, referred to the rotor; the greatest is 1.</param>
/// <param name="DampingRatio">From the viscous dampers, as if they did not change the shape.</param>
/// <param name="Link">The one that holds the most strain energy.</param>
internal sealed record TorsionalMode(double Frequency, double[] Shape, double DampingRatio, int Link);

/// <summary>
/// The free vibration of a drive with its play taken up, by Holzer's recurrence from the leaves to the rotor: a branch
/// of dynamic stiffness z, seen through a spring k, adds k z / (k + z) to its parent's. The negative k + z count the
/// modes below a trial frequency. No stiffnesses are summed, so soft links keep their digits beside stiff ones.
/// </summary>
internal sealed class TorsionalModes
{
    private const int Halvings = 52, InverseIterations = 4;
    private const double ZeroPivot = 1e-16, ShiftOffset = 1e-9, ClusterWidth = 1e-4;

    private readonly Drive drive;
    private readonly DriveTree tree;
    private readonly double[] inertia, stiffness;
    private readonly int[] parent;

    public TorsionalModes(Drive drive, DriveTree tree)
    {
        (this.drive, this.tree, inertia) = (drive, tree, tree.BodyInertia);
        (stiffness, parent) = (new double[inertia.Length], new int[inertia.Length]);
        for (int body = 1; body < inertia.Length; body++)
        {
            Link link = drive.Links[Inlet(body)];
            stiffness[body] = link.Stiffness * tree.Referral(link);
            parent[body] = tree.BodyOf[tree.Parent(tree.Bodies[body][0])];
        }
    }

    /// <summary>All but the rigid one, in Hz, from the lowest.</summary>
    public double[] Frequencies(CancellationToken cancellation = default)
    {
        int count = inertia.Length - 1, lanes = Vector<double>.Count;
        (var found, var dynamic) = (new double[count + lanes], new Vector<double>[inertia.Length]);
        double least = 1 / (inertia.Sum() * stiffness.Skip(1).Sum(spring => 1 / spring));
        double greatest = 4 * stiffness.Sum() / inertia.Min();
        for (int first = 0; first < count; first += lanes)
        {
            cancellation.ThrowIfCancellationRequested();
            Vector<long> wanted = Vector<long>.Indices + new Vector<long>(first + 1);
            (Vector<double> low, Vector<double> high) = (new(least), new(greatest));
            for (int i = 0; i < Halvings; i++)
            {
                Vector<double> middle = Vector.SquareRoot(low * high);
                Vector<long> isAbove = Vector.GreaterThan(CountBelow(middle, dynamic), wanted);
                low = Vector.ConditionalSelect(isAbove, low, middle);
                high = Vector.ConditionalSelect(isAbove, middle, high);
            }

            (Vector.SquareRoot(high) / Math.Tau).CopyTo(found, first);
        }

        return found[..count];
    }

    /// <summary>By inverse iteration. Equal branches share frequencies, so near modes are kept orthogonal.</summary>
    public TorsionalMode[] Shapes(IReadOnlyList<double> frequencies)
    {
        var random = new Random(1);
        var shapes = new List<double[]>();
        foreach (double frequency in frequencies)
        {
            double[][] near = [.. shapes.Where((_, i) => frequencies[i] > (1 - ClusterWidth) * frequency)];
            double[] shape = Array.ConvertAll(inertia, own => (random.NextDouble() - 0.5) / Math.Sqrt(own));
            for (int i = 0; i < InverseIterations; i++)
            {
                shape = Response(shape, Math.Pow(Math.Tau * frequency, 2) * (1 + ShiftOffset));
                Orthonormalise(shape, near);
            }

            shapes.Add(shape);
        }

        return [.. frequencies.Zip(shapes, Describe)];
    }

    private int Inlet(int body) => tree.Inlet[tree.Bodies[body][0]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<long> CountBelow(Vector<double> eigenvalue, Vector<double>[] dynamic)
    {
        for (int body = 0; body < dynamic.Length; body++)
        {
            dynamic[body] = -inertia[body] * eigenvalue;
        }

        Vector<long> count = Vector<long>.Zero;
        for (int body = dynamic.Length - 1; body > 0; body--)
        {
            var spring = new Vector<double>(stiffness[body]);
            Vector<double> pivot = spring + dynamic[body];
            pivot = Vector.ConditionalSelect(Vector.Equals(pivot, Vector<double>.Zero), ZeroPivot * spring, pivot);
            count -= Vector.LessThan(pivot, Vector<double>.Zero);
            dynamic[parent[body]] += spring * dynamic[body] / pivot;
        }

        return count - Vector.LessThan(dynamic[0], Vector<double>.Zero);
    }

    // Solves (K - eigenvalue J) x = J shape.
    private double[] Response(double[] shape, double eigenvalue)
    {
        double[] dynamic = Array.ConvertAll(inertia, own => -eigenvalue * own), pivots = new double[inertia.Length];
        double[] turn = [.. shape.Zip(inertia, (angle, own) => angle * own)];
        for (int body = turn.Length - 1; body > 0; body--)
        {
            pivots[body] = stiffness[body] + dynamic[body] is not 0 and var pivot ? pivot : ZeroPivot * stiffness[body];
            dynamic[parent[body]] += stiffness[body] * dynamic[body] / pivots[body];
            turn[parent[body]] += stiffness[body] * turn[body] / pivots[body];
        }

        turn[0] /= dynamic[0] != 0 ? dynamic[0] : ZeroPivot * eigenvalue * inertia[0];
        for (int body = 1; body < turn.Length; body++)
        {
            turn[body] = (turn[body] + stiffness[body] * turn[parent[body]]) / pivots[body];
        }

        return turn;
    }

    private void Orthonormalise(double[] shape, double[][] others)
    {
        double Product(double[] other) => shape.Select((angle, body) => angle * inertia[body] * other[body]).Sum();
        foreach (double[] other in others)
        {
            double share = Product(other);
            for (int body = 0; body < shape.Length; body++)
            {
                shape[body] -= share * other[body];
            }
        }

        double size = Math.Sqrt(Product(shape));
        for (int body = 0; body < shape.Length; body++)
        {
            shape[body] /= size;
        }
    }

    private TorsionalMode Describe(double frequency, double[] shape)
    {
        double Strain(int body) => Math.Pow(shape[body] - shape[parent[body]], 2);
        double Damping(Link link) => tree.Damping(link) * tree.Referral(link);
        IEnumerable<int> sprung = Enumerable.Range(1, shape.Length - 1);
        double damping = sprung.Sum(body => Damping(drive.Links[Inlet(body)]) * Strain(body)) + tree.Order.Sum(
            mass => drive.Masses[mass].Damping * Math.Pow(tree.Speed[mass] * shape[tree.BodyOf[mass]], 2));
        double greatest = shape.MaxBy(Math.Abs);
        return new(
            frequency,
            Array.ConvertAll(tree.BodyOf, body => shape[body] / greatest),
            damping / (2 * Math.Tau * frequency),
            Inlet(sprung.MaxBy(body => stiffness[body] * Strain(body))));
    }
}

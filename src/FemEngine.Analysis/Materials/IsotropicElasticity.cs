using FemEngine.Analysis.Model;

namespace FemEngine.Analysis.Materials;

/// <summary>Hooke's law: stress = lambda tr(strain) I + 2 mu strain.</summary>
internal sealed class IsotropicElasticity
{
    public IsotropicElasticity(double youngsModulus, double poissonsRatio)
    {
        if (!(youngsModulus > 0 && double.IsFinite(youngsModulus) && poissonsRatio is > -1 and < 0.5))
        {
            throw new ModelException("a material needs a positive modulus, and a Poisson's ratio between -1 and 0.5");
        }

        (YoungsModulus, PoissonsRatio) = (youngsModulus, poissonsRatio);
        ShearModulus = youngsModulus / (2 * (1 + poissonsRatio));
        LameModulus = 2 * ShearModulus * poissonsRatio / (1 - 2 * poissonsRatio);
    }

    public double YoungsModulus { get; }

    public double PoissonsRatio { get; }

    public double ShearModulus { get; }

    public double LameModulus { get; }

    public SymmetricTensor Stress(in SymmetricTensor strain) =>
        2 * ShearModulus * strain + SymmetricTensor.Isotropic(LameModulus * strain.Trace);

    public SymmetricTensor Strain(in SymmetricTensor stress) =>
        1 / (2 * ShearModulus) * stress - SymmetricTensor.Isotropic(PoissonsRatio / YoungsModulus * stress.Trace);
}

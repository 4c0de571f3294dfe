using FemEngine.Formats.Inp.Syntax;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>Every keyword that is read. <see cref="Assembly"/> has already dealt with parts and instances.</summary>
internal static class KeywordTable
{
    private const string Load = "OP, AMPLITUDE, TIME DELAY, INPUT";
    private const string Timed = "SOLVER, DIRECT, TIME RESET, TOTAL TIME AT START";
    private const string Thermal = Timed + ", STEADY STATE, DELTMX, END, MXDEM";
    private const string Film = Load + ", FILM AMPLITUDE, FILM TIME DELAY";
    private const string Radiate = Load + ", RADIATION AMPLITUDE, RADIATION TIME DELAY";

    private static readonly Dictionary<string, Keyword> ByKey = new Keyword[]
    {
        new("HEADING", Stage.Nodes, HeadingKeyword.Read, "*"),
        new("SYSTEM", Stage.Nodes, SystemKeyword.Read, MostLines: 2),
        new("NODE", Stage.Nodes, NodeKeyword.Read, "NSET, SYSTEM, INPUT"),
        new("ELEMENT", Stage.Elements, ElementKeyword.Read, "TYPE, ELSET, INPUT"),
        new("NSET", Stage.Sets, SetKeyword.ReadNodes, "NSET, ELSET, GENERATE, INSTANCE, INTERNAL, UNSORTED, INPUT"),
        new("ELSET", Stage.Sets, SetKeyword.ReadElements, "ELSET, GENERATE, INSTANCE, INTERNAL, UNSORTED, INPUT"),
        new("MATERIAL", Stage.Properties, MaterialKeyword.Read, "NAME", MostLines: 0),
        new("ELASTIC", Stage.Properties, ElasticKeyword.Read, "TYPE, MODULI"),
        new("PLASTIC", Stage.Properties, PlasticKeyword.Read, "HARDENING"),
        new("CYCLIC HARDENING", Stage.Properties, PlasticKeyword.ReadCyclic),
        new("DENSITY", Stage.Properties, PropertyKeywords.ReadDensity),
        new("EXPANSION", Stage.Properties, PropertyKeywords.ReadExpansion, "TYPE, ZERO"),
        new("CONDUCTIVITY", Stage.Properties, PropertyKeywords.ReadConductivity, "TYPE"),
        new("SPECIFIC HEAT", Stage.Properties, PropertyKeywords.ReadSpecificHeat),
        new("ORIENTATION", Stage.Properties, OrientationKeyword.Read, "NAME, SYSTEM, DEFINITION", MostLines: 2),
        new("AMPLITUDE", Stage.Properties, AmplitudeKeyword.Read,
            "NAME, TIME, DEFINITION, VALUE, SHIFTX, SHIFTY, SCALEX, SCALEY, FIXED INTERVAL, BEGIN, SMOOTH, INPUT"),
        new("TIME POINTS", Stage.Properties, TimePointsKeyword.Read, "NAME, TIME, GENERATE, INPUT"),
        new("PHYSICAL CONSTANTS", Stage.Properties, PhysicalConstantsKeyword.Read,
            "ABSOLUTE ZERO, STEFAN BOLTZMANN, NEWTON GRAVITY, UNIVERSAL GAS CONSTANT", MostLines: 0),
        new("SOLID SECTION", Stage.Sections, SolidSectionKeyword.Read,
            "ELSET, MATERIAL, ORIENTATION, CONTROLS, OFFSET, STACK DIRECTION", MostLines: 1),
        new("SURFACE", Stage.Surfaces, SurfaceKeyword.Read, "NAME, TYPE, INTERNAL, TRIM"),
        new("TRANSFORM", Stage.NodeSystems, TransformKeyword.Read, "NSET, TYPE", MostLines: 1),
        new("INITIAL CONDITIONS", Stage.Constraints, InitialConditionsKeyword.Read, "TYPE, INPUT"),
        new("SPRING", Stage.Constraints, SpringKeyword.Read, "ELSET, ORIENTATION, NONLINEAR"),
        new("EQUATION", Stage.Constraints, EquationKeyword.Read, "INPUT"),
        new("TIE", Stage.Constraints, TieKeyword.Read,
            "NAME, POSITION TOLERANCE, ADJUST, TYPE, NO ROTATION, NO THICKNESS"),
        new("RIGID BODY", Stage.Constraints, RigidBodyKeyword.Read,
            "NSET, ELSET, PIN NSET, TIE NSET, REF NODE, ROT NODE, POSITION", MostLines: 0),
        new("COUPLING", Stage.Constraints, CouplingKeyword.Read, "CONSTRAINT NAME, REF NODE, SURFACE, ORIENTATION",
            MostLines: 0),
        new("KINEMATIC", Stage.Constraints, CouplingKeyword.ReadKinematic),
        new("DISTRIBUTING", Stage.Constraints, CouplingKeyword.ReadDistributing,
            "WEIGHTING METHOD, COUPLING, ROTATIONAL COUPLING"),
        new("KINEMATIC COUPLING", Stage.Constraints, KinematicCouplingKeyword.Read, "REF NODE, ORIENTATION"),
        new("DISTRIBUTING COUPLING", Stage.Constraints, DistributingCouplingKeyword.Read, "ELSET"),
        new("CONTACT PAIR", Stage.Constraints, ContactPairKeyword.Read,
            "INTERACTION, TYPE, SMALL SLIDING, ADJUST, TIED, TRACKING, SUPPLEMENTARY CONSTRAINTS, EXTENSION ZONE, "
            + "SMOOTH, HCRIT, NO THICKNESS, MINIMUM DISTANCE, SLIDING TRANSITION"),
        new("SURFACE INTERACTION", Stage.Steps, InteractionKeywords.Read, "NAME"),
        new("SURFACE BEHAVIOR", Stage.Steps, InteractionKeywords.ReadBehavior,
            "PRESSURE-OVERCLOSURE, DIRECT, PENALTY, AUGMENTED LAGRANGE"),
        new("FRICTION", Stage.Steps, InteractionKeywords.ReadFriction, "SLIP TOLERANCE, ELASTIC SLIP, LAGRANGE, ROUGH"),
        new("GAP CONDUCTANCE", Stage.Steps, InteractionKeywords.ReadThermal, "*"),
        new("GAP RADIATION", Stage.Steps, InteractionKeywords.ReadThermal, "*"),
        new("GAP HEAT GENERATION", Stage.Steps, InteractionKeywords.ReadThermal, "*"),
        new("CHANGE FRICTION", Stage.Steps, InteractionKeywords.ReadChange, "INTERACTION, RESET"),
        new("CHANGE SURFACE BEHAVIOR", Stage.Steps, InteractionKeywords.ReadChange, "INTERACTION"),
        new("CLEARANCE", Stage.Steps, PairChangeKeywords.ReadClearance, "SLAVE, MASTER, SECONDARY, MAIN, VALUE"),
        new("MODEL CHANGE", Stage.Steps, PairChangeKeywords.ReadModelChange, "TYPE, ADD, REMOVE"),
        new("CONTACT INTERFERENCE", Stage.Steps, PairChangeKeywords.ReadInterference, "SHRINK, AMPLITUDE, OP, TYPE"),
        new("STEP", Stage.Steps, StepKeyword.Read,
            "NAME, NLGEOM, INC, INCF, PERTURBATION, AMPLITUDE, UNSYMM, EXTRAPOLATION, SOLVER, CONVERT SDI"),
        new("END STEP", Stage.Steps, StepKeyword.ReadEnd, MostLines: 0),
        new("STATIC", Stage.Steps, ProcedureKeywords.ReadStatic, Timed, MostLines: 1),
        new("FREQUENCY", Stage.Steps, ProcedureKeywords.ReadFrequency,
            "SOLVER, STORAGE, EIGENSOLVER, NORMALIZATION, ACOUSTIC COUPLING, SIM", MostLines: 1),
        new("BUCKLE", Stage.Steps, ProcedureKeywords.ReadBuckle, "SOLVER, EIGENSOLVER", MostLines: 1),
        new("HEAT TRANSFER", Stage.Steps, ProcedureKeywords.ReadHeat, Thermal, MostLines: 1),
        new("COUPLED TEMPERATURE-DISPLACEMENT", Stage.Steps, ProcedureKeywords.ReadCoupled, Thermal + ", CREEP",
            MostLines: 1),
        new("UNCOUPLED TEMPERATURE-DISPLACEMENT", Stage.Steps, ProcedureKeywords.ReadCoupled, Thermal, MostLines: 1),
        new("BOUNDARY", Stage.Steps, BoundaryKeyword.Read, Load + ", FIXED, TYPE, LOAD CASE"),
        new("CLOAD", Stage.Steps, PointLoadKeywords.ReadForces, Load + ", FOLLOWER"),
        new("CFLUX", Stage.Steps, PointLoadKeywords.ReadFluxes, Load + ", ADD"),
        new("DLOAD", Stage.Steps, DistributedLoadKeyword.Read, Load),
        new("DSLOAD", Stage.Steps, DistributedLoadKeyword.Read, Load + ", FOLLOWER, CONSTANT RESULTANT, ORIENTATION"),
        new("TEMPERATURE", Stage.Steps, TemperatureKeyword.Read, Load),
        new("DFLUX", Stage.Steps, DistributedFluxKeyword.Read, Load),
        new("DSFLUX", Stage.Steps, DistributedFluxKeyword.Read, Load),
        new("FILM", Stage.Steps, ExchangeKeywords.ReadFilm, Film),
        new("SFILM", Stage.Steps, ExchangeKeywords.ReadFilm, Film),
        new("RADIATE", Stage.Steps, ExchangeKeywords.ReadRadiation, Radiate),
        new("SRADIATE", Stage.Steps, ExchangeKeywords.ReadRadiation, Radiate),
        new("OUTPUT", Stage.Steps, OutputKeywords.ReadOutput, "*"),
        new("NODE PRINT", Stage.Steps, OutputKeywords.ReadNodePrint, "*"),
        new("EL PRINT", Stage.Steps, OutputKeywords.ReadElementPrint, "*"),
        new("NODE FILE", Stage.Steps, OutputKeywords.ReadNodeFile, "*"),
        new("EL FILE", Stage.Steps, OutputKeywords.ReadElementFile, "*"),
        new("NODE OUTPUT", Stage.Steps, OutputKeywords.ReadNodeFile, "*"),
        new("ELEMENT OUTPUT", Stage.Steps, OutputKeywords.ReadElementFile, "*"),
        new("CONTACT PRINT", Stage.Steps, ContactOutputKeyword.Read, "*"),
        new("CONTACT FILE", Stage.Steps, ContactOutputKeyword.Read, "*"),
        new("CONTACT OUTPUT", Stage.Steps, ContactOutputKeyword.Read, "*"),
        new("RESTART", Stage.Steps, PassedOver.Nothing, "WRITE, FREQUENCY, OVERLAY, NUMBER INTERVAL, TIME MARKS"),
    }.Concat(PassedOver.Keywords).Concat(Refusals.Keywords).ToDictionary(keyword => Names.Key(keyword.Name));

    public static Keyword? Find(string key) => ByKey.GetValueOrDefault(key);

    public static string Unknown(Card card) => $"the keyword {Spelling.Quote(card.Title)} is not supported; "
        + (Spelling.Nearest(card.Title, ByKey.Values.Select(keyword => "*" + keyword.Name)) is { } nearest
            && Math.Abs(nearest.Length - card.Title.Length) <= 1
            ? $"did you mean {nearest}?"
            : "remove it if the answer does not depend on it");
}

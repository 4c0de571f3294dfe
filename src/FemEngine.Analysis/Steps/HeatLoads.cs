using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Steps;

/// <summary>Heat that flows into each unit of area.</summary>
internal sealed record SurfaceFlux(Facet[] Facets, Magnitude Flux);

/// <summary>Heat that arises in each unit of volume.</summary>
internal sealed record HeatSource(CellId[] Cells, Magnitude Power);

/// <summary>Convection: coefficient * (T - sink) leaves each unit of area.</summary>
internal sealed record Film(Facet[] Facets, Magnitude Sink, Magnitude Coefficient);

/// <summary>Emissivity * Stefan-Boltzmann * ((T - zero)^4 - (sink - zero)^4) leaves each unit of area.</summary>
internal sealed record Radiation(
    Facet[] Facets,
    Magnitude Sink,
    Magnitude Emissivity,
    double StefanBoltzmann,
    double AbsoluteZero);

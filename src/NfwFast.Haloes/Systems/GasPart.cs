using System.Buffers;

namespace NfwFast.Haloes;

/// <summary>A component that is a gas. Its particles are at rest, so it needs no distribution function.</summary>
internal sealed class GasPart(GalaxyComponent gas, ComponentParticles particles) : ComponentPart(gas, particles)
{
    private GalaxyComponent Component => (GalaxyComponent)Profile;

    public override EquilibriumReport Check() => default;

    public override (object Tables, EquilibriumReport Report) SetUp(TableMemory memory) => (Component, default);

    public override void Draw(object tables, in PartDraw draw)
    {
        var positionsOnly =
            new PartDraw(draw.Positions, default, draw.Random, draw.Start, draw.Mirrored, draw.Parallel);
        Component.Sample(inverted: null, Component.Galaxy.Model.Units, positionsOnly);
        draw.Velocities.FillWithOrigin();
    }

    /// <summary>Draws some particles again about their own centre, for the state of the gas at their radii.</summary>
    public void FindState(
        RandomStream random, long start, bool mirrored, Span<double> internalEnergies, Span<double> densities,
        ParallelOptions? parallel)
    {
        float[] positions = ArrayPool<float>.Shared.Rent(3 * densities.Length);
        VectorSpan places = VectorSpan.Packed(positions.AsSpan(0, 3 * densities.Length));
        Draw(Component, new(places, default, random, start, mirrored, parallel));

        // Rounding may put a particle just past a sharp edge, where there is no gas.
        RadialProfile? profile = Component.Description?.Profile;
        (double least, double most) =
            (profile?.Minimum * (1 + 1e-12) ?? 0, profile?.Maximum * (1 - 1e-12) ?? double.MaxValue);
        Span<double> radii = densities;
        for (int i = 0; i < radii.Length; i++)
        {
            (double x, double y, double z) = (positions[3 * i], positions[(3 * i) + 1], positions[(3 * i) + 2]);
            radii[i] = Math.Clamp(Math.Sqrt((x * x) + (y * y) + (z * z)), least, most);
        }

        ArrayPool<float>.Shared.Return(positions);
        Component.Whole.Evaluate(RadialQuantity.InternalEnergy, radii, internalEnergies, parallel);
        Component.Whole.Evaluate(RadialQuantity.Density, radii, densities, parallel);
    }
}

namespace NfwFast.Haloes;

/// <summary>What each of a particle's streams gives. docs/random-stream.md specifies them.</summary>
internal enum ParticleDraw
{
    Radius,
    Polar,
    Azimuth,
    Speed,
    Pitch,
    Heading,
    Turning,
}

/// <summary>The first of the eight streams that each use takes.</summary>
internal static class ParticleStreams
{
    public static Purpose OfComponent(int component) => Purpose.GalaxyParticle + (8 * (ulong)component);

    /// <summary>Velocities at a caller's positions are unrelated to those of the component's own particles.</summary>
    public static Purpose AtPositions(int component) => OfComponent(component) + (1UL << 62);
}

/// <summary>The streams of 32-bit draws of consecutive particles.</summary>
internal struct ParticleStreams<T> where T : struct, ILanes<T>
{
    private Cursors cursors;

    public ParticleStreams(RandomStream random, long position, Purpose first)
    {
        for (ParticleDraw draw = 0; draw <= ParticleDraw.Turning; draw++)
        {
            cursors[(int)draw] = new(random, position, first + (ulong)draw);
        }
    }

    /// <summary>The padding of the last vector is cleared, since it will pick rows of tables.</summary>
    [MethodImpl(Jit.Loop)]
    public void Read(ParticleDraw draw, Span<float> tile, int count)
    {
        cursors[(int)draw].Read(tile, count, asBits: true);
        if (count % T.Count != 0)
        {
            tile.Slice(count, -count & (T.Count - 1)).Clear();
        }
    }

    [InlineArray((int)ParticleDraw.Turning + 1)]
    private struct Cursors
    {
        private StreamCursor<T> first;
    }
}

using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>Draws the galaxies of haloes whose masses have passed the law's check.</summary>
internal readonly struct Occupation(OccupationLaw law, ulong seed) : IJob
{
    public const int Chunk = Driver.Chunk / 4;

    public required Pinned<long> Ids { get; init; }

    public required Pinned<double> Masses { get; init; }

    public required Pinned<bool> Centrals { get; init; }

    public required Pinned<long> Satellites { get; init; }

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        foreach ((int at, int length) in Tile.Cut(first, count))
        {
            Make<T>(at, length);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Make<T>(int first, int count) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 7)], Tile.RoundUp<T>(count));
        Span<double> idWords = MemoryMarshal.Cast<long, double>(Ids.Slice(first, count));
        ReadOnlySpan<double> streams = Tile.Pad<T>(idWords, scratch.Take());
        ReadOnlySpan<double> mass = Tile.Pad<T>(Masses.Slice(first, count), scratch.Take());
        Span<double> forCentral = scratch.Take(), forSatellites = scratch.Take();
        Span<double> meanCentrals = scratch.Take(), meanSatellites = scratch.Take(), chanceOfNone = scratch.Take();

        DrawUniforms<T>(streams, forCentral, forSatellites);
        MeanCentrals<T>(mass, meanCentrals);
        MeanSatellites<T>(mass, meanCentrals, meanSatellites, chanceOfNone);
        Span<bool> hasCentral = Centrals.Slice(first, count);
        Span<long> satelliteCounts = Satellites.Slice(first, count);
        for (int i = 0; i < count; i++)
        {
            hasCentral[i] = forCentral[i] < meanCentrals[i];
            satelliteCounts[i] = Poisson.Quantile(forSatellites[i], meanSatellites[i], chanceOfNone[i]);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void DrawUniforms<T>(ReadOnlySpan<double> streams, Span<double> forCentral, Span<double> forSatellites)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < streams.Length; i += T.Count)
        {
            Words<T> words = Draws.Hash(seed, T.Load(streams, i), number: T.FromBits(0), Purpose.Occupation);
            Uniform.FromBits(words.A).Store(forCentral, i);
            Uniform.FromBits(words.B).Store(forSatellites, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void MeanCentrals<T>(ReadOnlySpan<double> mass, Span<double> means) where T : struct, ILanes<T>
    {
        for (int i = 0; i < mass.Length; i += T.Count)
        {
            law.Centrals(T.Load(mass, i)).Store(means, i);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void MeanSatellites<T>(
        ReadOnlySpan<double> mass, ReadOnlySpan<double> meanCentrals, Span<double> means, Span<double> chanceOfNone)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < mass.Length; i += T.Count)
        {
            T mean = law.Satellites(T.Load(mass, i), T.Load(meanCentrals, i));
            mean.Store(means, i);
            Decay<T>.Of(T.Min(mean, Poisson.Direct)).Store(chanceOfNone, i);
        }
    }
}

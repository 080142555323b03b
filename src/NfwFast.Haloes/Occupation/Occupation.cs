using System.Runtime.InteropServices;

namespace NfwFast.Haloes;

/// <summary>Draws the galaxies of haloes whose masses have passed the law's check.</summary>
internal readonly struct Occupation(OccupationLaw law, ulong seed) : IJob
{
    public const int Chunk = Driver.Chunk;

    public required Pinned<long> Ids { get; init; }

    public required Column Masses { get; init; }

    public required Pinned<bool> Centrals { get; init; }

    public required Pinned<long> Satellites { get; init; }

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        Unsafe.SkipInit(out OccupationBounds bounds);
        bounds.Fill<T>(law);
        foreach ((int at, int length) in Tile.Cut(first, count))
        {
            Make<T>(bounds, at, length);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Make<T>(in OccupationBounds bounds, int first, int count) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 5)], Tile.RoundUp<T>(count));
        Span<double> idWords = MemoryMarshal.Cast<long, double>(Ids.Slice(first, count));
        ReadOnlySpan<double> streams = Tile.Pad<T>(idWords, scratch.Take());
        ReadOnlySpan<double> masses = Masses.Read<T, double>(new(first, count), scratch.Take());
        var draws = new OccupationDraws(scratch.Take(), scratch.Take(), scratch.Take());
        Span<byte> unsettled = stackalloc byte[Tile.Length];

        DrawUniforms<T>(streams, masses, bounds, draws);
        Satellites.Slice(first, count).Clear();
        int left = bounds.DrawCertain(draws, Centrals.Slice(first, count), unsettled);
        Settle<T>(first, unsettled[..left], draws);
    }

    [MethodImpl(Jit.Loop)]
    private void DrawUniforms<T>(
        ReadOnlySpan<double> streams, ReadOnlySpan<double> masses, in OccupationBounds bounds, OccupationDraws draws)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < streams.Length; i += T.Count)
        {
            Words<T> words = Draws.Hash(seed, T.Load(streams, i), number: T.FromBits(0), Purpose.Occupation);
            Uniform.FromBits(words.A).Store(draws.ForCentral, i);
            Uniform.FromBits(words.B).Store(draws.ForSatellites, i);
            bounds.BinOf(T.Load(masses, i)).Store(draws.Bins, i);
        }
    }

    /// <summary>Draws some haloes of a tile from their own means.</summary>
    [MethodImpl(Jit.Loop)]
    private void Settle<T>(int first, ReadOnlySpan<byte> haloes, OccupationDraws draws) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 4)], Tile.RoundUp<T>(haloes.Length));
        Span<double> masses = scratch.Take(), meanCentrals = scratch.Take();
        Span<double> meanSatellites = scratch.Take(), chanceOfNone = scratch.Take();
        for (int k = 0; k < haloes.Length; k++)
        {
            masses[k] = Masses[first + haloes[k]];
        }

        law.MeanCentrals<T>(Tile.PadInPlace<T>(masses, haloes.Length), meanCentrals);
        law.MeanSatellites<T>(masses, meanCentrals, meanSatellites, chanceOfNone);
        Span<bool> centrals = Centrals.Span[first..];
        Span<long> satellites = Satellites.Span[first..];
        for (int k = 0; k < haloes.Length; k++)
        {
            int i = haloes[k];
            centrals[i] = draws.ForCentral[i] < meanCentrals[k];
            satellites[i] = Poisson.Quantile(draws.ForSatellites[i], meanSatellites[k], chanceOfNone[k]);
        }
    }
}

namespace NfwFast.Haloes;

/// <summary>
/// Positions about the centre of one halo, in single precision. One halo needs no hash for each point: three streams of
/// 32-bit halves give the radius, θ and φ. docs/random-stream.md specifies them.
/// </summary>
/// <remarks>A point over its radius is within 5e-7 of the exact unit vector of its bits.</remarks>
internal struct OneHalo32(
    Polynomial32 quantile, Stretch? shape, RandomStream random, long start, Destination positions) : IJob
{
    public const int Chunk = Driver.Chunk;

    private const ulong LowestBitOfEachHalf = 0x0000_0001_0000_0001;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 7)]);
        Span<float> radii = scratch.TakeSingles(), polar = scratch.TakeSingles(), azimuthal = scratch.TakeSingles();
        var offsets = new SingleVectors(ref scratch);
        Span<double> spare = scratch.Take();
        var radiusStream = new SingleCursor(random, start + first, Purpose.SingleUniform);
        var polarStream = new SingleCursor(random, start + first, Purpose.SinglePolarAngle);
        var azimuthStream = new SingleCursor(random, start + first, Purpose.SingleAzimuth);
        for (int i = first, end = first + count, length; i < end; i += length)
        {
            int wanted = Math.Min(end - i, Tile.SingleLength);
            length = quantile.Read<T>(ref radiusStream, radii[..wanted], spare);
            polarStream.Read<T, RawBits>(default, polar[..wanted], spare);
            azimuthStream.Read<T, RawBits>(default, azimuthal[..wanted], spare);

            Destination destination = positions.Slice(i, length);
            if (shape is null && length % Singles<T>.Count == 0 && destination.PackedSingles is { IsEmpty: false } own)
            {
                Orient<T>(radii[..length], polar, azimuthal, triples: own);
            }
            else
            {
                Orient<T>(radii[..length], polar, azimuthal, offsets);
                shape?.Apply<T>(offsets, length);
                destination.Deliver<T>(offsets);
            }
        }
    }

    /// <summary>
    /// The top 31 bits of one half give 1 − |cos θ|, and those of the other half a turn in φ. Their lowest bits choose
    /// the hemisphere and the other half of the turn. So neither pole loses digits.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static Triple<Singles<T>> Point<T>(
        ReadOnlySpan<float> radii, ReadOnlySpan<float> polarBits, ReadOnlySpan<float> azimuthalBits, int i)
        where T : struct, ILanes<T>
    {
        T polar = Singles<T>.Load(polarBits, i).Words, azimuthal = Singles<T>.Load(azimuthalBits, i).Words;
        Singles<T> radius = Singles<T>.Load(radii, i), depth = Uniform.FromHalves(polar);
        Singles<T> across = (radius * Singles<T>.Sqrt(depth * (2 - depth))).NegateWhereOdd(azimuthal);
        Singles<T> along = (radius * (1 - depth)).NegateWhereOdd(polar);
        Singles<T> odd = Singles<T>.FromIntegers(azimuthal | T.FromBits(LowestBitOfEachHalf));
        Singles<T> halfTurns = odd * (1.0 / (1L << 32)), square = halfTurns * halfTurns;
        return new(across * Fits.CosPi32(square), across * (halfTurns * Fits.SinPi32(square)), along);
    }

    [MethodImpl(Jit.Loop)]
    private static void Orient<T>(
        ReadOnlySpan<float> radii, ReadOnlySpan<float> polar, ReadOnlySpan<float> azimuthal, SingleVectors offsets)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < radii.Length; i += Singles<T>.Count)
        {
            offsets.Store(i, Point<T>(radii, polar, azimuthal, i));
        }
    }

    /// <summary>Writes straight to the caller, so that the shuffles run beside the arithmetic.</summary>
    [MethodImpl(Jit.Loop)]
    private static void Orient<T>(
        ReadOnlySpan<float> radii, ReadOnlySpan<float> polar, ReadOnlySpan<float> azimuthal, Span<float> triples)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < radii.Length; i += Singles<T>.Count)
        {
            Triple<Singles<T>> point = Point<T>(radii, polar, azimuthal, i);
            Singles<T>.StoreTriples(point.X, point.Y, point.Z, triples, i);
        }
    }

    /// <summary>The generator's words as they are.</summary>
    private readonly struct RawBits : IOfUniform
    {
        [MethodImpl(Jit.Inline)]
        public static T ToUniforms<T>(T words) where T : struct, ILanes<T> => words;

        [MethodImpl(Jit.Inline)]
        public T OfUniform<T>(T p) where T : struct, ILanes<T> => p;
    }
}

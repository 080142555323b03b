namespace NfwFast.Haloes;

/// <summary>
/// Positions about the centre of one halo, in single precision. One halo needs no hash for each point: three streams of
/// 32-bit draws give the radius, θ and φ. docs/random-stream.md specifies them.
/// </summary>
/// <remarks>A point over its radius is within 5e-7 of the exact unit vector of its bits.</remarks>
internal struct OneHalo32<TQuantile>(
    TQuantile quantile, Stretch? shape, RandomStream random, long start, Destination positions) : IJob
    where TQuantile : struct, IKernel<float>
{
    public static bool IsSingle => true;

    [MethodImpl(Jit.Loop)]
    public void Run<T>(int first, int count) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 6)], Tile.LengthFor<T>());
        Span<float> radii = scratch.Take<float>(), polar = scratch.Take<float>(), azimuthal = scratch.Take<float>();
        var offsets = new Vectors<float>(ref scratch);
        var radiusStream = new StreamCursor<T>(random, start + first);
        var polarStream = new StreamCursor<T>(random, start + first, Purpose.SinglePolarAngle);
        var azimuthStream = new StreamCursor<T>(random, start + first, Purpose.SingleAzimuth);
        for (int i = first, end = first + count, length; i < end; i += length)
        {
            length = polarStream.Read(polar, end - i, asBits: true);
            azimuthStream.Read(azimuthal, length, asBits: true);
            var results = Column.Of<float>(radii, firstRow: i);
            Elementwise.Draw(ref quantile, ref radiusStream, new(i, length), results, tile: offsets.X);

            Destination destination = positions.Slice(i, length);
            if (shape is null && length % T.Count == 0 && destination.PackedSingles is { IsEmpty: false } own)
            {
                Isotropy32.Orient<T>(radii[..length], polar, azimuthal, triples: own);
            }
            else
            {
                Isotropy32.Orient<T>(radii[..length], polar, azimuthal, offsets);
                shape?.Apply<T, float>(offsets, length);
                destination.Deliver<T>(offsets);
            }
        }
    }
}

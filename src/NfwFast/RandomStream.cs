using System.Diagnostics.CodeAnalysis;

namespace NfwFast;

/// <summary>
/// A sequence of 2⁶³ uniform random numbers, in which value i is a pure function of the seed, the stream number and i.
/// It has no position: to continue a sequence, pass the index to go on from.
/// </summary>
/// <remarks>The values are the same on every CPU and in every release.</remarks>
/// <param name="seed">Any number. Nearby seeds give unrelated values.</param>
/// <param name="stream">Any number, such as a halo's ID. The streams of one seed are unrelated to each other.</param>
[SuppressMessage("Naming", "CA1711", Justification = "A stream is the usual word for an independent random sequence.")]
public readonly struct RandomStream(ulong seed, ulong stream = 0)
{
    /// <summary>The seed.</summary>
    public ulong Seed { get; } = seed;

    /// <summary>The stream number.</summary>
    public ulong Stream { get; } = stream;

    /// <summary>Writes values start, start + 1, ... on the calling thread. None is 0 or 1.</summary>
    /// <param name="destination">Receives the values.</param>
    /// <param name="start">The index of the first value, from 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">An index is negative or past 2⁶³ − 1.</exception>
    public void FillUniform(Span<double> destination, long start = 0) =>
        FillUniform(destination, start, Execution.Serial);

    /// <summary>
    /// Writes floats start, start + 1, ... on the calling thread. Each is made from 31 random bits, and none is 0 or 1.
    /// They are the uniforms of the methods in single precision, and are unrelated to the stream's doubles.
    /// </summary>
    /// <inheritdoc cref="FillUniform(Span{double}, long)"/>
    [OverloadResolutionPriority(-1)]
    public void FillUniform(Span<float> destination, long start = 0) =>
        FillUniform(destination, start, Execution.Serial);

    [MethodImpl(Jit.Inline)]
    internal void FillUniform<TReal>(Span<TReal> destination, long start, Execution execution)
        where TReal : unmanaged =>
        Spans.Draw(new Uniforms(inSingles: typeof(TReal) == typeof(float)), this, start, destination, execution);
}

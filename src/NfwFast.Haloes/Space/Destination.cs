using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace NfwFast.Haloes;

/// <summary>The caller's memory for some vectors, which holds x, y and z of each in turn. It may be absent.</summary>
internal readonly struct Destination(Pinned<double> triples)
{
    private const int DoublesPerCacheLine = 8;

    public bool IsWanted => triples.Length > 0;

    /// <summary>The number of points in a call's outputs, which are checked before anything is written.</summary>
    public static int CountPoints(Span<double> positions, Span<double> velocities)
    {
        int length = positions.Length;
        if (length % 3 != 0)
        {
            string message = $"The positions hold x, y and z of each point, so their length cannot be {length}.";
            throw new ArgumentException(message, nameof(positions));
        }

        if (!velocities.IsEmpty && velocities.Length != length)
        {
            string rule = $"The velocities must be empty or hold {length} values like the positions";
            throw new ArgumentException($"{rule}, not {velocities.Length}.", nameof(velocities));
        }

        return positions.Overlaps(velocities)
            ? throw new ArgumentException("The velocities overlap the positions.", nameof(velocities))
            : length / 3;
    }

    /// <summary>The part for a range of points.</summary>
    [MethodImpl(Jit.Inline)]
    public Destination Slice(int first, int count) => new(triples.Part(3 * first, 3 * count));

    /// <summary>
    /// Starts to fetch the memory for the vector at <paramref name="i"/>. A pass with much arithmetic hides the wait,
    /// which <see cref="Deliver"/> could not. A prefetch past the end is harmless.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public unsafe void Prefetch<T>(int i) where T : struct, ILanes<T>
    {
        double* first = (double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(triples.Span)) + (3 * i);
        for (int line = 0; Sse.IsSupported && line < 3 * T.Count; line += DoublesPerCacheLine)
        {
            Sse.Prefetch0(first + line);
        }
    }

    /// <summary>Writes as many vectors as it holds, and nothing past its end.</summary>
    [MethodImpl(Jit.Loop)]
    public void Deliver<T>(Vectors vectors) where T : struct, ILanes<T>
    {
        Span<double> destination = triples.Span;
        int count = destination.Length / 3, i = 0;
        for (; i <= count - T.Count; i += T.Count)
        {
            Triple<T> vector = vectors.Load<T>(i);
            T.StoreTriples(vector.X, vector.Y, vector.Z, destination, i);
        }

        for (; i < count; i++)
        {
            Scalar.StoreTriples(vectors.X[i], vectors.Y[i], vectors.Z[i], destination, i);
        }
    }
}

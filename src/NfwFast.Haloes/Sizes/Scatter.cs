namespace NfwFast.Haloes;

/// <summary>Multiplies each value by 10^(dex·n), where n is a normal deviate of the seed and the halo's ID.</summary>
internal readonly struct Scatter(double dex, ulong seed, Column idWords) : IKernel<double>
{
    public Refusal? Check() => Refusal.Outside(dex, 0, 1, "concentrationScatter", "from 0 to 1 dex");

    [MethodImpl(Jit.Loop)]
    public void Apply<T>(ReadOnlySpan<double> x, Rows rows, Span<double> result) where T : struct, ILanes<T>
    {
        var scratch = new Scratch(stackalloc double[Scratch.For(tiles: 1)], x.Length);
        Span<double> words = scratch.Take();
        ReadOnlySpan<double> ids = idWords.Read<T, double>(rows, words);
        for (int i = 0; i < x.Length; i += T.Count)
        {
            Draws.Hash(seed, T.Load(ids, i), number: T.FromBits(0), Purpose.Scatter).A.Store(words, i);
        }

        Multiply<T>(x, words, result);
    }

    [MethodImpl(Jit.Loop)]
    private void Multiply<T>(ReadOnlySpan<double> x, ReadOnlySpan<double> words, Span<double> result)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < x.Length; i += T.Count)
        {
            T log = Isotropy.Normal<T>(words, i) * (dex * Portable.Ln10);
            (T.Load(x, i) * Exp<T>.OfMinus(-log)).Store(result, i);
        }
    }
}

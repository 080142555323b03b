namespace NfwFast.Native;

/// <summary>An <see cref="Elementwise"/> call whose rows a team shares.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly struct Mapping<TChoice>(TChoice choice, Column arguments, Column results, Draw draw) : ISlices
    where TChoice : unmanaged, IKernelChoice
{
    public void Run(long first, int count) => Unsafe.AsRef(in choice).Choose(new Elementwise
    {
        Arguments = arguments,
        Random = draw.Random,
        Start = draw.Start,
        Results = results,
        Rows = new(first, count),
        Execution = Execution.Serial,
    });
}

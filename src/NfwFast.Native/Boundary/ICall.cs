namespace NfwFast.Native;

/// <summary>A struct whose public fields tools/generate-bindings declares in c/engine_calls.h.</summary>
internal interface ISharedWithC;

/// <summary>
/// The arguments of a call from C, and its body. It checks everything before it writes.
/// It never allocates, since a forked child has none of the runtime's threads.
/// </summary>
internal interface ICall : ISharedWithC
{
    Refusal? Run();
}

namespace NfwFast.Native;

/// <summary>The component or the window that a call is about.</summary>
internal unsafe struct Part : ISharedWithC
{
    public GalaxyModel* Galaxy;
    public long Component;

    /// <summary>Null for the whole component.</summary>
    public RadialWindow* Window;

    public readonly SampledRegion Region => new(*Galaxy, (int)Component, Window);
}

namespace NfwFast.Native;

/// <summary>Reads a call's nfwfast_vectors.</summary>
internal static unsafe class Outputs
{
    /// <summary>The velocities may be null, for none.</summary>
    public static Refusal? Read(
        void* positions, void* velocities, long count, out VectorLayout places, out VectorLayout motions)
    {
        Refusal? ofPositions = Growable.Read(positions, "positions.size", out places);
        Refusal? ofVelocities = Growable.Read(velocities, "velocities.size", out motions);
        bool lacksVelocities = velocities is not null && !motions.IsWanted && count > 0;
        return ofPositions
            ?? ofVelocities
            ?? Region.CheckCount(count)
            ?? (lacksVelocities ? Refusal.Null("velocities.x") : VectorLayout.Check(places, motions, count));
    }
}

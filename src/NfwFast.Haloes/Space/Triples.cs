namespace NfwFast.Haloes;

/// <summary>Checks on outputs that hold three values for each point, made before anything is written.</summary>
internal static class Triples
{
    /// <summary>The number of points. The velocities are either empty or as long as the positions, and clear of them.</summary>
    public static int Count(Span<double> positions, Span<double> velocities) =>
        positions.Length % 3 != 0
            ? throw new ArgumentException($"The positions hold x, y and z of each point, so their length cannot be {positions.Length}.", nameof(positions))
        : !velocities.IsEmpty && velocities.Length != positions.Length
            ? throw new ArgumentException($"The velocities must be empty or hold {positions.Length} values like the positions, not {velocities.Length}.", nameof(velocities))
        : positions.Overlaps(velocities)
            ? throw new ArgumentException("The velocities overlap the positions.", nameof(velocities))
        : positions.Length / 3;
}

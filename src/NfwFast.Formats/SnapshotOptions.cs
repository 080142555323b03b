namespace NfwFast.Formats;

/// <summary>What a file's provenance calls one part of a member.</summary>
/// <param name="Row">Its row in the caller's own table, from 0.</param>
/// <param name="Name">Its name, if it has one.</param>
/// <param name="Profile">Its shape, or the file that its profile came from.</param>
public readonly record struct PartLabel(int Row, string? Name = null, string? Profile = null);

/// <summary>How a <see cref="HaloSystem"/> is written.</summary>
public sealed record SnapshotOptions
{
    /// <summary>The number of the snapshot's files, which hold nearly equal slices. The default is 1.</summary>
    public int Files { get; init; } = 1;

    /// <summary>Which of them this is, from 0.</summary>
    public int File { get; init; }

    /// <summary>
    /// The system's origin is put at the centre of this box, in kpc, and 0 is no box. The default is the system's
    /// <see cref="HaloSystem.DefaultBoxSize"/> in a format that usually has a box.
    /// </summary>
    public double? BoxSize { get; init; }

    /// <inheritdoc cref="SnapshotHeader.Precision"/>
    public FilePrecision? Precision { get; init; }

    /// <inheritdoc cref="SnapshotHeader.ParticleTypes"/>
    public int ParticleTypes { get; init; } = ParticleCounts.Types;

    /// <inheritdoc cref="SnapshotHeader.WideCounts"/>
    public bool WideCounts { get; init; }

    /// <inheritdoc cref="SnapshotHeader.MeanMolecularWeight"/>
    public double MeanMolecularWeight { get; init; } = IdealGas.DefaultMeanMolecularWeight;

    /// <summary>Stores black holes with the stars' type, since SWIFT reads their own only in a run with gas.</summary>
    public bool BlackHolesAsStars { get; init; }

    /// <summary>
    /// Whether the file says which row each particle belongs to. By default a lone member's does not.
    /// </summary>
    public bool? ListsRows { get; init; }

    /// <summary>
    /// Gives the label of a member's part, from their indices. By default the row is the member's index.
    /// </summary>
    public Func<int, int, PartLabel>? Labels { get; init; }

    /// <summary>The most threads to use. The default is one for each core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;
}

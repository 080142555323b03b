namespace NfwFast.Formats;

/// <summary>One value for each halo or component. The values are found only while they are written.</summary>
/// <param name="Name">Of the dataset.</param>
/// <param name="Type">Float64 or Int64, or null for text.</param>
/// <param name="Values">Gives an array of that type. The next column of numbers may reuse it.</param>
internal sealed record ProvenanceColumn(string Name, ColumnType? Type, Func<Array> Values);

/// <summary>A table that describes the haloes or the components of a snapshot.</summary>
internal sealed record ProvenanceTable(string Name, long Rows, ProvenanceColumn[] Columns);

/// <summary>How a snapshot's particles were made.</summary>
internal sealed record Provenance(Dictionary<string, object> Attributes, ProvenanceTable[] Tables);

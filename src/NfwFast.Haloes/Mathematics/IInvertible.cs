namespace NfwFast.Haloes;

/// <summary>A distribution on a line, as a table of its quantile needs it.</summary>
internal interface IInvertible
{
    /// <summary>The integral of the density.</summary>
    double Total { get; }

    double DensityAt(double x);

    /// <summary>The x below which there is e^logit times as much as above.</summary>
    double QuantileAt(double logit);
}

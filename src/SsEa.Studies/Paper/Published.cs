namespace SsEa.Studies.Paper;

/// <summary>The figures that De Felice, Meloni and Panzieri published (arXiv:1202.0678), misprints included.</summary>
internal static class Published
{
    /// <summary>Table I. The digits are kept as printed, because they say how far each figure was rounded.</summary>
    public static GraphRow[] Graphs { get; } =
    [
        new("complete", 99_990_000, 1, 9999, 1),
        new("random", 50_128, 4.25m, 5, 0.000983m),
        new("scale-free", 41_040, 5.20m, 4.10m, 0.002m),
        new("small-world:r=0", 40_000, 1250, 4, 0.5m),
        new("small-world:r=0.001", 40_000, 285.89m, 4, 0.498m),
        new("small-world:r=0.01", 40_000, 46.23m, 4, 0.485m),
    ];

    /// <summary>Table III, for b = 320, 640 and 1280.</summary>
    public static Row[] OneMax { get; } =
    [
        new("complete", [new(379.7, 427.2), new(794.7, 841.9), new(1642.3, 1690.3)]),
        new("random", [new(397.9, 449.6), new(834.7, 888), new(1718.1, 1772.4)]),
        new("scale-free", [new(437.9, 513.9), new(916.3, 994.6), new(1899.1, 1978.2)]),
        new("small-world:r=0", [new(565.1, 806.8), new(1220.4, 1557.7), new(2577.2, 3039.3)]),
        new("small-world:r=0.001", [new(546.1, 755.5), new(1216.5, 1547.5), new(2562.1, 3013.4)]),
        new("small-world:r=0.01", [new(563.11, 805.6), new(1164.7, 1430.3), new(2440.5, 2752.1)]),
    ];

    /// <summary>Table IV, for b = 32, 64 and 128.</summary>
    public static Row[] NMax { get; } =
    [
        new("complete", [new(360.9, 408.2, 1.03), new(773.5, 821.4, 1), new(1610.6, 1659, 1)]),
        new("random", [new(379.8, 432.3, 1.03), new(811.5, 864.2, 1), new(1690.6, 1744.7, 1)]),
        new("scale-free", [new(415.9, 491.4, 1.02), new(895.2, 973.5, 1), new(1865.3, 1944.5, 1)]),
        new("small-world:r=0", [new(539.6, 784.2, 100.3), new(1191.1, 1525.5, 62.8), new(2539.4, 2999.4, 38.89)]),
        new("small-world:r=0.001", [new(537.2, 780.7, 89.5), new(1184, 1518, 49.6), new(2513.8, 2972.4, 25.28)]),
        new("small-world:r=0.01", [new(522.8, 733.8, 32.6), new(1140, 1402, 7), new(2400.5, 2714.1, 2.03)]),
    ];

    /// <summary>Table V, for b = 32, 64 and 128.</summary>
    public static Row[] Rewiring { get; } =
    [
        new("small-world:r=0.00002", [new(539, 784, 98.9), new(1189, 1530, 61.93), new(2541, 2998, 38.13)]),
        new("small-world:r=0.00009", [new(537, 783, 99.38), new(1188, 1520, 60.7), new(2535, 2994, 37.37)]),
        new("small-world:r=0.0001", [new(539, 782, 98.84), new(1192, 1523, 61), new(2534, 2994, 36.98)]),
        new("small-world:r=0.0005", [new(541, 779, 95.31), new(1192, 1520, 55.69), new(2526, 2992, 31.05)]),
        new("small-world:r=0.001", [new(537, 781, 89.45), new(1184, 1518, 49.63), new(2514, 2972, 25.28)]),
        new("small-world:r=0.01", [new(523, 734, 32.59), new(1140, 1402, 7.03), new(2401, 2714, 2.03)]),
        new("small-world:r=0.02", [new(511, 698, 13.5), new(1107, 1329, 2.57), new(2321, 2572, 1.14)]),
        new("small-world:r=0.03", [new(505, 680, 8.72), new(1093, 1294, 2.22), new(2291, 2514, 1.05)]),
        new("small-world:r=0.04", [new(498, 660, 6.27), new(1073, 1260, 1.56), new(2249, 2453, 1.02)]),
        new("small-world:r=0.05", [new(492, 631, 4.67), new(1058, 1214, 1.43), new(2214, 2379, 1)]),
        new("small-world:r=0.1", [new(472, 588, 2.31), new(1013, 1138, 1.11), new(2117, 2248, 1)]),
        new("small-world:r=0.2", [new(452, 545, 1.59), new(968, 1065, 1.01), new(2026, 2125, 1)]),
        new("small-world:r=0.5", [new(427, 500, 1.26), new(913, 989, 1), new(1904, 1982, 1)]),
        new("small-world:r=1", [new(420, 488, 1.2), new(898, 968, 1), new(1866, 1938, 1)]),
    ];

    /// <summary>Section IV-A: the FCT with frozen mutation. The ring never converges.</summary>
    public static (string Graph, double? Fct)[] Frozen { get; } =
    [("random", 856.4), ("small-world:r=0", null), ("small-world:r=0.001", 2665.4), ("small-world:r=0.01", 1378.3)];

    internal sealed record GraphRow(
        string Graph,
        decimal Links,
        decimal PathLength,
        decimal MeanDegree,
        decimal Clustering
    );

    internal sealed record Row(string Graph, Cell[] Cells);

    internal sealed record Cell(double Fht, double Fct, double? Optima = null);
}

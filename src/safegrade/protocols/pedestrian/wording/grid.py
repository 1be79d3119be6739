"""What reading the headform grid says."""

WORDING = {
    "error.blue_or_brown": (
        '"B" can be blue or brown. Write Bl for blue or Br for brown.',
        "“B”既可能是蓝色也可能是棕色。请写“蓝”（Bl）或“棕”（Br）。",
    ),
    "grid.absent_simulations": (
        "The grid has holes or lopsided rows: there is no simulation for {count} of its points, at (row, column) {spots}. Add the files or, in head_grid, give each a prediction or mark it as outside.",
        "网格有空洞或左右不对称：{count} 个点没有仿真文件，位于（行, 列）{spots}。请补充文件，或在 head_grid 中填写其预测值或标为“非网格点”。",
    ),
    "grid.half": (
        "The simulated grid ends at column 0. If that is the centre line, only half the car is rated: add the other half.",
        "仿真网格止于第 0 列。若该列是中心线，则只评价了半边车，请补充另一半。",
    ),
    "grid.odd_outline": (
        "The headform grid has holes or lopsided rows, at (row, column) {spots} ({count} in all). They count as no grid points; fill in any that are, or mark them as outside.",
        "头型网格有空洞或左右不对称，位于（行, 列）{spots}，共 {count} 处。这些位置按非网格点处理；若是网格点请补填，否则可标为“非网格点”。",
    ),
    "grid.text_against_fill": (
        "The cell's text means {typed}, but its fill is {painted}. Correct one of them; if accepted, the text counts.",
        "单元格内容表示{typed}，填充色却是{painted}。请更正其一；若认可，则以单元格内容为准。",
    ),
}

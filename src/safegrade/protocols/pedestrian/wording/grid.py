"""What reading the headform grid says."""

WORDING = {
    "error.blue_or_brown": (
        '"B" can be blue or brown. Write Bl for blue or Br for brown.',
        "“B”既可能是蓝色也可能是棕色。请写“蓝”（Bl）或“棕”（Br）。",
    ),
    "error.matrix_column": (
        "This column of the grid has no readable column number. Write it as -3, 0 or 3, or remove the column.",
        "网格的这一列没有可识别的列号。请写成 -3、0 或 3 的形式，或删除该列。",
    ),
    "error.small_letters": (
        "The grid has a small g or r among capitals. If it marks a default point, write DG or DR; if not, write G or R.",
        "网格的大写字母中夹有小写 g 或 r。若表示默认点，请写“默认绿色”（DG）或“默认红色”（DR）；否则请写 G 或 R。",
    ),
    "error.unclear_fill": (
        "It is not clear what the fill #{rgb} stands for. Type its meaning (such as brown or default-green) into one cell that has it, or clear the fill where there is no grid point.",
        "无法确定填充色 #{rgb} 的含义。请在任一使用该填充色的单元格中写明（如“棕色”“默认绿色”）；若不是网格点，请清除填充色。",
    ),
    "grid.read_as_points": (
        "the grid's numbers were read as the colours' points, not as HIC15.",
        "网格中的数字已按各颜色的得分读取，而不是 HIC15。",
    ),
    "grid.read_as_per_cent": (
        "the grid's numbers were read as the colours' points in per cent, not as HIC15.",
        "网格中的数字已按各颜色得分的百分数读取，而不是 HIC15。",
    ),
    "grid.no_hic": (
        "Most of the grid's numbers run from {least} to {most}: too low for HIC15, and not the colours' points. If they are codes, write the colours instead.",
        "网格中的数字大多介于 {least} 至 {most}：作为 HIC15 过低，也不是各颜色的得分。若是代码，请改写为颜色。",
    ),
    "grid.fill_as": ("#{rgb} as {colour}", "#{rgb} 为{colour}"),
    "grid.read_from_fills": (
        "cells without text were read by their fill: {fills}.",
        "没有文字的单元格已按填充色读取：{fills}。",
    ),
    "grid.fill_ignored": (
        "the fill #{rgb} was taken for decoration. If its empty cells are predictions, type their colour.",
        "填充色 #{rgb} 被视为装饰。若使用该填充色的空单元格是预测点，请写明颜色。",
    ),
    "grid.fills_unread": (
        "only text is read from this kind of workbook. If any point is only painted, save the file as .xlsx.",
        "此格式的工作簿只能读取文字。若有仅以填充色表示的点，请另存为 .xlsx。",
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

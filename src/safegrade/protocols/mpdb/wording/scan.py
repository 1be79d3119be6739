"""What is said of the barrier's scan or grid."""

WORDING = {
    "error.grid_shape": (
        "The depth grid has {rows} rows and {columns} columns of numbers. Give {wanted}, without row or column numbers.",
        "深度网格有 {rows} 行、{columns} 列数值。应为 {wanted}，且不含行号、列号。",
    ),
    "error.scan_frame": (
        "The scan is far too small to be the barrier's face. Export it in mm, with the origin at the face's lower right corner as seen from the car, x into the barrier, y to the left and z up; or give barrier.scan_points.",
        "扫描范围过小，不可能是壁障表面。请以 mm 导出：原点在从车辆方向看的壁障表面右下角，x 指向壁障内部，y 向左，z 向上；或填写 barrier.scan_points。",
    ),
    "mpdb.no_width": (
        "the rated area depends on the car's width. Give vehicle.width_mm.",
        "评估区域取决于车宽。请填写 vehicle.width_mm。",
    ),
    "mpdb.holes": (
        "{file} has holes at {count} points of the rated area, such as (y, z) = {spots}. Scan or fill them.",
        "{file} 在评估区域内有 {count} 个点没有数据（孔洞），例如 (y, z) = {spots}。请补扫或修补。",
    ),
    "mpdb.coarse_mesh": (
        "the mesh's elements are about {size} mm; §{clause} asks for at most {limit} mm.",
        "网格单元约为 {size} mm；§{clause} 要求不大于 {limit} mm。",
    ),
    "mpdb.depth_map": ("Barrier depth in mm, as seen from the car", "壁障侵入深度（mm，从车辆方向看）"),
    "mpdb.depth_legend": (
        "Yellow frame: the rated area. Red: {depth} mm or deeper. White: no data.",
        "黄框：评估区域；红色：达到 {depth} mm；白色：无数据。",
    ),
    "mpdb.depth_profile": (
        "{id}: the median depth by distance from the struck edge",
        "{id}：深度中位数随距受撞侧边缘距离的变化",
    ),
    "field.scan_points": ("Scan alignment points", "扫描对齐点"),
    "field.scan_x_mm": ("Scanner x", "扫描坐标 x"),
    "field.scan_y_mm": ("Scanner y", "扫描坐标 y"),
    "field.scan_z_mm": ("Scanner z", "扫描坐标 z"),
    "field.barrier_x_mm": ("Barrier x", "壁障坐标 x"),
    "field.barrier_y_mm": ("Barrier y", "壁障坐标 y"),
    "field.barrier_z_mm": ("Barrier z", "壁障坐标 z"),
    "hint.scan_points": (
        "Only for a scan in the scanner's own frame: three or more points that did not move in the crash, such as the back plate's corners, each in both frames",
        "仅当扫描数据使用扫描仪自身坐标系时填写：三个或更多在碰撞中未移位的点（如背板的角点），分别给出其在两个坐标系中的坐标",
    ),
    "error.scan_point": (
        "\"{value}\" is no pair of points. Give the scanner's x, y, z and then the barrier's: [[x, y, z], [x, y, z]].",
        "“{value}”不是一对点。请先填扫描坐标，再填壁障坐标：[[x, y, z], [x, y, z]]。",
    ),
    "error.scan_points_in_line": (
        "These points do not fix the scan's position. Give three or more that lie far apart, in mm, and not on one line.",
        "这些点不足以确定扫描数据的位置。请给出三个或更多彼此远离、且不在一条直线上的点（mm）。",
    ),
    "error.scan_points_of_grid": (
        "Only a scan can be aligned; a grid of depths is already in the barrier's frame. Leave these points out.",
        "只有扫描文件需要对齐；深度网格已在壁障坐标系中。请删去这些点。",
    ),
}

"""What is said of the barrier's scan or grid."""

WORDING = {
    "error.grid_shape": (
        "The depth grid has {rows} rows and {columns} columns of numbers. Give {wanted}, without row or column numbers.",
        "深度网格有 {rows} 行、{columns} 列数值。应为 {wanted}，且不含行号、列号。",
    ),
    "error.scan_frame": (
        "The scan does not lie on the barrier's face. Export it in mm, with the origin at the face's lower right corner as seen from the car, x into the barrier, y to the left and z up.",
        "扫描数据不在壁障表面范围内。请以 mm 导出：原点在从车辆方向看的壁障表面右下角，x 指向壁障内部，y 向左，z 向上。",
    ),
    "mpdb.all_deep": (
        "no part of the face is less than {depth} mm deep. Check that x is measured from the undeformed face.",
        "整个表面的深度都不小于 {depth} mm。请确认 x 是从变形前的表面量起。",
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
    "mpdb.undeformed": (
        "the rated area is at most {depth} mm deep. Check that the depths are in mm and from after the test.",
        "评估区域的最大深度仅 {depth} mm。请确认单位为 mm 且为试验后的数据。",
    ),
    "mpdb.depth_map": ("Barrier depth in mm, as seen from the car", "壁障侵入深度（mm，从车辆方向看）"),
    "mpdb.depth_legend": (
        "Yellow frame: the rated area. Red: {depth} mm or deeper. White: no data.",
        "黄框：评估区域；红色：达到 {depth} mm；白色：无数据。",
    ),
}

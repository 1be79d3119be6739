"""What the checks of a barrier's scan say."""

_ALIGN = (
    "Export it in the barrier's frame, or give barrier.scan_points.",
    "请按壁障坐标系导出，或填写 barrier.scan_points。",
)

WORDING = {
    "scan.aligned": (
        "Aligned by {count} points, with the scanner's in {unit}: the residual is {rms} mm (root mean square), and at most {largest} mm, at point {row}.",
        "已按 {count} 个点对齐（扫描坐标的单位为 {unit}）：残差均方根为 {rms} mm，最大为 {largest} mm（第 {row} 个点）。",
    ),
    "scan.poorly_aligned": (
        "{fit} Well-picked points fit to {limit} mm. One may be mistyped or have moved in the crash, or one of the two frames is mirrored.",
        "{fit} 选点准确时残差不超过 {limit} mm。可能有点填写有误或在碰撞中已移位，或两个坐标系互为镜像。",
    ),
    "scan.spans": (
        "The scan spans y = {ys} and z = {zs} mm, and the face y = 0 … {width} and z = 0 … {height} mm.",
        "扫描范围为 y = {ys}、z = {zs} mm；壁障表面为 y = 0 … {width}、z = 0 … {height} mm。",
    ),
    "scan.axes_swapped": (
        f"{{spans}} Its axes seem to be swapped: x runs into the barrier, y to the left and z up. {_ALIGN[0]}",
        f"{{spans}} 坐标轴可能互换了：x 应指向壁障内部，y 向左，z 向上。{_ALIGN[1]}",
    ),
    "scan.beside_the_face": (
        f"{{spans}} Its origin seems not to be the face's lower right corner as seen from the car, or its unit not mm. {_ALIGN[0]}",
        f"{{spans}} 其原点可能不在从车辆方向看的壁障表面右下角，或单位不是 mm。{_ALIGN[1]}",
    ),
    "scan.no_outline": (
        "{spans} It does not end at the face's edges, so a shift sideways or upward would not show.",
        "{spans} 扫描范围与壁障表面的边缘不一致，无法核对横向和竖向是否有偏移。",
    ),
    "scan.negative": (
        f"The rated area lies at x = {{depth}} mm, in front of the face. x seems to run toward the car, or from another origin. {_ALIGN[0]}",
        f"评估区域位于 x = {{depth}} mm，在壁障表面之前。x 可能指向车辆，或原点在别处。{_ALIGN[1]}",
    ),
    "scan.behind_the_plate": (
        f"The rated area lies at x = {{depth}} mm, but the barrier is only {{most}} mm deep. x seems to run from another origin. {_ALIGN[0]}",
        f"评估区域位于 x = {{depth}} mm，而壁障深度仅 {{most}} mm。x 的原点可能在别处。{_ALIGN[1]}",
    ),
    "scan.undeformed": (
        "The rated area is at most {depth} mm deep, which no crash leaves. The depths seem not to be in mm, or to be from before the test.",
        "评估区域的最大深度仅 {depth} mm，碰撞后不可能如此。深度的单位可能不是 mm，或这是试验前的数据。",
    ),
    "scan.crushed": ("The rated area is up to {depth} mm deep.", "评估区域的最大深度为 {depth} mm。"),
    "scan.edge_at_the_plate": (
        "One edge of the face lies at x = {depth} mm, deeper than all that the car struck. x seems to be measured from the back plate; it has to run from the undeformed face into the barrier.",
        "壁障表面的一侧边缘位于 x = {depth} mm，比所有受撞部位都深。x 可能是从背板量起的；应从变形前的表面量起并指向壁障内部。",
    ),
    "scan.bulge": (
        "The rated area stands out toward the car by {height} mm, where a crash leaves a dent. x seems to be measured from behind; it has to run from the undeformed face into the barrier.",
        "评估区域朝车辆方向凸出 {height} mm，而碰撞留下的应是凹陷。x 可能是从后方量起的；应从变形前的表面量起并指向壁障内部。",
    ),
    "scan.dent": (
        "The struck part lies deeper than the edge, so x runs into the barrier.",
        "受撞部位比边缘深，x 指向壁障内部。",
    ),
    "scan.no_dent": (
        "The depths show neither a clear dent nor a bulge, so the direction of x could not be checked.",
        "深度既无明显凹陷也无明显凸起，无法核对 x 的方向。",
    ),
    "scan.mirrored": (
        "The edge that the car covers is only {struck} mm deep, and the one that it leaves free {free} mm. Left and right seem to be swapped: check the direction of y, and vehicle.drive.",
        "车辆覆盖一侧的边缘深度仅 {struck} mm，而未覆盖一侧为 {free} mm。左右可能颠倒了：请核对 y 的方向和 vehicle.drive。",
    ),
    "scan.sides": (
        "The edge that the car covers is {struck} mm deep, and the one that it leaves free {free} mm.",
        "车辆覆盖一侧的边缘深度为 {struck} mm，未覆盖一侧为 {free} mm。",
    ),
    "scan.no_sides": (
        "Neither edge was clearly left standing, so left and right could not be checked.",
        "两侧边缘均无明显未受撞的迹象，无法核对左右方向。",
    ),
    "scan.edge_at": (
        "The edge that the car left free lies at x = {depth} mm.",
        "车辆未覆盖一侧的边缘位于 x = {depth} mm。",
    ),
    "scan.plate_at": (
        "The back plate lies at x = {depth} mm, and belongs at {true} mm.",
        "背板位于 x = {depth} mm，其应在 {true} mm 处。",
    ),
    "scan.in_front": (
        "Part of the rated area lies up to {depth} mm in front of x = 0.",
        "评估区域有一部分位于 x = 0 之前，最多达 {depth} mm。",
    ),
    "scan.origin_off": (
        "{seen} The origin of x seems to be off by that much; it has to lie on the undeformed face.",
        "{seen} x 的原点可能有相应的偏移；原点应在变形前的表面上。",
    ),
    "scan.tilted": (
        "The edge that the car left free is straight, but leans by {tilt} mm from bottom to top. Check that the scan's frame is not tilted.",
        "车辆未覆盖一侧的边缘是直的，但上下相差 {tilt} mm。请确认扫描的坐标系没有倾斜。",
    ),
    "scan.no_origin": (
        "No undeformed part of the face shows (the least depth is {depth} mm), so the origin of x could not be checked.",
        "看不到未变形的表面（最小深度为 {depth} mm），无法核对 x 的原点。",
    ),
}

"""The names of the inputs, their hints, and what can be wrong with them."""

WORDING = {
    "field.aeb_standard": ("AEB standard on all trims", "AEB 全系标配"),
    "field.aeb_fitted": ("AEB fitted", "配备 AEB"),
    "field.ble_height_mm": ("Lowest BLE height", "BLE 最低点高度"),
    "field.symmetric": ("Front is symmetric", "结构对称"),
    "field.leg_points": ("Number of aPLI points", "腿型网格点数"),
    "field.upper_leg_points": ("Number of upper legform points", "上腿型网格点数"),
    "field.head_grid": ("Headform grid", "头型网格预测"),
    "field.head_tests": ("Headform tests", "头型验证试验"),
    "field.head_zones": ("Headform zones", "头型均分区域"),
    "field.head_simulations": ("Simulation folders", "头型仿真文件夹"),
    "field.leg_tests": ("aPLI tests", "腿型试验"),
    "field.upper_leg_tests": ("Upper legform tests", "上腿型试验"),
    "field.row": ("Row", "行"),
    "field.column": ("Column", "列"),
    "field.prediction": ("Prediction", "预测"),
    "field.blue_zone": ("Blue zone", "蓝色区域"),
    "field.zone": ("Zone", "区域"),
    "field.extra_hic15": ("Maker's extra HIC15", "增加试验点 HIC15"),
    "field.extra_subzones": ("Subzones asked for", "申请的子区个数"),
    "field.point": ("Point", "网格点"),
    "field.femur_nm": ("Femur moment", "股骨弯矩"),
    "field.tibia_nm": ("Tibia moment", "胫骨弯矩"),
    "field.mcl_mm": ("MCL elongation", "内侧副韧带伸长量"),
    "field.force_kn": ("Sum of forces", "合力"),
    "field.v1_kmh": ("Speed before AEB, V1", "AEB 激活前车速 V1"),
    "field.correction_factor": ("Correction factor", "修正系数"),
    "field.fcw_scenario": ("FCW as a scenario", "FCW 场景"),
    "field.v3_kmh": ("Speed reduction, V3", "制动减速量 V3"),
    "reading.correction_factor": (
        "Whether the correction factor is rounded, as the scores are, before it is held against its limits.",
        "修正系数在与限值比较之前是否像得分一样四舍五入。",
    ),
    "reading.fcw_scenario": (
        "Whether FCW is a scenario of its own, so that 0 bars G+, or part of the AEB scenario of its name.",
        "FCW 是单独的场景（得 0 分即不能获 G+），还是并入同名的 AEB 场景。",
    ),
    "word.rounded": ("rounded", "四舍五入"),
    "word.exact": ("exact", "精确值"),
    "word.separate": ("separate", "单独"),
    "word.merged": ("merged", "合并"),
    "word.default-green": ("Default green", "默认绿色"),
    "word.default-red": ("Default red", "默认红色"),
    "word.full": ("full", "满分"),
    "word.partial": ("partial", "插值"),
    "word.nothing": ("nothing", "零分"),
    "word.outside": ("No grid point", "非网格点"),
    "hint.ble": (
        "For the zone method: above {limit} mm {tall} zones, else {low}",
        "用于均分区域法：高于 {limit} mm 为 {tall} 个区域，否则为 {low} 个",
    ),
    "hint.activation": ("If empty, {limit} m/s² (§{clause})", "留空则取 {limit} m/s²（§{clause}）"),
    "hint.leg_points": ("An odd number: 11 means −5 to +5", "奇数：11 表示 −5 至 +5"),
    "hint.head_grid": (
        "Grid method: for each point a colour (typed or as the cell's fill), a predicted HIC15, default-green, default-red, or blue with its zone (blue a). Places that are no grid point stay empty.",
        "网格点法：每个点填写颜色（文字或单元格填充色）、预测 HIC15、默认绿色、默认红色，或蓝色及其区域名（如“蓝色 a”）。非网格点处留空。",
    ),
    "hint.head_tests": (
        "Grid method: the verification tests, and one test in each blue zone.",
        "网格点法：验证试验点，以及每个蓝色区域的一个试验点。",
    ),
    "hint.head_zones": (
        "Zone method, where there is no prediction: C child, A adult, B cyclist; n mirrors {sum} − n.",
        "均分区域法（无预测数据时）：C 儿童，A 成人，B 骑行人；n 与 {sum} − n 对称。",
    ),
    "hint.head_simulations": (
        "One simulated impact for each grid point, with a pattern such as {{row}}_{{column}}.csv.",
        "每个网格点一个仿真文件，文件名模式例如 {{row}}_{{column}}.csv。",
    ),
    "hint.leg_tests": (
        "Only the tested points; several gauges go into one cell, separated by semicolons.",
        "只需填写试验点；多个测点的值可用分号分隔填入同一单元格。",
    ),
    "hint.v3": ("Needed only if V1 or the impact speed is not given", "仅在未填 V1 或碰撞速度时需要"),
    "error.leg_point": (
        '"{value}" is no point. Write it as {letter}-3, {letter}0 or {letter}+1.',
        "“{value}”不是网格点。请写成 {letter}-3、{letter}0 或 {letter}+1。",
    ),
    "error.gauge_left_out": (
        "The worst gauge counts, so all are needed. Fill in {gauges}, or give the worst as {name}.",
        "应取最差的测点，因此缺一不可。请填齐 {gauges}，或在 {name} 中填写最差值。",
    ),
    "error.even_points": (
        "{value} is even, but the points lie on both sides of a centre point. Give an odd number.",
        "{value} 是偶数，而网格点以中心点左右对称分布。请填写奇数。",
    ),
    "error.outside_row": (
        "{point} is outside {first} to {last}. Correct the point, or vehicle.{name}.",
        "{point} 不在 {first} 至 {last} 范围内。请更正该点或 vehicle.{name}。",
    ),
    "error.outside_grid": (
        "The point at row {row}, column {column} is not in the grid. Correct the test, or add the point to head_grid.",
        "第 {row} 行、第 {column} 列的点不在网格内。请更正试验点，或将其加入 head_grid。",
    ),
    "error.point_twice": (
        "The point at row {row}, column {column} is a duplicate of {first}. Keep one.",
        "第 {row} 行、第 {column} 列的点与 {first} 重复。请只保留一个。",
    ),
    "error.not_blue": (
        "Only a blue point has a blue zone. Make the prediction blue, or remove the zone.",
        "只有蓝色点才有蓝色区域。请将预测改为蓝色，或删除区域名。",
    ),
    "error.matrix_row": (
        "This row of the grid has no row number. Add it, or remove the row.",
        "网格的这一行没有行号。请补充行号或删除该行。",
    ),
    "error.cyclist_zone": (
        "A car with its BLE above {limit} mm has no zone {zone}. Remove the row, or correct vehicle.ble_height_mm.",
        "BLE 高于 {limit} mm 的车型没有 {zone} 区域。请删除该行或更正 vehicle.ble_height_mm。",
    ),
    "error.subzones": (
        "Zone {zone} has {size} subzones. With an extra test, give extra_subzones from 1 to {size}.",
        "{zone} 区域有 {size} 个子区。有增加试验点时，extra_subzones 应为 1 至 {size}。",
    ),
    "error.extra_twice": (
        "Zone {zone} has a second extra test. Keep one.",
        "{zone} 区域有第二个增加试验点。请只保留一个。",
    ),
    "error.standard_not_fitted": (
        "AEB cannot be standard on a car without it. Correct aeb_standard or aeb_fitted.",
        "未配备 AEB 的车辆不可能全系标配。请更正 aeb_standard 或 aeb_fitted。",
    ),
    "error.draw_unpredicted": (
        "This point has no prediction. Complete the grid before the draw.",
        "该点没有预测值。请先补全网格再抽点。",
    ),
    "error.draw_count": (
        "{count} points cannot be drawn from {size} predicted ones. Change --count, or fill in head_grid.",
        "无法从 {size} 个预测点中抽取 {count} 个。请修改 --count 或填写 head_grid。",
    ),
}

"""What a result and a plan say."""

WORDING = {
    "scale.ciasi-pedestrian": (
        "Of {total} points (§{clause}): G+ from {best} %, G from {good} %, A from {acceptable} %, M from {marginal} %; P below that, or below {impact} impact points. G needs all three impact scores above 0; G+ also AEB on all trims and no scenario at 0. HIC15: green < {green}, yellow < {yellow}, orange < {orange}, brown < {brown}. aPLI: femur {femur_nm} N·m, tibia {tibia_nm} N·m, MCL {mcl_mm} mm. Upper legform: {force_kn} kN.",
        "满分 {total} 分（§{clause}）：G+ ≥ {best}%，G ≥ {good}%，A ≥ {acceptable}%，M ≥ {marginal}%；低于 {marginal}% 或碰撞试验少于 {impact} 分为 P。G 要求三项碰撞得分均不为 0；G+ 还要求 AEB 全系标配且各场景不为 0。HIC15：绿 < {green}，黄 < {yellow}，橙 < {orange}，棕 < {brown}。aPLI：股骨 {femur_nm} N·m，胫骨 {tibia_nm} N·m，韧带 {mcl_mm} mm。上腿型：{force_kn} kN。",
    ),
    "item.impact": ("Impact tests", "碰撞试验"),
    "item.head_impact": ("Headform", "头型"),
    "item.leg": ("aPLI legform", "aPLI 腿型"),
    "item.upper_leg": ("Upper legform", "上腿型"),
    "item.aeb": ("AEB Car-to-VRU", "AEB 车对弱势道路使用者"),
    "item.correction_factor": ("Correction factor", "修正系数"),
    "scenario.CPNA-25": ("CPNA-25, adult from the near side, night", "CPNA-25 成人近端横穿（夜晚）"),
    "scenario.CPFOA-50": ("CPFOA-50, hidden adult, night", "CPFOA-50 成人远端遮挡横穿（夜晚）"),
    "scenario.CPLA-25": ("CPLA-25, adult along the lane", "CPLA-25 成人纵向行走"),
    "scenario.CPNSOC-50": ("CPNSOC-50, child behind one car", "CPNSOC-50 儿童单侧遮挡横穿"),
    "scenario.CPNDOC-50": ("CPNDOC-50, child, double obstruction", "CPNDOC-50 儿童双侧遮挡横穿"),
    "scenario.CBNA-50": ("CBNA-50, crossing cyclist", "CBNA-50 自行车横穿"),
    "scenario.CBLA-50": ("CBLA-50, cyclist along the lane", "CBLA-50 自行车纵向行驶"),
    "scenario.CBLA-50-FCW": ("CBLA-50, warning", "CBLA-50 预警"),
    "scenario.CSFA-50": ("CSFA-50, crossing scooter", "CSFA-50 踏板车横穿"),
    "scenario.CSFtap-50": ("CSFtap-50, turning across a scooter", "CSFtap-50 转弯遇对向踏板车"),
    "pedestrian.point": ("Row {row}, column {column}", "{row} 行 {column} 列"),
    "pedestrian.no_head": ("neither head_grid nor head_zones is given.", "未提供 head_grid 或 head_zones。"),
    "pedestrian.no_grid": (
        "there are verification tests, but no head_grid.",
        "有验证试验，但未提供 head_grid。",
    ),
    "pedestrian.no_tests": ("no point has been tested.", "尚无试验点。"),
    "pedestrian.unverified": (
        "The headform prediction is unverified: there is no verification test, so the factor is 1 (§{clause}).",
        "头型预测未经验证：没有验证试验，修正系数取 1（§{clause}）。",
    ),
    "pedestrian.unverified_short": ("Unverified prediction.", "预测未经验证。"),
    "pedestrian.ratio": (
        "Tested {tested} over predicted {predicted} is {factor}.",
        "试验得分 {tested} ÷ 预测得分 {predicted} = {factor}。",
    ),
    "pedestrian.all_red": ("Every verification point was predicted red.", "所有验证点均预测为红色。"),
    "pedestrian.by_zones": ("Rated by zones, as table {table} requires.", "按表 {table} 改用均分区域法。"),
    "pedestrian.zones_needed": (
        "table {table} rejects the prediction and calls for the zone method. Give head_zones.",
        "按表 {table}，预测不被接受，须采用均分区域法。请填写 head_zones。",
    ),
    "pedestrian.verified": (
        "Predicted {predicted}; counts as {tested} (table {table}).",
        "预测为{predicted}，验证结果按{tested}计（表 {table}）。",
    ),
    "pedestrian.blue_zone": ("Blue zone {zone}", "蓝色区域 {zone}"),
    "pedestrian.blue_untested": (
        "not tested; each blue zone needs one test.",
        "尚未试验；每个蓝色区域须试验一个点。",
    ),
    "pedestrian.default_tested": (
        "a default point is not verified (§{clause}), so this test was not used.",
        "默认点不进行验证（§{clause}），该试验未被采用。",
    ),
    "pedestrian.zone_untested": (
        "neither this zone nor a mirror that can stand for it has the lab's test.",
        "该区域及可替代的对称区域均没有试验室试验点。",
    ),
    "pedestrian.extra": (
        "{count} subzones by the maker's test (HIC15 {hic}).",
        "{count} 个子区按增加试验点计（HIC15 {hic}）。",
    ),
    "pedestrian.tested": ("Tested.", "试验点。"),
    "pedestrian.worse_test": ("The worse of its tests.", "取较差的一次。"),
    "pedestrian.mirrored": ("From its mirror {name}.", "取对称位置 {name} 的结果。"),
    "pedestrian.from_neighbours": (
        "From the worse of its neighbours: {names}.",
        "取邻近点中较差者：{names}。",
    ),
    "pedestrian.wide_gap": (
        "the gap between tested points is wider than one point at {names}.",
        "{names} 处试验点的间隔超过一个网格点。",
    ),
    "pedestrian.v3": ("V3 = {v1} − {v2} km/h.", "V3 = {v1} − {v2} km/h。"),
    "pedestrian.aeb_factor": ("{factor} × the scenarios' points.", "各场景得分之和 × {factor}。"),
    "pedestrian.not_fitted": ("AEB is not fitted.", "未配备 AEB。"),
    "pedestrian.runs_unused": (
        "aeb_fitted is false, so the AEB runs were not used.",
        "aeb_fitted 为否，AEB 试验结果未被采用。",
    ),
    "pedestrian.why_gate": (
        "The impact tests earn no more than {score} points, below {needed}, which makes the grade P (§{clause}).",
        "碰撞试验得分不超过 {score} 分，少于 {needed} 分，直接判定为较差（§{clause}）。",
    ),
    "pedestrian.why_part": (
        "{name} scores 0, which bars G and G+ (§{clause}).",
        "{name}得 0 分，不能获得 G 或 G+（§{clause}）。",
    ),
    "pedestrian.why_standard": (
        "AEB is not standard on all trims, which bars G+ (§{clause}).",
        "AEB 非全系标配，不能获得 G+（§{clause}）。",
    ),
    "pedestrian.why_scenario": (
        "A scenario at 0 points bars G+ (§{clause}): {names}.",
        "有场景得 0 分，不能获得 G+（§{clause}）：{names}。",
    ),
    "pedestrian.bonnet": ("Headform grid, by row and column", "头型网格（行、列）"),
    "pedestrian.bonnet_legend": (
        "G green, Y yellow, O orange, Br brown, R red, as predicted; DG, DR default; ( ) blue zone, as tested; * tested; ? missing.",
        "预测颜色：G 绿、Y 黄、O 橙、Br 棕、R 红；DG、DR 为默认点；( ) 为蓝色区域的试验结果；* 试验点；? 缺失。",
    ),
    "pedestrian.leg_rows": ("Upper legform (U) and aPLI (L), by point", "上腿型（U）与 aPLI 腿型（L）网格点"),
    "pedestrian.points_legend": ("Points earned; * tested; ? missing.", "数字为得分；* 试验点；? 缺失。"),
    "pedestrian.zones_C": ("C child", "C 儿童"),
    "pedestrian.zones_A": ("A adult", "A 成人"),
    "pedestrian.zones_B": ("B cyclist", "B 骑行人"),
    "pedestrian.aeb_matrix": ("AEB conditions", "AEB 工况得分"),
    "pedestrian.lab_test_hidden": (
        "the maker's test covers all {size} subzones, so the lab's test counts for nothing. §{clause} gives the maker only the remaining subzones; check extra_subzones.",
        "厂商试验覆盖全部 {size} 个子区，试验室的结果因此未计入。§{clause} 只允许厂商申请剩余子区，请检查 extra_subzones。",
    ),
    "pedestrian.tested_worse": ("{count} of {all} tested worse", "{all} 个点中 {count} 个比预测差"),
    "pedestrian.tested_better": ("{count} of {all} tested better", "{all} 个点中 {count} 个比预测好"),
    "pedestrian.table3": (
        "{strays}, so it is {formula} (table {table}).",
        "{strays}，取 {formula}（表 {table}）。",
    ),
    "pedestrian.table3_zones": (
        "{strays}, so the zone method applies (table {table}).",
        "{strays}，改按均分区域法评价（表 {table}）。",
    ),
    "pedestrian.v3_typed": ("V3 as typed.", "按填写的 V3 计。"),
    "pedestrian.many_points": ("{count} points of the headform grid", "头型网格中的 {count} 个点"),
    "pedestrian.not_retested": (
        "this test is invalid and its point has no other, so the point is not verified. Test it again.",
        "该试验无效，且此点没有其他试验，因此未参与验证。请重做该点。",
    ),
    "change.warn_by_ttc": (
        "no warning → warn at a TTC of at least {limit} s",
        "未预警 → 在 TTC 不小于 {limit} s 时预警",
    ),
    "change.colour": ("{before} → {after} (below {edge})", "{before} → {after}（小于 {edge}）"),
    "change.tested_hic": ("tested HIC15", "试验 HIC15"),
    "change.predicted_hic": ("predicted HIC15", "预测 HIC15"),
}

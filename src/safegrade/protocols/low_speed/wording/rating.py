"""What is said about a low-speed score and the way to a better one."""

WORDING = {
    "scale.ciasi-low-speed": (
        "Of {total} points (table {table}): S from {superior}, A from {advanced}, B from {basic}, else unrated. Parking: {gears} gear changes, {angle}°, {gap} m at both ends, and wheels {kerb} m from the kerb or {line} m from the line.",
        "满分 {total} 分（表 {table}）：S ≥ {superior}，A ≥ {advanced}，B ≥ {basic}，其余不予评级。泊车：揉库 {gears} 次，夹角 {angle}°，前后距离 {gap} m，车轮距路沿 {kerb} m 或距车位线 {line} m。",
    ),
    "grade.ciasi-low-speed.S": ("Superior", "优秀"),
    "grade.ciasi-low-speed.A": ("Advanced", "先进"),
    "grade.ciasi-low-speed.B": ("Basic", "基础"),
    "item.warning": ("Warning", "预警"),
    "item.braking": ("Braking", "制动"),
    "item.monitoring": ("Monitored conditions", "监测工况"),
    "item.combined": ("Formal and monitored together", "正式项与监测项合计"),
    "item.search": ("Slot search", "车位搜索"),
    "item.position": ("Position", "停车位置"),
    "item.test_mass": ("Test mass", "试验质量"),
    "item.ballast_to_add": ("Ballast to add", "需增加的配载"),
    "item.test_distance": (
        "Test distance, {direction}, {speed} km/h",
        "测试距离（{direction} {speed} km/h）",
    ),
    "item.test_arc": (
        "Test arc, {direction}, {speed} km/h",
        "测试弧度（{direction} {speed} km/h）",
    ),
    "item.offset": ("Offset measurements {name}", "偏移量测量 {name}"),
    "low_speed.condition": (
        "{direction}, {target}, {path}, {impact}",
        "{direction} 车对{target} {path}{impact}",
    ),
    "low_speed.at_speed": ("{condition}, {speed} km/h", "{condition} {speed} km/h"),
    "low_speed.trial": ("Trial {trial}", "第 {trial} 次"),
    "low_speed.next_trial": ("Needs trial {trial} next.", "下一步需进行第 {trial} 次试验。"),
    "low_speed.braked_in": ("AEB braked (trial {trials}).", "第 {trials} 次试验 AEB 介入。"),
    "low_speed.unbraked_in": (
        "AEB did not brake (trial {trials}).",
        "第 {trials} 次试验 AEB 未介入。",
    ),
    "low_speed.gaps": ("Final gap {gaps} m.", "最终间距 {gaps} m。"),
    "low_speed.void": ("A warning without braking does not count.", "仅预警未制动，不计分。"),
    "low_speed.late_warning": (
        "The warning came at a TTC of {ttc} s, below the advised {advised} s; it still scores.",
        "预警 TTC 为 {ttc} s，低于建议的 {advised} s，仍然得分。",
    ),
    "low_speed.left_out": (
        "{where}: invalid, and left out. {reasons}",
        "{where}：试验无效，未计入。{reasons}",
    ),
    "low_speed.kept": (
        "{where}: counted because it is marked valid, although it breaks a rule. {reasons}",
        "{where}：不满足有效性要求，但因标记为有效而计入。{reasons}",
    ),
    "low_speed.surplus": (
        "the condition was already decided, so this trial was not used.",
        "该工况此前已有结论，此次试验未被采用。",
    ),
    "low_speed.single_trial": (
        "single_trial is on: a single trial stands for {count}, which the protocol does not allow in a real test.",
        "已启用 single_trial：以一次试验代替 {count} 次，正式试验不允许这样做。",
    ),
    "low_speed.bonus_needs_aeb": (
        "Needs a formal condition that AEB has passed.",
        "须有正式工况中 AEB 通过试验。",
    ),
    "low_speed.outside": (
        "{name} is {value} {unit}, outside {low} to {high} (§{clause}).",
        "{name}为 {value} {unit}，不在 {low} 至 {high} 范围内（§{clause}）。",
    ),
    "low_speed.at_time": ("At {time} s: {text}", "{time} s 时：{text}"),
    "low_speed.aborted": ("A trial was aborted.", "有试验提前结束。"),
    "low_speed.not_parked": ("{count} trials failed.", "{count} 次试验未通过。"),
    "low_speed.best_trial": ("The better trial: {trial}.", "取较好的第 {trial} 次。"),
    "low_speed.no_dimensions": (
        "the pose gives the distances only with the car's dimensions. Add under [vehicle]: {names}.",
        "由位姿计算距离需要车辆尺寸。请在 [vehicle] 中补充：{names}。",
    ),
    "low_speed.required": ("Required: {allowed}.", "要求：{allowed}。"),
    "low_speed.unprepared": ("{name}: {value}. {why}", "{name}：{value}。{why}"),
    "low_speed.mass": (
        "Required: {allowed}; {add} kg of ballast more gives the middle.",
        "要求：{allowed}；再增加 {add} kg 配载即为中值。",
    ),
    "low_speed.ballast": (
        "From {low} to {high} kg gives the test mass.",
        "{low} 至 {high} kg 均满足试验质量要求。",
    ),
    "low_speed.mass_open": (
        "The test mass (§{clause}) was not checked. Add: {names}.",
        "未检查试验质量（§{clause}）。请补充：{names}。",
    ),
    "low_speed.weather_gap": (
        "{minutes} min passed before the entry at {time}; §{clause} asks for one every {interval} min.",
        "{time} 的记录距上一条 {minutes} min；§{clause} 要求每 {interval} min 记录一次。",
    ),
    "low_speed.gate_speeds": (
        "At {gate} before it, the speed must be {low} to {high} km/h.",
        "其前 {gate} 处的车速应为 {low} 至 {high} km/h。",
    ),
    "low_speed.matrix_formal": ("Formal conditions, by speed in km/h", "正式工况（车速 km/h）"),
    "low_speed.matrix_monitored": ("Monitored conditions, by speed in km/h", "监测工况（车速 km/h）"),
    "low_speed.legend": (
        "Warning and braking points together; #2 means that trial 2 is next.",
        "数字为预警与制动得分之和；#2 表示下一步进行第 2 次试验。",
    ),
    "low_speed.stopped_unbraked": (
        "the car did not reach the target, yet AEB counts as not having braked. If it did, type braked = true, or for a gentle stop lower aeb_trigger_mps2.",
        "车辆未撞上目标，却按 AEB 未介入计。若实际已介入，请填写 braked = true；若制动较缓，可调低 aeb_trigger_mps2。",
    ),
    "change.warn": ("no warning → warn in every trial", "未预警 → 每次试验均预警"),
    "change.brake": (
        "no braking → brake, to an impact speed of at most {limit} km/h",
        "未制动 → 制动，碰撞速度不大于 {limit} km/h",
    ),
    "change.run_and_brake": (
        "skipped → run it, warn, and brake to an impact speed of at most {limit} km/h",
        "未试验 → 进行试验，预警并制动，碰撞速度不大于 {limit} km/h",
    ),
    "change.park": (
        "failed → park, within every limit not yet measured",
        "泊车失败 → 泊车成功，且尚未测量的指标均满足限值",
    ),
    "change.run_and_park": (
        "skipped → run it and park within every limit",
        "未试验 → 进行试验，泊车成功且各项指标均满足限值",
    ),
    "low_speed.nth_trial": ("trial {trial}", "第 {trial} 次"),
    "low_speed.offset_count": (
        "§{clause} takes the mean of {count} measurements.",
        "§{clause} 要求取 {count} 次测量的平均值。",
    ),
}

"""Track runs, as the three AEB protocols share them."""

WORDING = {
    "word.aeb": ("AEB", "AEB"),
    "word.fcw": ("FCW", "FCW"),
    "word.acoustic": ("acoustic", "声学"),
    "word.haptic": ("haptic", "触觉"),
    "word.visual": ("visual", "光学"),
    "word.speed": ("speed", "车速"),
    "word.range": ("range", "距离"),
    "field.runs": ("Runs", "试验记录"),
    "field.logs": ("Log folders", "记录文件夹"),
    "field.scenario": ("Scenario", "试验场景"),
    "field.function": ("Function", "功能"),
    "field.speed_kmh": ("Nominal speed", "名义车速"),
    "field.contact": ("Contact", "是否碰撞"),
    "field.impact_speed_kmh": ("Impact speed", "碰撞速度"),
    "field.target_speed_kmh": ("Target speed", "目标速度"),
    "field.target_width_m": ("Target width", "目标宽度"),
    "field.warned": ("Warned", "是否预警"),
    "field.warning_ttc_s": ("TTC at warning", "预警 TTC"),
    "field.max_dropout_s": ("Longest dropout at the outcome", "结果时刻允许的最长丢帧"),
    "field.aeb_trigger_mps2": ("Deceleration that counts as AEB", "判定 AEB 介入的减速度"),
    "field.aeb_onset_mps2": ("Deceleration at which AEB begins", "AEB 起始减速度"),
    "field.accel_cutoff_hz": ("Acceleration filter cutoff", "加速度滤波截止频率"),
    "field.speed_tolerance_kmh": ("Speed tolerance", "车速允差"),
    "field.min_rate_hz": ("Lowest sample rate", "最低采样频率"),
    "hint.channels": (
        'The channel\'s name in the file, only where it is not recognised; "-name" reverses it, "name [unit]" states its unit',
        "仅在无法自动识别时填写文件中的通道名；“-名称”表示反向，“名称 [单位]”用于注明单位",
    ),
    "hint.target_speed": (
        "Along the lane, at contact; nominal if left empty, except for HCRb",
        "碰撞时沿车道方向的速度；留空取名义值（HCRb 除外）",
    ),
    "hint.target_width": (
        "Only for logs. A round target's diameter; without a length, a crossing target's size across the lane",
        "仅用于试验记录。圆形目标填直径；横穿目标未填长度时，填垂直于车道方向的尺寸",
    ),
    "hint.worth_with": ("{points} points; {limits} {unit}", "{points} 分；{limits} {unit}"),
    "hint.worth_avoided": ("{points} points if avoided", "避撞得 {points} 分"),
    "missing.no_run": ("no run.", "尚无试验。"),
    "missing.no_valid_run": ("no valid run.", "尚无有效试验。"),
    "why.skipped": ("Deliberately not run.", "放弃试验。"),
    "why.repeats": ("The {how} of {count} runs.", "取 {count} 次试验的{how}值。"),
    "why.avoided": ("Avoided.", "避撞。"),
    "why.avoided_by": ("Avoided by {gap} m.", "避撞，最小间距 {gap} m。"),
    "why.contact": ("Contact.", "发生碰撞。"),
    "why.no_warning": ("No warning.", "未预警。"),
    "error.no_condition": (
        "{value} is no test condition ({context}). Use a nominal value: {allowed}.",
        "{value} 不是规程中的工况（{context}）。请使用名义值：{allowed}。",
    ),
    "error.condition_needs": (
        "{name} is needed to tell the condition ({context}). Use one of: {allowed}.",
        "须填写 {name} 才能确定工况（{context}）。可选：{allowed}。",
    ),
    "error.not_applicable": (
        "{name} does not apply to this condition ({context}). Leave it empty.",
        "{name} 不适用于该工况（{context}）。请留空。",
    ),
    "error.speed_without_contact": (
        "There is an impact speed, but contact is no. Correct one of the two.",
        "填写了碰撞速度，但“是否碰撞”为否。请更正其一。",
    ),
    "error.time_without_warning": (
        "There is a warning time, but warned is no. Correct one of the two.",
        "填写了预警时间，但“是否预警”为否。请更正其一。",
    ),
    "error.faster_than_test": (
        "The impact speed is far above the test speed of {nominal} km/h. Check the value and the row.",
        "碰撞速度远高于试验车速 {nominal} km/h。请检查数值及所在行。",
    ),
    "mark.warning": ("warning", "预警"),
    "mark.jerk": ("jerk", "点刹"),
    "mark.onset": ("AEB", "AEB"),
    "mark.contact": ("contact", "碰撞"),
    "mark.avoided": ("avoided", "避撞"),
    "run.chart": ("{title} · {file}", "{title} · {file}"),
    "run.no_approach": (
        "the log shows no approach to the target. Check its range and speed channels.",
        "记录中没有接近目标的过程。请检查距离和车速通道。",
    ),
    "run.log_ends": (
        "the log ends at {time} s, at {value} km/h, before the outcome is known.",
        "记录在 {time} s 结束，此时车速 {value} km/h，结果尚不可知。",
    ),
    "run.range_lost": (
        "the range is lost at {time} s, {value} m from the target, before the outcome is known. If it reads that at contact, give it as range_offset_m.",
        "距离信号在 {time} s（距目标 {value} m）丢失，结果尚不可知。若该值即接触时的读数，请填入 range_offset_m。",
    ),
    "run.speed_lost": (
        "the speed drops to zero at {time} s, as if its signal was lost, before the outcome is known.",
        "车速在 {time} s 突降为零，疑似信号丢失，结果尚不可知。",
    ),
    "run.early_braking": (
        "the braking began at {time} s, at a TTC of {value} s, which is early for AEB. Check that the run was not abandoned.",
        "制动始于 {time} s，此时 TTC 为 {value} s，对 AEB 而言过早。请确认该次试验并非中途放弃。",
    ),
    "run.dropout": (
        "the outcome falls into a dropout of {value} s from {time} s.",
        "结果发生在自 {time} s 起、长 {value} s 的丢帧之中。",
    ),
    "run.blip": (
        "the contact channel shows a lone sample at {time} s, which may be a spike. Type `contact` from the film.",
        "碰撞通道在 {time} s 仅有一个采样点触发，可能是毛刺。请根据录像填写 `contact`。",
    ),
    "run.contact_stuck": (
        "the contact channel is on from the start of the approach ({time} s). Check the switch. If it is on when low, list that level, such as 0, as states.contact.",
        "碰撞通道从接近开始（{time} s）即处于触发状态。请检查触发开关；若低电平表示触发，请将该电平（如 0）填入 states.contact。",
    ),
    "run.contact_silent": (
        "the range shows contact at {time} s, but the contact channel does not. Check the switch and the film.",
        "距离显示在 {time} s 发生碰撞，但碰撞通道未触发。请检查触发开关并核对录像。",
    ),
    "run.swerved": (
        "the vehicle passed {value} m beside the target at {time} s, so AEB did not decide the outcome.",
        "车辆在 {time} s 从目标侧方 {value} m 处驶过，结果并非由 AEB 决定。",
    ),
    "run.no_lateral": (
        "the range reaches zero at {time} s, but without a lateral position or a contact channel it is not known whether the crossing target was still in the path. Log one of them, or type `contact`.",
        "距离在 {time} s 减为零，但没有横向位置或碰撞通道，无法判断横穿目标是否仍在行驶路径内。请记录其一，或填写 `contact`。",
    ),
    "run.no_widths": (
        "the target was {value} m to the side at {time} s, so contact depends on the widths. Give vehicle.width_mm and target_width_m, or type `contact`.",
        "目标在 {time} s 的横向距离为 {value} m，是否碰撞取决于宽度。请填写 vehicle.width_mm 和 target_width_m，或填写 `contact`。",
    ),
    "run.no_warning_channel": (
        "the log has no warning channel. Map one under [channels], or type the result.",
        "记录中没有预警通道。请在 [channels] 中映射，或手工填写结果。",
    ),
    "run.warning_stuck": (
        "the warning channel {channel} is on from the first sample, so its onset is not known. If it is on when low, list that level, such as 0, under states. Otherwise type the result.",
        "预警通道 {channel} 从第一个采样点起即为触发状态，无法确定预警时刻。若低电平表示触发，请在 states 中填入该电平（如 0）；否则请手工填写结果。",
    ),
    "run.fcw_open": (
        "the run ends at {time} s, before it is known whether the warning was in time.",
        "试验在 {time} s 结束，尚无法判断预警是否及时。",
    ),
    "run.no_ttc": (
        "there is no range or closing speed at the warning ({time} s), so its TTC is not known.",
        "预警时刻（{time} s）没有距离或接近速度，无法计算 TTC。",
    ),
    "run.starts_braking": (
        "the log starts during the braking, so V1 is not known. Type v1_kmh.",
        "记录开始时已在制动，无法确定 V1。请填写 v1_kmh。",
    ),
    "run.dropout_bridged": (
        "a dropout of {value} s in the {channel} at {time} s was bridged.",
        "{channel}在 {time} s 处丢帧 {value} s，已插值。",
    ),
    "run.later_contact": (
        "the run ended with the stop at {stop} s; reaching the target at {time} s was not counted.",
        "试验以 {stop} s 的停车结束；其后在 {time} s 到达目标的情况未计入。",
    ),
    "run.rate": (
        "the sample rate is {value} Hz, below {needed} Hz.",
        "采样频率为 {value} Hz，低于 {needed} Hz。",
    ),
    "run.driver_braked": (
        "the driver braked at {time} s, at {value} km/h, before the outcome. Set valid = false if that decided it.",
        "驾驶员在 {time} s（车速 {value} km/h）于结果出现前踩下制动踏板。若影响结果，请设 valid = false。",
    ),
    "run.avoided_unbraked": (
        "there was no contact ({time} s) although no AEB action was found. Check the target's timing.",
        "未发现 AEB 介入却未发生碰撞（{time} s）。请检查目标的同步。",
    ),
    "run.speed": (
        "the speed was {value} km/h at {time} s, outside the tolerance of {nominal} ± {tolerance} km/h.",
        "{time} s 时车速为 {value} km/h，超出允差 {nominal} ± {tolerance} km/h。",
    ),
    "run.misfiled": (
        "the speed was {value} km/h at {time} s and does not match the {nominal} km/h condition that the log is filed under. Check its name or row.",
        "{time} s 时车速为 {value} km/h，与该记录所归入的 {nominal} km/h 工况不符。请检查文件名或所在行。",
    ),
    "run.unlike_condition": (
        "{name} is {value}, where this condition has {expected} km/h. It was rated as given; check it.",
        "{name} 为 {value}，而该工况应为 {expected} km/h。已按所给数值评价，请核对。",
    ),
}

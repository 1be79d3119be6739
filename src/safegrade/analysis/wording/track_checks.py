"""The cross-checks of a track run, and what its states and positions may lack."""

WORDING = {
    "word.target_speed": ("target speed", "目标速度"),
    "word.lateral": ("lateral distance", "横向距离"),
    "word.position": ("position", "位置"),
    "word.target_position": ("target position", "目标位置"),
    "track.role_contact": ("contact channel", "碰撞通道"),
    "track.role_warning": ("warning channel", "预警通道"),
    "track.role_warning_acoustic": ("acoustic warning channel", "声学预警通道"),
    "track.role_warning_haptic": ("haptic warning channel", "触觉预警通道"),
    "track.role_warning_visual": ("visual warning channel", "光学预警通道"),
    "track.role_brake_pedal": ("brake pedal", "制动踏板"),
    "track.heading": ("heading", "航向"),
    "track.course": ("direction of travel", "行驶方向"),
    "track.closing_by_speed": ("closing speed, from the speeds", "接近速度（由车速）"),
    "track.closing_by_range": ("closing speed, from the range", "接近速度（由距离）"),
    "track.speed_by_accel": ("speed, from the acceleration", "车速（由加速度）"),
    "track.speed_by_positions": ("speed, from the positions", "车速（由位置）"),
    "track.carried_on": ("carried on steadily", "按匀速外推"),
    "track.sideways": ("sideways", "横向偏移"),
    "track.jolt": ("jolt", "冲击"),
    "track.stall": ("range stops", "距离不再减小"),
    "track.flag": ("contact channel", "碰撞通道触发"),
    "track.level": ("outcome", "结果时刻"),
    "track.blank": ("no data", "无数据"),
    "track.plan_at_contact": (
        "Seen from above at contact ({time} s). The vehicle points to the right; the dotted outline is where it was at {earlier} s.",
        "碰撞时刻（{time} s）的俯视图。车头朝右，虚线轮廓为 {earlier} s 时的车辆。",
    ),
    "track.plan_at_least_gap": (
        "Seen from above at the smallest gap, {gap} m at {time} s. The vehicle points to the right; the dotted outline is where it was at {earlier} s.",
        "间距最小时（{time} s，{gap} m）的俯视图。车头朝右，虚线轮廓为 {earlier} s 时的车辆。",
    ),
    "track.left_out": (
        "{text} That channel was left out.",
        "{text}未采用该通道。",
    ),
    "track.state_offset": (
        "If the range does not read 0 at contact, give what it reads as range_offset_m.",
        "若接触时距离读数不为 0，请在 range_offset_m 中填写该读数。",
    ),
    "track.check_sizes": (
        "Check the sizes, the logged points and the target's position.",
        "请核对外形尺寸、定位点和目标位置。",
    ),
    "track.range_follows": (
        "from {start} to {end} s the range falls by {found} m, and the speeds give {expected} m.",
        "{start} 至 {end} s 距离减小 {found} m，由速度算得 {expected} m。",
    ),
    "track.range_astray": (
        "speed and range disagree: from {start} to {end} s the range falls by {found} m, but the speeds give {expected} m. Likely causes are wheel slip, a dead or frozen channel, a relative speed taken for the target's, a delay between channels, or a range that is not along the lane.",
        "车速与距离不一致：{start} 至 {end} s 距离减小 {found} m，而由速度算得 {expected} m。可能原因：车轮滑移、通道无信号或卡滞、误将相对速度当作目标速度、通道间存在延迟，或该距离并非纵向距离。",
    ),
    "track.range_in_turn": (
        "in a turn or along a flank, the range does not fall as the vehicle goes.",
        "转弯或侧碰工况中，距离的减小量不等于车辆行驶距离。",
    ),
    "track.no_target_speed": (
        "without the braking target's speed, the range cannot be held against the speeds.",
        "没有制动目标的速度通道，无法用速度核对距离。",
    ),
    "track.speed_follows": (
        "from {start} to {end} s the speed falls by {expected} km/h, and the acceleration gives {found} km/h.",
        "{start} 至 {end} s 车速降低 {expected} km/h，由加速度算得 {found} km/h。",
    ),
    "track.speed_astray": (
        "from {start} to {end} s the speed falls by {expected} km/h, but the acceleration channel gives {found} km/h. One of the two is frozen, late or in another unit.",
        "{start} 至 {end} s 车速降低 {expected} km/h，而由加速度通道算得 {found} km/h。二者之一卡滞、滞后或单位有误。",
    ),
    "track.positions_follow": (
        "from {start} to {end} s the position moves by {found} m, and the speed gives {expected} m.",
        "{start} 至 {end} s 位置移动 {found} m，由车速算得 {expected} m。",
    ),
    "track.positions_astray": (
        "from {start} to {end} s the position moves by {found} m, but the speed gives {expected} m. One of the two is frozen, jumps, is late or is in another unit.",
        "{start} 至 {end} s 位置移动 {found} m，而由车速算得 {expected} m。二者之一卡滞、跳变、滞后或单位有误。",
    ),
    "track.by_turning": ("from the turn", "由转向推算"),
    "track.no_slip": (
        "from {start} to {end} s the position moves {found} m sideways, and the turn gives {expected} m.",
        "{start} 至 {end} s 位置横移 {found} m，由转向算得 {expected} m。",
    ),
    "track.slips": (
        "from {start} to {end} s the position moves {found} m sideways, but the turn gives {expected} m. The heading or one coordinate is frozen, jumps or is late.",
        "{start} 至 {end} s 位置横移 {found} m，而由转向算得 {expected} m。航向角或某一坐标卡滞、跳变或滞后。",
    ),
    "track.target_steady": (
        "at {time} s the target is {off} m from where its steady motion puts it, and points {angle}° off its path.",
        "{time} s 时目标与按匀速推算的位置相差 {off} m，朝向与其轨迹相差 {angle}°。",
    ),
    "track.target_unsteady": (
        "at {time} s the target is {off} m from where its steady motion puts it, and points {angle}° off its path. Its position or heading is frozen or jumps, or the target stopped.",
        "{time} s 时目标与按匀速推算的位置相差 {off} m，朝向与其轨迹相差 {angle}°。目标的位置或航向角卡滞、跳变，或目标中途停止。",
    ),
    "track.target_still": (
        "the target does not move before {time} s. Its position is dead, or it was not started.",
        "{time} s 之前目标没有移动。目标位置通道无信号，或目标未启动。",
    ),
    "track.astray_by": ("from its steady motion", "偏离匀速轨迹"),
    "track.target_speed_fits": (
        "the target's speed is {logged} km/h, where {expected} km/h is expected.",
        "目标速度为 {logged} km/h，应为 {expected} km/h。",
    ),
    "track.target_speed_astray": (
        "the target's speed is {logged} km/h, where {expected} km/h is expected, and there is no range to confirm it. The channel may be dead, or hold the relative speed.",
        "目标速度为 {logged} km/h，而应为 {expected} km/h，且没有距离通道可供核对。该通道可能无信号，或记录的是相对速度。",
    ),
    "track.no_jolt": ("there is no jolt before the outcome at {time} s.", "{time} s 出现结果之前没有冲击。"),
    "track.jolt_fits": (
        "a jolt of {height} m/s² at {time} s fits the contact at {contact} s.",
        "{time} s 的冲击（{height} m/s²）与 {contact} s 的碰撞相符。",
    ),
    "track.jolt_astray": (
        "a jolt of {height} m/s² at {time} s looks like the contact, but the range is {distance} m then. {remedy}",
        "{time} s 出现 {height} m/s² 的冲击，疑似碰撞，但此时距离为 {distance} m。{remedy}",
    ),
    "track.jolt_unseen": (
        "a jolt of {height} m/s² at {time} s looks like a contact that the other channels do not show then. Check the film.",
        "{time} s 出现 {height} m/s² 的冲击，疑似碰撞，但其他通道此时未显示碰撞。请核对录像。",
    ),
    "track.range_settles": (
        "the range settles at {distance} m at {time} s, and the vehicle closes in by {way} m more.",
        "距离在 {time} s 稳定于 {distance} m，此后车辆又接近 {way} m。",
    ),
    "track.range_stalls": (
        "the range stops falling at {distance} m at {time} s, but the vehicle closes in by {way} m more, as if it pushed the target or the range stuck. {remedy}",
        "距离在 {time} s 减至 {distance} m 后不再减小，但车辆又接近了 {way} m，疑似推着目标前进或距离信号卡滞。{remedy}",
    ),
    "track.gap_clear": (
        "the smallest gap of {gap} m is beyond the accuracy of {accuracy} m.",
        "最小间距 {gap} m 大于测量精度 {accuracy} m。",
    ),
    "track.gap_flagless": (
        "the smallest gap of {gap} m is within the accuracy of {accuracy} m, and the contact channel stays off.",
        "最小间距 {gap} m 在测量精度 {accuracy} m 之内，碰撞通道未触发。",
    ),
    "track.gap_within_accuracy": (
        "the smallest gap of {gap} m is within the accuracy of {accuracy} m, so it does not prove that nothing touched. Check the film.",
        "最小间距 {gap} m 在测量精度 {accuracy} m 之内，不足以证明未接触。请核对录像。",
    ),
    "track.flag_fits": (
        "the contact channel comes on at {time} s, at a range of {distance} m.",
        "碰撞通道在 {time} s 触发，此时距离为 {distance} m。",
    ),
    "track.flag_astray": (
        "the contact channel comes on at {time} s, but the range is {distance} m then, and no jolt tells which is right. {remedy}",
        "碰撞通道在 {time} s 触发，但此时距离为 {distance} m，且没有冲击可判断哪个正确。{remedy}",
    ),
    "track.contact_at": ("contact at {time} s", "{time} s 碰撞"),
    "track.no_contact": ("no contact", "未碰撞"),
    "track.positions_agree": (
        "the range shows {by_range}, and the positions {by_positions}.",
        "距离显示 {by_range}，位置坐标显示 {by_positions}。",
    ),
    "track.positions_disagree": (
        "the range shows {by_range}, but the positions and outlines {by_positions}. Check range_offset_m, the sizes and the logged points.",
        "距离显示 {by_range}，而位置坐标与轮廓显示 {by_positions}。请核对 range_offset_m、外形尺寸和定位点。",
    ),
    "track.lateral_steady": (
        "the target is {logged} m to the side at {time} s, and its steady crossing gives {carried} m.",
        "{time} s 时目标的横向距离为 {logged} m，按匀速横穿推算为 {carried} m。",
    ),
    "track.lateral_astray": (
        "the target is {logged} m to the side at {time} s, but its steady crossing gives {carried} m and the other outcome. The lateral position froze or jumped, or the target stopped.",
        "{time} s 时目标的横向距离为 {logged} m，而按匀速横穿推算为 {carried} m，两者结论相反。横向位置卡滞或跳变，或目标中途停止。",
    ),
    "track.lateral_still": (
        "the lateral distance never crosses, and reads {logged} m at {time} s. It is dead, or is not the distance to the target.",
        "横向距离始终没有横穿的变化，{time} s 时为 {logged} m。该通道无信号，或并非与目标的横向距离。",
    ),
    "track.lateral_still_on_time": (
        "the lateral distance never crosses, and reads {logged} m at {time} s. The contact counts, because the vehicle was hardly delayed.",
        "横向距离始终没有横穿的变化，{time} s 时为 {logged} m。因车辆几乎未被延迟，仍按碰撞计。",
    ),
    "track.lateral_stated": (
        "the lateral distance is {logged} m throughout, so it does not show the target crossing. The contact at {time} s counts, though the target may have left the path by then.",
        "横向距离始终为 {logged} m，未显示目标横穿。{time} s 时仍按碰撞计，但此时目标可能已离开行驶路径。",
    ),
    "track.target_early": (
        "the target is {logged} m to the side at {time} s, but even without braking it would have been {missed} m to the side. It started early, or the lateral distance has an offset.",
        "{time} s 时目标横向距离为 {logged} m，但即使不制动，其横向距离也有 {missed} m。目标起步过早，或横向距离存在偏置。",
    ),
    "track.target_speed_stays": (
        "the target should brake to a stop, but its speed stays at {logged} km/h up to the contact. That channel may be frozen.",
        "目标应制动至停止，但其速度直至碰撞都保持在 {logged} km/h。该通道可能已冻结。",
    ),
    "track.range_floor": (
        "the range stays at {distance} m from {time} s while the vehicle still closes in, as if it pushed the target. If the range does not read 0 at contact, give what it reads as range_offset_m.",
        "自 {time} s 起距离停在 {distance} m，而车辆仍在接近，像是推着目标前进。若接触时距离读数不为 0，请将该读数填入 range_offset_m。",
    ),
    "track.target_crossed": (
        "the target has crossed and is {logged} m to the side at {time} s.",
        "{time} s 时目标已穿过，横向距离为 {logged} m。",
    ),
    "track.target_late": (
        "the vehicle passes at {time} s, while the target is still {logged} m short of its path, so AEB did not decide the outcome. Check the target's timing.",
        "车辆在 {time} s 驶过时，目标距行驶路径尚有 {logged} m，结果并非由 AEB 决定。请检查目标的同步。",
    ),
    "track.went_straight": (
        "the vehicle moves {way} m sideways before the contact at {time} s.",
        "{time} s 碰撞之前车辆横向偏移 {way} m。",
    ),
    "track.swerved": (
        "the vehicle steers {way} m sideways before the range reaches zero at {time} s, so it may have passed the target. Check the film.",
        "距离在 {time} s 减为零之前，车辆转向横移了 {way} m，可能从目标旁驶过。请核对录像。",
    ),
    "track.on_course": (
        "carried on for {way} m, the vehicle's path comes within {miss} m of the target.",
        "沿原轨迹再行驶 {way} m，车辆与目标的间距为 {miss} m。",
    ),
    "track.off_course": (
        "carried on, the vehicle's path would miss the target by {miss} m, so stopping avoided nothing. Check the target's position and heading.",
        "沿原轨迹继续行驶，车辆也会从距目标 {miss} m 处驶过，停车并未避免碰撞。请核对目标的位置和航向角。",
    ),
    "track.heading_fits": (
        "the heading is counted as {convention}, and fits the path to {angle}°.",
        "航向角按“{convention}”解读，与轨迹相差 {angle}°。",
    ),
    "track.heading_unchecked": (
        "the heading is counted as {convention}; the vehicle moves too little to confirm that.",
        "航向角按“{convention}”解读；车辆移动太少，无法核实。",
    ),
    "track.heading_astray": (
        "counted as {convention}, the heading is {angle}° off the path. It must be a bearing from y as north, or run anticlockwise from x; check that, settings.heading, and whether a channel froze.",
        "航向角按“{convention}”解读时与轨迹相差 {angle}°。航向角应为以 y 轴为北的方位角，或自 x 轴逆时针计；请核对其定义和 settings.heading，并检查通道是否卡滞。",
    ),
    "track.flag_known": (
        "the {channel} is logged from {start} to {end} s.",
        "{channel}在 {start} 至 {end} s 有记录。",
    ),
    "track.flag_blank": (
        "the {channel} is empty or holds a code for error or not available from {start} to {end} s, which is not the same as off. If that code means on, list it as {name}.",
        "{channel}在 {start} 至 {end} s 为空，或为表示故障、不可用的代码，不能视为未触发。若该代码表示触发，请在 {name} 中列出。",
    ),
    "track.in_dropout": (
        "the {channel} is lost or frozen for {length} s from {start} s, and its value at {time} s is needed.",
        "{channel}自 {start} s 起丢失或卡滞 {length} s，而评价需要 {time} s 时的数值。",
    ),
    "track.pedal_unloaded": (
        "the brake pedal goes down at {time} s under only {force} N, so AEB pulled it.",
        "制动踏板在 {time} s 下沉，踏板力仅 {force} N，系由 AEB 带动。",
    ),
    "track.pedal_stuck": (
        "the brake pedal is down from the first sample to the outcome at {time} s. Its channel is stuck or reversed, or else the driver braked; then set valid = false.",
        "制动踏板从第一个采样点到 {time} s 出现结果一直处于踩下状态。该通道卡滞或反向；若确为驾驶员制动，请设 valid = false。",
    ),
    "track.pedal_follows": (
        "the brake pedal goes down at {time} s, not ahead of the braking at {onset} s, so it was taken as pulled by AEB. Set valid = false if the driver pressed it.",
        "制动踏板在 {time} s 下沉，并未早于 {onset} s 的制动，故按 AEB 带动处理。若为驾驶员踩下，请设 valid = false。",
    ),
    "track.pedal_with_braking": (
        "the brake switch closes at {time} s, just as the braking begins ({onset} s), so either AEB or the driver may have moved the pedal. Set valid = false if it was the driver.",
        "制动开关在 {time} s 闭合，与制动开始（{onset} s）同时，无法判断踏板由 AEB 带动还是由驾驶员踩下。若为驾驶员踩下，请设 valid = false。",
    ),
    "run.states_unclear": (
        "it is not clear which state of the channel {channel} means on. It has: {seen}. List those that do as {name}.",
        "无法确定通道 {channel} 的哪个状态表示触发。出现的状态：{seen}。请在 {name} 中列出表示触发的状态。",
    ),
    "run.active_low": (
        "the channel {channel} starts high and was taken as on while it is low. If that is wrong, give its level as {name}.",
        "通道 {channel} 起始为高电平，已按低电平触发处理。若有误，请在 {name} 中填写触发电平。",
    ),
    "run.left_out": (
        'the channel {channel} was left out, as it has no unit that fits {role}. To use it, map it under [channels] as "{channel} [unit]".',
        "通道 {channel} 没有适用于 {role} 的单位，未予采用。如需使用，请在 [channels] 中写为“{channel} [单位]”。",
    ),
    "run.range_from_x": (
        "the range was taken as {theirs} less {ours}. If these are not the points that touch, give the sizes and vehicle.logged_point_from_front_mm.",
        "距离按 {theirs} 减 {ours} 计算。若二者并非接触点的位置，请填写外形尺寸和 vehicle.logged_point_from_front_mm。",
    ),
    "run.turning": (
        "the oncoming target was {value} m to the side at {time} s. In a turn, range and lateral distance do not tell whether it touched. Log the positions or a contact channel, or type `contact`.",
        "{time} s 时对向目标的横向距离为 {value} m。转弯时仅凭纵向和横向距离无法判断是否接触。请记录位置坐标或碰撞通道，或填写 `contact`。",
    ),
    "run.listed": ("{run} (at {time} s, {speed} km/h)", "{run}（{time} s，{speed} km/h）"),
    "run.none_listed": ("none", "无"),
    "run.several_runs": (
        "the log holds several runs: {runs}. Give the number of this one as `run`.",
        "该记录含多次试验：{runs}。请在 `run` 中填写本次试验的序号。",
    ),
    "run.several_listed": (
        "The log holds {count} runs. A row names one by its number under `run`.",
        "该记录含 {count} 次试验。请在试验行的 `run` 中填写序号。",
    ),
    "run.listed_fully": (
        "Run {run}: {start} to {end} s, {speed} km/h. {outcome}",
        "第 {run} 次：{start} 至 {end} s，{speed} km/h。{outcome}",
    ),
    "run.listed_contact": ("Contact at {speed} km/h.", "以 {speed} km/h 碰撞。"),
    "run.listed_open": ("The log alone does not tell the outcome.", "仅凭记录无法确定结果。"),
    "error.no_such_run": (
        "The log has no run {run}. It has: {runs}.",
        "记录中没有第 {run} 次试验。现有：{runs}。",
    ),
    "run.no_sizes": (
        "to find the contact from the positions, give {names}.",
        "要由位置坐标判断碰撞，请填写 {names}。",
    ),
    "run.no_positions": (
        "the target has a position, but the log has none for the vehicle, with a unit. Map position_x_m and position_y_m, or latitude_deg and longitude_deg, under [channels].",
        "已给出目标位置，但记录中没有带单位的车辆位置。请在 [channels] 中映射 position_x_m 和 position_y_m，或 latitude_deg 和 longitude_deg。",
    ),
    "run.no_target_position": (
        "the log has the vehicle's positions, but no range, contact or target position. Give target_x_m and target_y_m, or target_latitude_deg and target_longitude_deg, or map a channel under [channels].",
        "记录中有车辆位置，但没有距离、碰撞或目标位置。请填写 target_x_m 和 target_y_m，或 target_latitude_deg 和 target_longitude_deg，或在 [channels] 中映射通道。",
    ),
    "run.other_frame": (
        "one position is in x and y and the other in latitude and longitude. Give both in the same way.",
        "两个位置一个用 x、y 坐标，另一个用经纬度。请使用同一种坐标。",
    ),
    "run.no_heading": (
        "the log has positions but no heading with a unit. Map heading_deg under [channels].",
        "记录中有位置坐标，但没有带单位的航向角。请在 [channels] 中映射 heading_deg。",
    ),
    "run.no_target_heading": (
        "it is not known which way the target points. Give target_heading_deg.",
        "无法确定目标的朝向。请填写 target_heading_deg。",
    ),
    "run.heading_undecided": (
        "the motion does not tell whether headings are compass bearings or run anticlockwise from x. Give settings.heading.",
        "无法由运动判断航向角是罗盘方位角还是自 x 轴逆时针计。请填写 settings.heading。",
    ),
    "run.not_reversing": (
        "by its heading the vehicle drives forward, but the condition is in reverse. Check the row, and that the channel is the body's heading and not the direction of travel.",
        "按航向角判断车辆为前行，但该工况为倒车。请核对所在行，并确认该通道是车身航向而非行驶方向。",
    ),
    "run.not_forward": (
        'by its heading the vehicle reverses, but the condition is forward. Check the row, settings.heading, and whether x or y runs the other way; "-name" under [channels] reverses it.',
        "按航向角判断车辆为倒车，但该工况为前行。请核对所在行、settings.heading，以及 x 或 y 是否反向；在 [channels] 中写“-名称”可使其反向。",
    ),
}

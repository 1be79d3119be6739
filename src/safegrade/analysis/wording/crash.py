"""What the checks of one crash or impactor channel say."""

UNIT_SLIP = (
    " The likely cause is a wrong unit or sensitivity; a unit can be put right under `channels`.",
    "可能是单位或灵敏度有误；单位可在 `channels` 中更正。",
)
REVERSE = (
    ' To reverse it, map {role} = "-name" under `channels`.',
    '如需反向，请在 `channels` 中写 {role} = "-名称"。',
)

# The record
WORDING = {
    "crash.about": ("channel {channels}: {text}", "通道 {channels}：{text}"),
    "crash.failed_chart": ("{id}: {channels}", "{id}：{channels}"),
    "crash.valid_until": ("valid until here", "有效至此"),
    "crash.ambiguous": (
        'several channels could be {role}: {candidates}. Choose one under `channels`, as {role} = "name".',
        '有多个通道可作为 {role}：{candidates}。请在 `channels` 中用 {role} = "名称" 指定一个。',
    ),
    "crash.empty": ("it has no data.", "没有数据。"),
    "crash.not_recorded": ("it has no data ({remark}).", "没有数据（{remark}）。"),
    "crash.no_overlap": (
        "the channels {channels} do not cover the same time.",
        "通道 {channels} 的时间范围不重合。",
    ),
    "crash.mislabelled": (
        "its own file gives it another code ({remark}) than the channel list does.",
        "数据文件中的代码（{remark}）与通道列表不一致。",
    ),
    "crash.marked_failed": ("the lab marks it as failed ({remark}).", "实验室将其标记为失效（{remark}）。"),
    "crash.marked_questionable": (
        "the lab marks it as questionable ({remark}).",
        "实验室将其标记为存疑（{remark}）。",
    ),
    "crash.marked_overloaded": (
        "the lab marks it as over its range ({remark}), so it gives only a lower bound.",
        "实验室将其标记为超量程（{remark}），只能给出下限。",
    ),
    "crash.ends_in_event": (
        "it is valid only until {time} ms, which does not cover the event, so it gives only a lower bound: {cause}.",
        "仅在 {time} ms 之前有效，未覆盖整个碰撞过程，只能给出下限：{cause}。",
    ),
    "crash.ends_after_event": (
        "it is valid only until {time} ms: {cause}. That part covers the main loads and was rated.",
        "仅在 {time} ms 之前有效：{cause}。该部分已覆盖主要载荷，已据此评价。",
    ),
    "crash.marked_from": ("the lab notes “{remark}”", "实验室备注“{remark}”"),
    "crash.fewer_samples": (
        "it is truncated, with {found} of {declared} samples",
        "数据被截断，应有 {declared} 个采样点，实有 {found} 个",
    ),
    "crash.ends_before_others": ("it is truncated before the other channels end", "先于其他通道被截断"),
    "crash.ends_loaded": ("it is truncated while still under load", "载荷尚未结束即被截断"),
    "crash.ends_early": ("it is truncated before a crash can be over", "碰撞尚未结束即被截断"),
    "crash.frozen": ("it goes flat there, as after a broken cable", "此后变为恒定值，疑似断线"),
    "crash.drops": (
        "it drops from a load of {value} to noise there, as when a cable breaks",
        "载荷在此由 {value} 骤降为噪声，疑似断线",
    ),
    "crash.no_rebound": (
        "the record ends at {time} ms; later loads, such as the rebound, are not in it.",
        "记录在 {time} ms 结束，未包含回弹等后续载荷。",
    ),
    "crash.gap": ("it has a gap from {start} to {end} ms.", "在 {start} 至 {end} ms 之间有数据缺口。"),
    "crash.step": (
        "it has one sample every {step} ms, too few for an impact. Check the unit of its time.",
        "每 {step} ms 才有一个采样点，不能用于碰撞分析。请检查时间单位。",
    ),
    "crash.rate": (
        "its sample rate of {rate} Hz is too low for CFC {cfc}, which needs {needed} Hz, so peaks come out too low. Export it at a higher rate.",
        "采样率 {rate} Hz 低于 CFC {cfc} 所需的 {needed} Hz，峰值会偏低。请以更高的采样率导出。",
    ),
    "crash.coarser": (
        "channel {channel} exists only at CFC {found}, coarser than the CFC {wanted} required; peaks may be too low.",
        "通道 {channel} 只有 CFC {found} 的数据，低于要求的 CFC {wanted}，峰值可能偏低。",
    ),
    "crash.unknown_class": (
        "channel {channel} has been filtered in a way that its code ({letter}) does not state; peaks may be too low.",
        "通道 {channel} 已经过滤波，但其代码（{letter}）未说明滤波等级，峰值可能偏低。",
    ),
    "crash.other_dummy": (
        "the channels are from the dummy {found}, but the protocol's limits are for {wanted}.",
        "通道来自 {found} 假人，而规程限值适用于 {wanted}。",
    ),
}

# Time
WORDING |= {
    "crash.starts_late": (
        "it starts only at {time} ms, after the impact. If the impact is not at t = 0, set time_shift_s.",
        "从 {time} ms 才开始，晚于碰撞时刻。若碰撞时刻不是 t = 0，请设置 time_shift_s。",
    ),
    "crash.starts_loaded": (
        "it starts at {time} ms with a load of {value}. The trigger was late, or the channel has an offset; export it from before the impact.",
        "在 {time} ms 开始时已有 {value} 的载荷。可能是触发滞后或存在零漂；请从碰撞前开始导出。",
    ),
    "crash.early_load": (
        "its load begins at {time} ms and reaches {value} before t = 0, so the trigger was late. Set time_shift_s to the delay, which is at least {shift} s.",
        "载荷自 {time} ms 开始，在 t = 0 之前已达 {value}，说明触发滞后。请将 time_shift_s 设为滞后时间（至少 {shift} s）。",
    ),
    "crash.window": (
        "the impact was evaluated from {start} to {end} ms.",
        "按 {start} 至 {end} ms 评价冲击过程。",
    ),
    "crash.higher_outside": (
        "the impact was evaluated from {start} to {end} ms. A higher load at {time} ms was left out as the launch, the rebound or the fall.",
        "按 {start} 至 {end} ms 评价冲击过程。{time} ms 处更高的载荷视为发射、回弹或落地，未予计入。",
    ),
    "crash.higher_in_rebound": (
        "the bone bends back through straight at {time} ms, and a higher moment of {value} Nm after that was left out as its rebound. Check on the film that the legform had left the car; if not, type that moment.",
        "骨骼在 {time} ms 回到平直位置，此后更高的弯矩 {value} Nm 视为回弹，未予计入。请通过录像确认腿型此时已脱离车辆；否则请直接填写该弯矩。",
    ),
    "crash.blow_begun": (
        "the record starts only at {start} ms, under load, so it gives only a lower bound. Export the whole impact.",
        "记录从 {start} ms 才开始，此时已在受载，只能给出下限。请导出完整的冲击过程。",
    ),
    "crash.blow_unfinished": (
        "the record ends at {end} ms, still under load, so it gives only a lower bound. Export the whole impact.",
        "记录在 {end} ms 结束时载荷尚未结束，只能给出下限。请导出完整的冲击过程。",
    ),
    "crash.blow_ends_soon": (
        "the record ends at {end} ms, so soon after the peak that it may miss a second one.",
        "记录在 {end} ms 结束，距峰值过近，可能遗漏第二个峰值。",
    ),
    "crash.no_impact": (
        "it shows no impact: the load reaches {value}, against noise of {noise}. Check the trigger and the sensors.",
        "没有记录到冲击：载荷仅 {value}，噪声为 {noise}。请检查触发和传感器。",
    ),
}

# One channel
WORDING |= {
    "crash.sound": (
        "{passed}, {rate} Hz, and no gap, cut, spike or clipping.",
        "{passed}；采样率 {rate} Hz，无缺口、断线、毛刺或削顶。",
    ),
    "crash.answers": ("a peak of {value} over noise of {noise}", "峰值 {value}（噪声 {noise}）"),
    "crash.in_range": ("within the possible {least} to {most}", "处于可能范围 {least} 至 {most} 之内"),
    "crash.momentum_within": (
        "a change of velocity of {value} m/s ({least} to {most} are possible)",
        "速度变化量 {value} m/s（可能范围 {least} 至 {most}）",
    ),
    "crash.unloaded_model": (
        "it shows no load, which a computed curve need not.",
        "没有载荷；对计算得到的曲线而言这是可能的。",
    ),
    "crash.constant": (
        "it is {value} throughout. The sensor was not connected or not recorded.",
        "始终为 {value}。传感器可能未连接或未记录。",
    ),
    "crash.dead": (
        "it does not answer the impact: it reaches {value}, and its noise alone can reach {noise}. The sensor was likely not connected.",
        "对碰撞没有响应：最大仅 {value}，而噪声本身即可达 {noise}。传感器可能未连接。",
    ),
    "crash.drifts": (
        "it only drifts: it moves by at most {value} in {time} ms, and before the impact it moved by {rest} in that time. The sensor was likely not connected.",
        "只有漂移：{time} ms 内最大变化仅 {value}，而碰撞前相同时间内已变化 {rest}。传感器可能未连接。",
    ),
    "crash.straight": (
        "it only drifts: it stays within {value} of a straight line, and its noise alone can reach {noise}. The sensor was likely not connected.",
        "只有漂移：偏离直线最多 {value}，而噪声本身即可达 {noise}。传感器可能未连接。",
    ),
    "crash.idle": (
        "it shows only noise: {value}, where noise can reach {noise}. This sensor need not be loaded, but check that it was connected.",
        "只有噪声：最大 {value}，噪声可达 {noise}。该传感器可能确实未受载，但请确认其已连接。",
    ),
    "crash.range": (
        "it reaches {value}, but only {least} to {most} is possible." + UNIT_SLIP[0],
        "峰值为 {value}，而可能范围是 {least} 至 {most}。" + UNIT_SLIP[1],
    ),
    "crash.position": (
        "it reads {value} at rest, but only {least} to {most} is possible. It has been zeroed or has a wrong unit; an IR-TRACC's absolute length and angles are needed.",
        "静止读数为 {value}，而可能范围是 {least} 至 {most}。该通道已被置零或单位有误；须使用 IR-TRACC 的绝对长度和角度。",
    ),
    "crash.momentum": (
        "the change of velocity is {value} m/s, but the test gives {least} to {most} m/s. The likely cause is a wrong unit, such as g for m/s², or a lost axis.",
        "速度变化量为 {value} m/s，而该试验应为 {least} 至 {most} m/s。可能是单位有误（如 g 与 m/s² 混淆）或某一轴信号丢失。",
    ),
    "crash.momentum_fits": (
        "the change of velocity is {value} m/s, within the possible {least} to {most} m/s.",
        "速度变化量为 {value} m/s，处于可能范围 {least} 至 {most} m/s 之内。",
    ),
    "crash.solver_units": (
        "{text} Check that solver_units is the model's system of units.",
        "{text}请确认 solver_units 与模型的单位制一致。",
    ),
    "crash.offset": (
        "it has a large offset of {value} before the impact, against a peak of {peak}. zero_offsets = true under [settings] removes it.",
        "碰撞前有较大零漂（{value}），而峰值为 {peak}。可在 [settings] 中设置 zero_offsets = true 予以消除。",
    ),
    "crash.no_offset": (
        "it has no samples before the impact, so its offset was not removed.",
        "碰撞之前没有数据，未消除零漂。",
    ),
    "crash.spike": (
        "it leaps by {value} and back within a few samples at {time} ms, as from a loose contact or a placeholder value.",
        "在 {time} ms 处几个采样点内突跳 {value} 后复原，疑似接触不良或占位数值。",
    ),
    "crash.clipped": (
        "it is clipped at {value} for {length} ms from {time} ms, so it gives only a lower bound. The sensor or the recorder was likely over its range.",
        "自 {time} ms 起在 {value} 处削顶，共 {length} ms，只能给出下限。传感器或采集器可能超量程。",
    ),
    "crash.flat": (
        "it is flat at {value} for {length} ms from {time} ms, as an idealised pulse is. If it was clipped, the true peak is higher.",
        "自 {time} ms 起在 {value} 处保持平直，共 {length} ms，类似理想化波形。若为削顶，则真实峰值更高。",
    ),
    "crash.reversed": (
        "it reaches {against} the wrong way and only {along} the way that a crash loads it, so its polarity is likely reversed (SAE J1733)."
        + REVERSE[0],
        "反方向达到 {against}，而正常受载方向仅 {along}，极性疑似相反（SAE J1733）。" + REVERSE[1],
    ),
    "crash.flipped": (
        "its polarity is reversed (SAE J1733). {role} is loaded one way only, so its magnitude of {against} was rated.",
        "极性相反（SAE J1733）。{role} 只会单向受载，已按其绝对值 {against} 评价。",
    ),
}

"""What the checks of crash and impactor channels against each other say."""

from safegrade.analysis.wording.crash import REVERSE, UNIT_SLIP

WORDING = {
    "crash.twins_agree": (
        "the primary and the redundant sensor differ by at most {apart}, of a peak of {peak}.",
        "主传感器与冗余传感器最多相差 {apart}，峰值为 {peak}。",
    ),
    "crash.twins_differ": (
        "the primary and the redundant sensor differ by up to {apart}, of a peak of {peak}, so one of them is faulty. To choose one, map it as {role} under `channels`.",
        "主传感器与冗余传感器最多相差 {apart}（峰值 {peak}），其中之一有故障。如需选定其一，请在 `channels` 中将其映射为 {role}。",
    ),
    "crash.stands_in": (
        "the redundant channel {spare} stands in for {primary}",
        "以冗余通道 {spare} 代替 {primary}",
    ),
    "crash.stepped_in": ("{remark}, which cannot be used: {cause}", "{remark}，因后者不可用：{cause}"),
    "crash.neck_like_head": (
        "the neck's axial force of {neck} fits the {head} of the head's mass times its acceleration (correlation {agreement}).",
        "颈部轴向力 {neck} 与头部质量乘加速度所得的 {head} 相符（相关系数 {agreement}）。",
    ),
    "crash.neck_unlike_head": (
        "the neck's axial force is {neck}, but the head's mass times its acceleration is {head}. Contact hardly explains this, so one of them likely has a wrong unit or sensitivity.",
        "颈部轴向力为 {neck}，而头部质量乘加速度为 {head}。接触力难以解释此差异，其中之一的单位或灵敏度可能有误。",
    ),
    "crash.neck_opposes_head": (
        "the neck's axial force ({neck}) runs against the head's mass times its acceleration ({head}; correlation {agreement}), so the polarity of one of them is likely reversed (SAE J1733)."
        + REVERSE[0],
        "颈部轴向力（{neck}）与头部质量乘加速度（{head}）方向相反（相关系数 {agreement}），其中之一的极性疑似相反（SAE J1733）。"
        + REVERSE[1],
    ),
    "crash.neck_holds_head": (
        "at {time} ms the neck's shear of {shear} and axial force of {axial} fit the free head's acceleration.",
        "{time} ms 时颈部剪切力 {shear} 和轴向力 {axial} 与头部自由运动的加速度相符。",
    ),
    "crash.neck_swapped": (
        "at {time} ms the shear of {shear} fits the head's z and the axial force of {axial} its x, so the neck's two forces are likely swapped. Map them under `channels`.",
        "{time} ms 时剪切力 {shear} 与头部 z 向相符，轴向力 {axial} 与头部 x 向相符，颈部两个力通道疑似互换。请在 `channels` 中重新映射。",
    ),
    "crash.shear_reversed": (
        "at {time} ms the axial force of {axial} fits a free head, but the shear of {shear} runs against it. Its polarity is likely reversed (SAE J1733)."
        + REVERSE[0],
        "{time} ms 时轴向力 {axial} 与头部自由运动相符，而剪切力 {shear} 方向相反，极性疑似相反（SAE J1733）。"
        + REVERSE[1],
    ),
    "crash.gains_agree": (
        "their peaks ({peaks}) and recorded steps ({steps}) show no wrong factor.",
        "峰值（{peaks}）与记录分辨率（{steps}）未显示系数有误。",
    ),
    "crash.gains_differ": (
        "they are like sensors, but both their peaks ({peaks}) and their recorded steps ({steps}) differ many times over."
        + UNIT_SLIP[0],
        "二者为同类传感器，但峰值（{peaks}）和记录分辨率（{steps}）均相差数倍。" + UNIT_SLIP[1],
    ),
    "crash.head_not_free": (
        "the head is not in free flight when the neck is first loaded, so the sign of the moment cannot be checked.",
        "颈部开始受载时头部并非自由运动，无法核对弯矩的极性。",
    ),
    "crash.moment_fits": (
        "at {time} ms the lagging head gives a shear of {shear} and a moment of {moment}, which fit in sign.",
        "{time} ms 时头部滞后产生剪切力 {shear} 和弯矩 {moment}，二者极性相符。",
    ),
    "crash.moment_reversed": (
        "at {time} ms the lagging head gives a shear of {shear}, which bends the neck back, but the moment is {moment}. Its polarity is likely reversed (SAE J1733)."
        + REVERSE[0],
        "{time} ms 时头部滞后产生剪切力 {shear}，应使颈部后弯，而弯矩为 {moment}，极性疑似相反（SAE J1733）。"
        + REVERSE[1],
    ),
    "crash.sign_fits": (
        "a compression of {along} and a tension of {against} fit its polarity.",
        "压力 {along}、拉力 {against}，与其极性相符。",
    ),
    "crash.free_leg": (
        "its tension of {against}, with a compression of only {along}, fits a leg that touched nothing.",
        "拉力 {against}、压力仅 {along}，与腿部未发生接触的情形相符。",
    ),
    "crash.pulled_while_pushed": (
        "it shows a tension of {against} while the leg below it is compressed by {push}, and a compression of only {along}. Its polarity is likely reversed (SAE J1733)."
        + REVERSE[0],
        "其下方的腿部受压 {push} 的同时，该通道显示拉力 {against}，而压力仅 {along}，极性疑似相反（SAE J1733）。"
        + REVERSE[1],
    ),
    "crash.idle_in_contact": (
        "the knee slider shows only noise ({value}), although the femur is compressed by {force}. The sensor was likely not connected.",
        "大腿受压 {force}，膝部滑移却只有噪声（{value}）。传感器可能未连接。",
    ),
    "crash.hip_like_femur": (
        "a compression of {hip} at the hip fits one of {femur} in the femur.",
        "髋臼压力 {hip} 与大腿压力 {femur} 相符。",
    ),
    "crash.hip_unlike_femur": (
        "a compression of {hip} at the hip does not fit one of {femur} in the femur." + UNIT_SLIP[0],
        "髋臼压力 {hip} 与大腿压力 {femur} 不符。" + UNIT_SLIP[1],
    ),
    "crash.femur_like_tibia": (
        "a compression of {femur} in the femur fits one of {tibia} in the tibia.",
        "大腿压力 {femur} 与小腿压力 {tibia} 相符。",
    ),
    "crash.femur_unlike_tibia": (
        "a compression of {femur} in the femur is too little for one of {tibia} in the tibia." + UNIT_SLIP[0],
        "相对于小腿压力 {tibia}，大腿压力 {femur} 过小。" + UNIT_SLIP[1],
    ),
    "crash.chest_pressed": (
        "a chest deflection of {chest} fits a chest acceleration of {accel}.",
        "胸部压缩量 {chest} 与胸部加速度 {accel} 相符。",
    ),
    "crash.chest_unpressed": (
        "a chest deflection of {chest} is too little for a chest acceleration of {accel}." + UNIT_SLIP[0],
        "相对于胸部加速度 {accel}，胸部压缩量 {chest} 过小。" + UNIT_SLIP[1],
    ),
    "crash.stop_together": (
        "the head's change of velocity of {head} m/s fits the chest's of {chest} m/s.",
        "头部速度变化量 {head} m/s 与胸部的 {chest} m/s 相符。",
    ),
    "crash.stop_apart": (
        "the head's change of velocity is {head} m/s and the chest's {chest} m/s, but they are stopped together."
        + UNIT_SLIP[0],
        "头部速度变化量为 {head} m/s，胸部为 {chest} m/s，而二者应一同减速。" + UNIT_SLIP[1],
    ),
    "crash.tibia_bent": (
        "a moment of {moment} fits an axial force of {force}.",
        "弯矩 {moment} 与轴向力 {force} 相符。",
    ),
    "crash.tibia_unbent": (
        "a moment of {moment} is too little for an axial force of {force}." + UNIT_SLIP[0],
        "相对于轴向力 {force}，弯矩 {moment} 过小。" + UNIT_SLIP[1],
    ),
    "crash.moment_too_large": (
        "at {time} ms the free head gives a shear of {shear}, which cannot cause a moment of {moment}."
        + UNIT_SLIP[0],
        "{time} ms 时自由运动的头部产生剪切力 {shear}，不可能引起 {moment} 的弯矩。" + UNIT_SLIP[1],
    ),
    "crash.axes_apart": (
        "the headform is pushed sideways with {value} at {time} ms, before it is slowed at all. The channels are likely on different clocks; export them together.",
        "{time} ms 时头型尚未减速，侧向加速度却已达 {value}。各通道的时间基准可能不一致；请一并重新导出。",
    ),
    "crash.opposed": (
        "they carry one load but have opposite signs ({one} and {other}). Reverse the wrong one by mapping it with a minus sign under `channels`.",
        "二者承受同一载荷但符号相反（{one} 和 {other}）。请在 `channels` 中映射时加负号，将有误的通道反向。",
    ),
    "crash.alike": (
        "their peaks of {one} and {other} are within a factor of {ratio}.",
        "峰值分别为 {one} 和 {other}，相差不超过 {ratio} 倍。",
    ),
    "crash.unlike": (
        "they are neighbours, but their peaks of {one} and {other} differ by more than a factor of {ratio}."
        + UNIT_SLIP[0],
        "二者相邻，峰值却分别为 {one} 和 {other}，相差超过 {ratio} 倍。" + UNIT_SLIP[1],
    ),
    "crash.chest_like_belt": (
        "a chest deflection of {chest} fits a belt load of {belt}.",
        "胸部压缩量 {chest} 与肩带力 {belt} 相符。",
    ),
    "crash.chest_unlike_belt": (
        "a chest deflection of {chest} is too little for a belt load of {belt}." + UNIT_SLIP[0],
        "相对于肩带力 {belt}，胸部压缩量 {chest} 过小。" + UNIT_SLIP[1],
    ),
}

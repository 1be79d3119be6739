"""What is said while the dummies and the trolley are measured."""

WORDING = {
    "mpdb.seat_shared": (
        "seat {seat} is also given for the {other}. Set `seat` for both occupants; a default seat is not read twice.",
        "座位 {seat} 同时被指定给{other}。请为两名乘员分别设置 `seat`；默认座位不会被重复读取。",
    ),
    "mpdb.peak": ("{value} g at {time} ms", "{time} ms 时 {value} g"),
    "mpdb.head_peaks": (
        "the head passed {limit} g ({peaks}). Only the film tells a hard contact from the airbag (§{clause}).",
        "头部合成加速度超过 {limit} g（{peaks}）。是硬接触还是气囊接触须由录像判定（§{clause}）。",
    ),
    "mpdb.count_contacts": (
        "the head passed {limit} g ({peaks}). Count the hard contacts on the film and type hard_contacts.",
        "头部合成加速度超过 {limit} g（{peaks}）。请根据录像确定硬接触次数并填写 hard_contacts。",
    ),
    "mpdb.bottoming": (
        "possible airbag bottoming: the head is up to {value} g above the smoothed line from {start} to {end} ms. Check the film for unstable_airbag_contact (§{clause}).",
        "疑似气囊触底：{start} 至 {end} ms 头部加速度最多高出平滑值 {value} g。请查看录像判定是否为不稳定接触（§{clause}）。",
    ),
    "mpdb.iliac_drop": (
        "the iliac force {channel} drops by {value} kN within {within} ms at {time} ms. Check the film for submarining (§{clause}).",
        "髂骨力 {channel} 在 {time} ms 处 {within} ms 内下降 {value} kN。请查看录像判定是否下潜（§{clause}）。",
    ),
    "mpdb.no_impulse": (
        "the force does not reach {force} N, so there is no impulse.",
        "大腿力未达到 {force} N，无需计算冲量。",
    ),
    "mpdb.no_olc": (
        "channel {channel} ends before the virtual occupant has moved {travel} mm. Export a longer record.",
        "通道 {channel} 在虚拟假人移动 {travel} mm 之前已结束。请导出更长的记录。",
    ),
    "mpdb.impulse_unfinished": (
        "channel {channel} ends at {time} ms, before the force has fallen back. Export a longer record.",
        "通道 {channel} 在 {time} ms 结束，此时载荷尚未回落。请导出更长的记录。",
    ),
    "mpdb.crux": (
        "{channels} are the angles of a CRUX linkage, which is no IR-TRACC, so no deflection is computed from them. Map the lab's calculated deflections under `channels`, or type chest_deflection_mm.",
        "{channels} 是 CRUX 连杆的角度而非 IR-TRACC，无法据此计算压缩量。请在 `channels` 中映射实验室计算的位移，或填写 chest_deflection_mm。",
    ),
    "mpdb.crux_calculated": (
        "the ribs were measured with CRUX linkages, which are no IR-TRACCs. The lab's calculated deflections were rated.",
        "肋骨位移由 CRUX 连杆而非 IR-TRACC 测得。已按实验室计算的位移评价。",
    ),
    "mpdb.femur_curve": ("Femur force by cumulative duration", "大腿压缩力累积曲线"),
    "mpdb.neck_curve": ("Neck {load} by duration", "颈部{load}时间持续曲线"),
    "mpdb.trolley": ("trolley", "台车"),
    "mpdb.virtual_occupant": ("virtual occupant", "虚拟假人"),
    "mpdb.olc_speed": ("OLC {value} g: speed", "OLC {value} g：速度"),
    "mpdb.olc_change": ("OLC {value} g: change of speed", "OLC {value} g：速度变化量"),
}

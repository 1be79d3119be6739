"""The roles of dummies' and impactors' channels, for someone who has a workbook or only a folder."""

_SIDES = {"left": ("Left", "左"), "right": ("Right", "右")}
_LEVELS = {"upper": ("upper", "上"), "lower": ("lower", "下")}
_OF_A_RIB = {
    **{axis: (f"deflection {axis}", f"变形量 {axis}") for axis in "xyz"},
    "length": ("IR-TRACC length", " IR-TRACC 长度"),
    **{f"angle_{axis}": (f"IR-TRACC angle {axis}", f" IR-TRACC 转角 {axis}") for axis in "yz"},
}
_OF_A_TIBIA = {
    "fz": ("force Fz", "轴向力 Fz"),
    "mx": ("moment Mx", "弯矩 Mx"),
    "my": ("moment My", "弯矩 My"),
}


def _on_one_side(side: str, en: str, zh: str) -> dict[str, tuple[str, str]]:
    labels = {
        f"femur_{side}": (f"{en} femur force", f"{zh}大腿力"),
        f"knee_{side}": (f"{en} knee slider", f"{zh}膝滑动位移"),
        f"iliac_{side}": (f"{en} iliac force", f"{zh}髂骨力"),
    }
    for axis in "xyz":
        labels[f"foot_{side}_{axis}"] = (f"{en} foot acceleration {axis}", f"{zh}脚加速度 {axis}")
        labels[f"acetabulum_{side}_{axis}"] = (f"{en} acetabulum force {axis}", f"{zh}髋臼力 {axis}")
    for part, (what, what_zh) in _OF_A_RIB.items():
        labels[f"abdomen_{side}_{part}"] = (f"{en} abdomen {what}", f"{zh}腹部{what_zh}")
    for level, (height, height_zh) in _LEVELS.items():
        for part, (what, what_zh) in _OF_A_RIB.items():
            labels[f"chest_{side}_{level}_{part}"] = (
                f"{en} {height} chest {what}",
                f"{zh}{height_zh}胸部{what_zh}",
            )
        for part, (what, what_zh) in _OF_A_TIBIA.items():
            labels[f"tibia_{side}_{level}_{part}"] = (
                f"{en} {height} tibia {what}",
                f"{zh}{height_zh}胫骨{what_zh}",
            )
    return labels


_LABELS = {
    **{f"head_{axis}": (f"Head acceleration {axis}", f"头部加速度 {axis}") for axis in "xyz"},
    **{f"chest_{axis}": (f"Chest acceleration {axis}", f"胸部加速度 {axis}") for axis in "xyz"},
    **{role: both for side, names in _SIDES.items() for role, both in _on_one_side(side, *names).items()},
    "head_resultant": ("Resultant head acceleration", "头部合成加速度"),
    "neck_fx": ("Neck shear force Fx", "颈部剪切力 Fx"),
    "neck_fz": ("Neck axial force Fz", "颈部轴向力 Fz"),
    "neck_my": ("Neck moment My", "颈部弯矩 My"),
    "shoulder_belt": ("Shoulder belt force", "肩带力"),
    "chest_deflection": ("Chest deflection", "胸部变形量"),
    "chest_deflection_upper": ("Upper chest deflection", "上胸部变形量"),
    "chest_deflection_lower": ("Lower chest deflection", "下胸部变形量"),
    "trolley_x": ("Trolley acceleration x", "台车加速度 x"),
    "femur_upper": ("Upper femur moment", "股骨上部弯矩"),
    "femur_middle": ("Middle femur moment", "股骨中部弯矩"),
    "femur_lower": ("Lower femur moment", "股骨下部弯矩"),
    "tibia_upper": ("Upper tibia moment", "胫骨上部弯矩"),
    "tibia_middle_upper": ("Upper middle tibia moment", "胫骨中上部弯矩"),
    "tibia_middle_lower": ("Lower middle tibia moment", "胫骨中下部弯矩"),
    "tibia_lower": ("Lower tibia moment", "胫骨下部弯矩"),
    "mcl": ("MCL elongation", "MCL 伸长量"),
    "force_upper": ("Upper force", "上端力"),
    "force_lower": ("Lower force", "下端力"),
    "force_sum": ("Sum of forces", "两端合力"),
}

WORDING = {f"role.{role}": both for role, both in _LABELS.items()}

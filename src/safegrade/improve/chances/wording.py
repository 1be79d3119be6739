"""Wording of `chances`."""

WORDING = {
    "help.chances": ("The chance of each grade, given your scatter.", "根据给定的离散度，计算各等级的概率。"),
    "help.draws": ("How many tests to draw.", "抽样次数。"),
    "help.chances_seed": ("The same seed gives the same figures.", "相同的随机种子给出相同的结果。"),
    "error.no_scatter": (
        'No scatter is given, and there is no default. State your own standard deviations on the sheet “Scatter”, or under [scatter], such as "driver.chest_deflection_mm" = 2.0 or "head_tests.hic15" = "10%".',
        '未给出离散度，且没有默认值。请在“离散度”工作表或 [scatter] 中填写您自己的标准差，例如 "driver.chest_deflection_mm" = 2.0 或 "head_tests.hic15" = "10%"。',
    ),
    "error.cannot_scatter": (
        "{name} is no measured number, so it cannot scatter. Name a result, or a table's column of results.",
        "{name} 不是测量得到的数值，不能设置离散度。请填写某项试验结果，或表中的某列结果。",
    ),
    "error.draws": ("Give from {least} to {most} draws.", "抽样次数应为 {least} 至 {most}。"),
    "error.seed": ("Give a seed of 0 or more.", "随机种子应不小于 0。"),
    "chances.heading": ("The chance of each grade", "各等级的概率"),
    "chances.method": (
        "Scattered values: {values}, each normal around its rated value and taken as independent of all others. {draws} draws, seed {seed}.",
        "离散的数值共 {values} 个，均按以评价值为中心的正态分布抽样，并假定彼此独立。抽样 {draws} 次，随机种子 {seed}。",
    ),
    "chances.maybe_per_cent": (
        "The deviation of {name} is only {deviation}, in its own unit. If a share was meant, format the cell as text and type the % again.",
        "{name} 的标准差仅为 {deviation}（按其自身单位）。若本意是百分比，请将单元格设为文本格式后重新输入 %。",
    ),
    "chances.sampling_error": (
        "The sampling error is at most ±{error} percentage points (95 %).",
        "抽样误差不超过 ±{error} 个百分点（95 % 置信度）。",
    ),
    "chances.missing": (
        "Data is missing ({missing}), so a chance may be a range: from the draws that assure a grade to those that allow it.",
        "有 {missing} 项数据缺失，因此概率可能是区间：下限为确保达到该等级的比例，上限为可能得到该等级的比例。",
    ),
    "chances.nothing_to_scatter": (
        "{name} has no value here, so its scatter changes nothing.",
        "{name} 在此没有数值，其离散度不起作用。",
    ),
    "chances.drivers": ("What drives the risk", "风险的主要来源"),
    "chances.driver": (
        "{name}: {value} ± {deviation} {unit}. The grade differs in {low} % of its lowest fifth of draws, and {high} % of its highest.",
        "{name}：{value} ± {deviation} {unit}。在其最低的五分之一抽样中等级改变的比例为 {low} %，最高的五分之一中为 {high} %。",
    ),
    "chances.no_driver": ("No single value stands out.", "没有哪个数值的影响特别突出。"),
    "chances.items": ("Items that can change", "可能变化的项目"),
}

"""Wording of `improve` and `compare`."""

WORDING = {
    "help.improve": ("The fewest changes that reach a grade.", "给出达到某一等级所需的最少改动。"),
    "help.to": ("The grade to reach; the next one if not given.", "目标等级；默认为上一等级。"),
    "help.compare": ("What differs between two assessments.", "比较两份评价文件的差异。"),
    "help.first": ("The assessment to compare with.", "作为基准的评价文件。"),
    "help.second": ("The assessment whose changes are shown.", "与基准比较的评价文件。"),
    "help.comparison": ("Also write the comparison as .html.", "同时将比较结果写为 .html 文件。"),
    "change.of": ("{whole}, {part}", "{whole}·{part}"),
    "change.at_most": ("{before} → at most {after} {unit}", "{before} → 不大于 {after} {unit}"),
    "change.below": ("{before} → below {after} {unit}", "{before} → 小于 {after} {unit}"),
    "change.at_least": ("{before} → at least {after} {unit}", "{before} → 不小于 {after} {unit}"),
    "change.becomes": ("{before} → {after}", "{before} → {after}"),
    "change.impact": ("impact speed", "碰撞速度"),
    "change.relative": ("relative impact speed", "相对碰撞速度"),
    "change.avoid": ("contact → avoid the target", "发生碰撞 → 避免碰撞"),
    "change.run_and_avoid": ("skipped → run it and avoid the target", "未试验 → 进行试验并避免碰撞"),
    "advice.heading": ("The way to {target}", "如何达到 {target}"),
    "advice.reached": ("Grade {target} is already assured.", "已确保达到 {target} 等级。"),
    "advice.reachable": (
        "To reach {target}, changes needed: {count}",
        "达到 {target} 等级需要 {count} 项改动",
    ),
    "advice.depends_on_missing": (
        "{target} depends on missing data ({missing}). If that turns out at its best, changes needed: {count}",
        "能否达到 {target} 取决于缺失数据（{missing} 项）。若缺失数据均为最好结果，需要 {count} 项改动",
    ),
    "advice.depends_on_missing_only": (
        "{target} depends on missing data ({missing}). No change to what was measured assures it, and none is needed if that data turns out at its best.",
        "能否达到 {target} 取决于缺失数据（{missing} 项）。仅改动已有测量值无法确保达到；若缺失数据均为最好结果，则无需改动。",
    ),
    "advice.out_of_reach": (
        "{target} is out of reach: no change to the measured values and findings gets there. Default points, equipment not fitted, readings and validity stay as they are.",
        "无法达到 {target}：无论如何改动测量值和检查结论均不能达到。默认点、未配置的系统、条文解读和试验有效性不在改动之列。",
    ),
    "advice.despite_missing": (
        "This holds however the missing data ({missing}) turns out. With that data, fewer changes or none may do.",
        "无论缺失数据（{missing} 项）结果如何，此方案均成立；补齐数据后，所需改动可能更少，甚至无需改动。",
    ),
    "advice.smallest": (
        "Proven minimal: no plan has fewer changes, and none with as many is smaller.",
        "已证明最优：不存在改动更少的方案；改动数相同时，此方案幅度最小。",
    ),
    "advice.fewest": (
        "Proven minimal in number: no plan has fewer changes. One with as many may be slightly smaller.",
        "已证明改动数最少；改动数相同的方案中，可能存在幅度略小者。",
    ),
    "advice.unproven": (
        "Not proven minimal: a plan with fewer changes may exist.",
        "未能证明最优：可能存在改动更少的方案。",
    ),
    "advice.unrun": (
        "The conditions that were run cannot get there, so the plan includes skipped ones.",
        "仅靠已试验的工况无法达到，因此方案包含未试验的工况。",
    ),
    "advice.factor": (
        "The plan moves the correction factor from {before} to {after}. An official test draws its verification points anew.",
        "此方案使修正系数由 {before} 变为 {after}；正式试验会重新抽取验证点。",
    ),
    "advice.commonest": (
        "The structure takes its points' commonest grade, so rate it again if a point improves by more than is asked.",
        "车辆结构取各测量点中最多的等级；若某点的改善超出所列幅度，请重新评价。",
    ),
    "advice.checked": (
        "Checked by rating the changed assessment: {grade}, {score}.",
        "已对改动后的评价文件重新评价：{grade}，{score}。",
    ),
    "advice.warnings": (
        "This rating has warnings ({count}); `safegrade rate` lists them.",
        "此评价有 {count} 条警告；可用 `safegrade rate` 查看。",
    ),
    "advice.points": ("{score} of {most} points", "{score} 分（满分 {most}）"),
    "advice.demerits": ("{score} demerits", "缺陷分 {score}"),
    "advice.with_clause": ("{text} (§{clause})", "{text}（§{clause}）"),
    "advice.fragile": ("Fragile results", "临界结果"),
    "advice.fragile_line": (
        "{name}: {value} is {share} % from the limit of {limit}; past it the grade is {grade} (§{clause})",
        "{name}：{value}，距限值 {limit} 仅 {share} %；越过后等级为 {grade}（§{clause}）",
    ),
    "advice.none_fragile": (
        "None: no single value near a limit would lower the grade by crossing it.",
        "无：接近限值的数值，单独越限均不会降低等级。",
    ),
    "compare.title": ("Comparison", "评价结果比较"),
    "compare.changes": ("What changed", "变化项"),
    "compare.effect": ("Effect", "影响"),
    "compare.legend": (
        "Effect: B minus A, in the units of the final score; a sum includes the effects of its parts. ? means that data is missing.",
        "影响：B 减 A，按总分的单位计；合计项包含其下各项的影响。? 表示数据缺失。",
    ),
    "compare.same": ("No item differs.", "所有项目均相同。"),
    "compare.setting": ("{name} differs: {a} in A, {b} in B.", "{name} 不同：A 为 {a}，B 为 {b}。"),
    "compare.missing": (
        "{side} is incomplete (missing: {count}); `safegrade rate` lists what it lacks.",
        "{side} 不完整（缺失 {count} 项）；可用 `safegrade rate` 查看。",
    ),
    "compare.warnings": (
        "{side} has warnings ({count}); `safegrade rate` lists them.",
        "{side} 有 {count} 条警告；可用 `safegrade rate` 查看。",
    ),
    "compare.other_protocol": (
        "This assessment is for {found} and the first for {wanted}. Compare two of one protocol.",
        "此评价文件适用 {found}，而第一份适用 {wanted}。请比较同一规程的两份文件。",
    ),
    "compare.needs_two": (
        "Give a second assessment, or another edition with --protocol.",
        "请给出第二个评价文件，或用 --protocol 指定另一版本。",
    ),
    "compare.editions": ("A is rated by {a}, and B by {b}.", "A 按 {a} 评价，B 按 {b} 评价。"),
    "help.by": (
        "Prefer the fewest changes (the default), or the smallest in sum.",
        "优先改动项最少（fewest，默认），或改动幅度之和最小（smallest）。",
    ),
    "help.lock": (
        "An input key or item id that must not change. May be repeated.",
        "不得改动的输入键名或项目编号；可重复使用。",
    ),
    "advice.least_size": (
        "Proven smallest: no plan has a smaller summed size.",
        "已证明幅度最小：不存在改动幅度之和更小的方案。",
    ),
    "advice.least_size_unproven": (
        "The smallest plan that was found; a slightly smaller one may exist.",
        "这是已找到的幅度最小的方案；可能存在幅度略小者。",
    ),
    "advice.by_fewest": ("With the fewest changes", "改动项最少的方案"),
    "advice.by_smallest": ("With the smallest changes", "改动幅度最小的方案"),
    "advice.locked": ("Locked, and so left as it is: {names}", "已锁定，保持不变：{names}"),
    "advice.break_even_line": (
        "{name}: {value} is {share} % from the break-even value of {limit}; past it the grade is {grade} (§{clause})",
        "{name}：{value}，距等级临界值 {limit} 仅 {share} %；越过后等级为 {grade}（§{clause}）",
    ),
    "error.unknown_lock": (
        '"{name}" is no input key or item id, so it cannot be locked. safegrade protocols lists the ids.',
        "“{name}”不是输入键名或项目编号，无法锁定。可用 safegrade protocols 查看项目编号。",
    ),
    "error.unknown_lock_near": (
        '"{name}" is no input key or item id, so it cannot be locked. Did you mean {near}?',
        "“{name}”不是输入键名或项目编号，无法锁定。是否想写 {near}？",
    ),
}

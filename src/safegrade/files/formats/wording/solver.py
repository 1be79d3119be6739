"""Results of LS-DYNA and esmini."""

WORDING = {
    "field.solver_units": ("Solver units", "求解器单位制"),
    "hint.solver_units": ("For LS-DYNA results: length, time, mass", "用于 LS-DYNA 结果：长度-时间-质量"),
    "word.mm-ms-kg": ("mm-ms-kg", "毫米-毫秒-千克"),
    "word.mm-s-t": ("mm-s-t", "毫米-秒-吨"),
    "word.mm-ms-g": ("mm-ms-g", "毫米-毫秒-克"),
    "word.m-s-kg": ("m-s-kg", "米-秒-千克"),
    "error.no_solver_units": (
        "LS-DYNA files state no units. Give the model's length, time and mass as `solver_units` at the top of the assessment, or with --solver-units for inspect: one of {options}.",
        "LS-DYNA 文件不含单位。请在评估文件顶层的 `solver_units`（求解器单位制）中注明模型的长度-时间-质量单位，使用 inspect 时用 --solver-units 指定；可选：{options}。",
    ),
    "solver.error_termination": (
        "the job ended with an error, as {name} says, so its values are missing. Run it again.",
        "{name} 显示该算例因错误终止，其结果按缺失处理。请重新计算。",
    ),
    "solver.unfinished": (
        "the job was stopped or is still running ({name} tells of no normal termination), so its values are missing. Run it to its end.",
        "该算例被中止或仍在计算（{name} 中没有正常结束的记录），其结果按缺失处理。请计算至结束。",
    ),
    "solver.cut": (
        "{name} breaks off, as when a job is killed or a copy is cut short, so its values are missing. Run or copy it again.",
        "{name} 不完整，疑为算例被中止或文件未复制完，其结果按缺失处理。请重新计算或复制。",
    ),
    "solver.empty": (
        "the job wrote none of the databases that are read, so its values are missing. Ask for them, as with *DATABASE_NODOUT and *DATABASE_HISTORY_NODE.",
        "该算例没有输出可读取的结果，按缺失处理。请设置输出，如 *DATABASE_NODOUT 和 *DATABASE_HISTORY_NODE。",
    ),
    "solver.global_axes": (
        "LS-DYNA writes nodal accelerations in global axes unless the model gives the node an accelerometer or a local system. A resultant is the same in both; a single axis is not.",
        "除非模型为节点定义了加速度计或局部坐标系，LS-DYNA 输出的节点加速度均在全局坐标系下。合成值不受影响，单轴分量则不同。",
    ),
    "solver.aliasing": (
        "Nodal accelerations were written every {step} ms. Faster vibration then aliases, and no filter takes it out afterwards. Write them every {fine} ms or finer, and have them averaged (IACCOP = 1 in *CONTROL_OUTPUT).",
        "节点加速度每 {step} ms 输出一次，更高频的振动会产生混叠，事后滤波无法消除。请将输出间隔设为 {fine} ms 或更小，并启用平均（*CONTROL_OUTPUT 中 IACCOP = 1）。",
    ),
    "error.bad_esmini": (
        "This esmini log lacks the time, or an entity's name, speed, position or heading. Write it again with --csv_logger.",
        "该 esmini 记录缺少时间，或缺少实体的名称、速度、位置、航向。请用 --csv_logger 重新生成。",
    ),
    "esmini.no_target": (
        "it is not clear which of {names} is the target. Name that entity Target in the scenario.",
        "无法确定 {names} 中哪个是目标物。请在场景中将其命名为 Target。",
    ),
}

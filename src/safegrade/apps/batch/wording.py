"""Wording of `batch`."""

WORDING = {
    "help.batch": ("Rate many assessments or recordings into one table.", "批量评价，结果汇总为一张表。"),
    "help.paths": (
        "Assessments, folders to search, or patterns such as runs/*.toml. With --template, recordings.",
        "评价文件、要搜索的文件夹，或 runs/*.toml 之类的通配符。使用 --template 时为记录文件。",
    ),
    "help.table": ("The .csv or .xlsx file to write.", "要生成的 .csv 或 .xlsx 文件。"),
    "help.template": (
        "Rate this assessment once with each recording.",
        "以此评价文件为模板，逐个评价各记录。",
    ),
    "help.jobs": (
        "How many to rate at once; one for each core by default.",
        "同时评价的数量；默认每个核心一个。",
    ),
    "help.scheduler": ("Rate on the Dask cluster at this address.", "在此地址的 Dask 集群上评价。"),
    "help.resume": (
        "Keep the finished rows of an interrupted run (the default), or start again.",
        "沿用中断前已完成的行（默认），或重新开始。",
    ),
    "batch.sheet": ("Study (unofficial)", "批量评价（非官方）"),
    "batch.rating": ("Rating", "正在评价"),
    "batch.summary": (
        "Rated: {rated} (incomplete: {incomplete}, with warnings: {warned}). Failed: {failed}.",
        "已评价 {rated} 个（数据不全 {incomplete} 个，有警告 {warned} 个）；失败 {failed} 个。",
    ),
    "batch.strays": (
        "Left out as reports or plain tables: {count}, such as {names}.",
        "已略过 {count} 个报告或普通表格，例如 {names}。",
    ),
    "batch.resumed": (
        "Resuming. Rows kept, because their files are unchanged: {count}.",
        "继续上次的运行：{count} 行的文件未变，予以沿用。",
    ),
    "batch.interrupted": (
        "Interrupted after {count} of {total}. The finished rows are kept; the same command resumes.",
        "已中断（完成 {count}/{total}）。已完成的行已保留，再次运行同一命令即可继续。",
    ),
    "batch.not_yet": (
        "Not rated: the run was interrupted. The same command resumes it.",
        "尚未评价：运行已中断。再次运行同一命令即可继续。",
    ),
    "batch.more": (
        "{count} more; `safegrade rate` lists all.",
        "另有 {count} 条，可用 `safegrade rate` 查看全部。",
    ),
    "batch.overridden": (
        "The template's typed values win over every recording for: {ids}. Take them out to have them measured.",
        "以下项目采用模板中填写的数值，而非各记录的测量值：{ids}。如需测量，请从模板中删除这些数值。",
    ),
    "batch.no_mark": (
        'The template does not say where each recording goes. Start a path with {mark}, as in folder = "{mark}".',
        '模板未指明各记录的位置。请让某个路径以 {mark} 开头，例如 folder = "{mark}"。',
    ),
    "batch.unused": (
        "The template read nothing from this. Check that it is a recording, and that the template's patterns and blocks use it.",
        "模板未从中读取任何数据。请确认它是记录文件，且模板中的文件名模式和各部分确实引用了它。",
    ),
    "batch.nothing": (
        "There is nothing to rate in: {paths}. Give .toml, .json or .xlsx assessments, or recordings with --template.",
        "以下路径中没有可评价的内容：{paths}。请提供 .toml、.json 或 .xlsx 评价文件，或用 --template 评价记录文件。",
    ),
    "batch.no_file": (
        "Nothing to rate was found here. Check the path; on a cluster, every worker has to see it too.",
        "此处没有可评价的内容。请检查路径；使用集群时，每个工作节点也须能访问该路径。",
    ),
    "batch.jobs": ("Give a number from 1 to {most}.", "请给出 1 至 {most} 之间的整数。"),
    "batch.other_file": (
        "It exists and is not a table from `batch`, so it was left as it is. Choose another name.",
        "已存在且不是 `batch` 生成的表格，未作改动。请换一个名称。",
    ),
    "batch.too_big": (
        "The table is larger than an Excel sheet. Write a .csv file.",
        "表格超出 Excel 工作表的容量。请改为生成 .csv 文件。",
    ),
    "batch.busy": (
        "Another run is writing this table. Wait for it, or choose another name.",
        "另一个批量任务正在生成此表格。请等待其结束，或换一个名称。",
    ),
    "batch.bad_journal": (
        "This record of an earlier run is damaged. Delete it to start again.",
        "上次运行的记录已损坏。删除该文件即可重新开始。",
    ),
    "batch.died": (
        "The worker process died while rating this, perhaps for lack of memory. Try it alone with `safegrade rate`.",
        "评价此项时工作进程意外终止，可能是内存不足。请用 `safegrade rate` 单独评价。",
    ),
    "batch.fault": (
        "safegrade failed on this ({cause}). Please report it, with the file.",
        "safegrade 处理此项时出错（{cause}）。请连同文件一起反馈。",
    ),
    "batch.cluster_fault": (
        "The cluster could not run this ({cause}). Check that its workers have safegrade installed.",
        "集群无法运行此项（{cause}）。请确认各工作节点已安装 safegrade。",
    ),
    "batch.other_version": (
        "The worker has safegrade {theirs}, and this computer {ours}. Install the same version on both.",
        "工作节点的 safegrade 版本为 {theirs}，本机为 {ours}。请安装相同版本。",
    ),
    "batch.no_scheduler": (
        "The Dask scheduler at {address} does not answer ({cause}). Check it and run the command again; finished rows are kept.",
        "{address} 处的 Dask 调度器没有响应（{cause}）。请检查后再次运行命令；已完成的行会保留。",
    ),
    "batch.no_workers": (
        "The cluster has no workers yet. Waiting for one; Ctrl+C stops.",
        "集群尚无工作节点，正在等待；按 Ctrl+C 停止。",
    ),
}

"""The BenchExec tool-info module of halts. docs/competitions.md says how to use it."""

from benchexec import result
from benchexec.tools.template import BaseTool2, UnsupportedFeatureException

TARGETS: dict[str, str] = {"ILP32": "i386", "LP64": "x86_64"}
ANSWERS: dict[str, str] = {
    "true": result.RESULT_TRUE_PROP,
    "false(termination)": result.RESULT_FALSE_TERMINATION,
    "false(no-overflow)": result.RESULT_FALSE_OVERFLOW,
    "false(valid-deref)": result.RESULT_FALSE_DEREF,
    "false(valid-free)": result.RESULT_FALSE_FREE,
    "false(valid-memtrack)": result.RESULT_FALSE_MEMTRACK,
    "false(valid-memcleanup)": result.RESULT_FALSE_MEMCLEANUP,
    "unknown": result.RESULT_UNKNOWN,
}


class Tool(BaseTool2):
    def name(self) -> str:
        return "halts"

    def executable(self, tool_locator: BaseTool2.ToolLocator) -> str:
        return tool_locator.find_executable("halts")

    def version(self, executable: str) -> str:
        return self._version_from_tool(executable).split()[1]

    def cmdline(self, executable: str, options: list[str], task: BaseTool2.Task,
                rlimits: BaseTool2.ResourceLimits) -> list[str]:
        command = [executable, "--format", "svcomp", "--witness", "witness.graphml"]
        if task.property_file:
            command += ["--property", task.property_file]
        model = (task.options or {}).get("data_model")
        if model in TARGETS:
            command += ["--target", TARGETS[model]]
        elif model:
            raise UnsupportedFeatureException(f"halts does not know the data model {model}")
        if seconds := rlimits.walltime or rlimits.cputime:
            command += ["--timeout", f"{max(seconds - 1, 1)}s"]
        if rlimits.memory:
            command += ["--memory-limit", f"{max(rlimits.memory * 3 // 4 >> 20, 1)}MB"]
        return [*command, *options, *task.input_files]

    def determine_result(self, run: BaseTool2.Run) -> str:
        answers = (ANSWERS[line.strip()] for line in run.output if line.strip() in ANSWERS)
        return next(answers, result.RESULT_ERROR)

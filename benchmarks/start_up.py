"""Time whole commands, first with an empty cache and then repeated."""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

COMMANDS = ["compile kpr5", "simulate kpr5 --engine endpoint --seed 1"]
PROGRAM = Path(sys.executable).with_name("crn-adm")
ROUNDS = 5


def processor_seconds(command: str, folder: str) -> float:
    env = os.environ | {"CRN_ADM_CACHE": str(Path(folder, "cache"))}
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(
        [PROGRAM, *command.split()], cwd=folder, env=env, check=True, capture_output=True
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    print("| Command | First (s) | Repeated (s) |\n|---|--:|--:|")
    for command in COMMANDS:
        with tempfile.TemporaryDirectory() as folder:
            first, *repeated = (processor_seconds(command, folder) for _ in range(1 + ROUNDS))
        print(f"| `{command}` | {first:.2f} | {statistics.median(repeated):.2f} |", flush=True)


if __name__ == "__main__":
    main()

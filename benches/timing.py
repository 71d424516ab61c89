"""Times whole processes in turns, from a cached file to /dev/null, and prints how they compare."""

import os
import random
import shutil
import statistics
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

# A job that has had this many seconds sits out the remaining rounds.
ALLOWANCE = 2.0


@dataclass(frozen=True)
class Job:
    label: str
    command: tuple[str, ...]
    stdin: Path = Path(os.devnull)
    # The value of ESCGEN_KERNEL.
    kernel: str = ""
    statuses: tuple[int, ...] = (0,)
    # What its time is multiplied by, to make it comparable with the others.
    scale: float = 1.0

    def time(self) -> float | None:
        """The seconds that one run takes, or None if it fails."""
        program = shutil.which(self.command[0]) or self.command[0]
        streams = [(0, self.stdin, os.O_RDONLY), (1, os.devnull, os.O_WRONLY), (2, os.devnull, os.O_WRONLY)]
        actions = [(os.POSIX_SPAWN_OPEN, number, str(path), flags, 0) for number, path, flags in streams]
        environment = {**os.environ, "ESCGEN_KERNEL": self.kernel}
        start = time.perf_counter()
        _, status = os.waitpid(os.posix_spawn(program, self.command, environment, file_actions=actions), 0)
        seconds = time.perf_counter() - start
        return seconds if os.waitstatus_to_exitcode(status) in self.statuses else None


@dataclass(frozen=True)
class Bench:
    program: str
    # Another escgen, to time beside it.
    baseline: str | None
    rounds: int

    def escgen(self, arguments: str, stdin: Path, kernel: str = "") -> Job:
        label = f"{arguments} ({kernel})" if kernel else arguments
        return Job(label, (self.program, *arguments.split()), stdin, kernel)

    def compare(self, title: str, ours: Sequence[Job], theirs: Sequence[Job], shown: Sequence[Job] = ()) -> None:
        """Prints each job's median, and its speed relative to the best of `theirs`."""
        jobs = [job for job in [*ours, *theirs, *shown] if shutil.which(job.command[0])]
        twins = {
            job: replace(job, command=(self.baseline, *job.command[1:]))
            for job in jobs
            if self.baseline and job.command[0] == self.program
        }
        medians = self.medians([*jobs, *twins.values()])
        for job in jobs:
            if job not in medians:
                raise SystemExit(f"failed: {' '.join(job.command)} < {job.stdin}")
        references = [job for job in theirs if job in medians]
        best = min(medians[job] for job in references or jobs)
        print(f"\n{title}" + ("" if references else " (no peer is installed)"))
        for job in jobs:
            seconds, size = medians[job], job.stdin.stat().st_size
            speed = f"{size * job.scale / seconds / 1e9:6.2f} GB/s" if size > 1 << 20 else ""
            before = f"  baseline {best / medians[twins[job]]:.2f}x" if twins.get(job) in medians else ""
            print(f"  {job.label:<44}{seconds * 1e3:10.2f} ms{best / seconds:8.2f}x  {speed}{before}", flush=True)

    def medians(self, jobs: Sequence[Job]) -> dict[Job, float]:
        """The scaled median of each job that doesn't fail."""
        times: dict[Job, list[float]] = {job: [] for job in jobs}
        # A job is faster or slower for what ran just before it, so each round has another order.
        shuffler = random.Random(0)
        for _ in range(self.rounds):
            due = [job for job in times if sum(times[job]) < ALLOWANCE]
            for job in shuffler.sample(due, len(due)):
                if (seconds := job.time()) is None:
                    del times[job]
                else:
                    times[job].append(seconds)
        return {job: statistics.median(seconds) * job.scale for job, seconds in times.items()}

"""The `programs` section of lua/bench/all: whole programs, as LuaJIT's time over ours.

The method is fixed. Do not change it, or the size of a round, to meet a figure.

A program does its work in rounds, and prints a checksum after each. The rounds of a cycle of 20 differ, and every cycle
is the same. Each engine runs a program once, in a process of its own, with no JVM flag but the one under test. A round
is timed from outside, by when its line arrives, on a clock that starts before the process does. Every checksum must be
the one that `luajit` printed for that round.

A steady pace is the mean time of a cycle, over the fewest whole cycles that last two seconds, starting with the first
round that begins after ten seconds. `luajit -joff` has nothing to warm up, so it waits one second instead of ten.

    After ten seconds   The steady pace of the faster of `luajit` and `luajit -joff`, over ours.
    Five-second run     The time from the start of the process to the end of the round in which `luajit` passed five
                        seconds: its time over ours.
    First second        The same, to the end of the round in which `luajit` passed one second.
    Interpreters        The steady pace of `luajit -joff` over that of our `-joff`.
    C1 only, -joff      Our five-second run with -XX:TieredStopAtLevel=1 or with -joff, over our default's. Below 1, the
                        default is the slower. A run with -joff stops once it has a steady pace and has taken longer
                        than the default's; its remaining rounds are counted at that pace.

The held-back programs show whether a gain is general. Do not profile them or tune for them.
"""
import bisect
import shlex
import statistics
import subprocess
import sys
import time
from pathlib import Path

FOLDER = Path(__file__).resolve().parent / "programs"
PROGRAMS = ["mrrescue", "pax", "luacheck", "ldoc", "markdown", "cavern", "colony"]
HELD_BACK = ["minetest", "uri"]

CYCLE = 20  # As in programs/support.lua.
WARM_UP_SECONDS = 10
STEADY_SECONDS = 2

# Each column's title, the target for its geometric mean, and the target for its lowest.
COLUMNS = [
    ("After ten seconds", 1.6, 0.8),
    ("Five-second run", 1.0, 0.6),
    ("First second", 0.55, 0.35),
    ("Interpreters", 0.4, 0.25),
    ("C1 only over default", None, 1),
    ("-joff over default", None, 1),
]


class Failure(SystemExit):
    """A process printed a wrong checksum, or ended before it had run enough rounds."""


class Run:
    """One process. ends[n] is the time at which it finished round n, and ends[0] is its start."""

    def __init__(self, command, program, is_enough, expected=None):
        """Runs until is_enough(self). Checksums must match the first cycle of the run `expected`, or of this one."""
        self.ends, self.checksums = [0.0], []
        words = [*command, str(FOLDER / "run.lua"), program, "1e9"]
        start = time.perf_counter()
        with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
            try:
                for line in process.stdout:
                    self.ends.append(time.perf_counter() - start)
                    self.checksums.append(line)
                    if line != (expected or self).checksums[(self.rounds - 1) % CYCLE]:
                        raise Failure(f"{program}: wrong checksum in round {self.rounds} from {shlex.join(command)}")
                    if is_enough(self):
                        return
            finally:
                process.kill()
        raise Failure(f"{program}: {shlex.join(command)} failed in round {self.rounds + 1}")

    @property
    def rounds(self):
        return len(self.ends) - 1

    def round_at(self, seconds):
        """The round during which the clock passed `seconds`."""
        return bisect.bisect_left(self.ends, seconds)

    def pace(self, warm_up=WARM_UP_SECONDS):
        """The steady seconds a cycle, or None if the run is still too short."""
        first = self.round_at(warm_up)
        for last in range(first + CYCLE, len(self.ends), CYCLE):
            seconds = self.ends[last] - self.ends[first]
            if seconds >= STEADY_SECONDS:
                return seconds * CYCLE / (last - first)
        return None

    def time_for(self, rounds):
        if rounds <= self.rounds:
            return self.ends[rounds]
        return self.ends[-1] + (rounds - self.rounds) * self.pace() / CYCLE


def run_luajit(program, is_enough, retries=3):
    """Debian 12's LuaJIT now and then crashes in code that it has compiled, on minetest about one run in ten. On
    pax, its cycles sometimes disagree with one another. Our own engine gets no second try."""
    for _ in range(retries):
        try:
            return Run(["luajit"], program, is_enough)
        except Failure as failure:
            print(f"{failure}; trying again", file=sys.stderr)
    return Run(["luajit"], program, is_enough)


def measure(program, engine):
    """The figures of COLUMNS. `engine` is a java command, as a list of words."""
    luajit = run_luajit(program, Run.pace)
    first_second, five_seconds = luajit.round_at(1), luajit.round_at(5)
    their_interpreter = Run(["luajit", "-joff"], program, lambda run: run.pace(1), luajit).pace(1)
    ours = Run(engine, program, lambda run: run.rounds >= five_seconds and run.pace(), luajit)
    default = ours.time_for(five_seconds)
    c1_only = [engine[0], "-XX:TieredStopAtLevel=1", *engine[1:]]
    c1 = Run(c1_only, program, lambda run: run.rounds >= five_seconds, luajit)
    interpreter = Run([*engine, "-joff"], program, lambda run: run.ends[-1] > default and run.pace(), luajit)
    return [
        min(luajit.pace(), their_interpreter) / ours.pace(),
        luajit.time_for(five_seconds) / default,
        luajit.time_for(first_second) / ours.time_for(first_second),
        their_interpreter / interpreter.pace(),
        c1.time_for(five_seconds) / default,
        interpreter.time_for(five_seconds) / default,
    ]


def prepare():
    subprocess.run([FOLDER / "prepare"], check=True)


def rows(programs, engine):
    """Yields each program's row as it is measured, and then the summary."""
    figures = []
    for program in programs:
        figures.append(measure(program, engine))
        yield [program, *figures[-1]]
    _, mean_targets, lowest_targets = zip(*COLUMNS)
    yield ["geometric mean", *map(statistics.geometric_mean, zip(*figures))]
    yield ["its target", *(target or "" for target in mean_targets)]
    yield ["lowest", *map(min, zip(*figures))]
    yield ["its target", *lowest_targets]


def check(programs, engine):
    """Compares the checksums of a cycle and a round, and times nothing."""
    for program in programs:
        luajit = run_luajit(program, lambda run: run.rounds > CYCLE)
        Run(engine, program, lambda run: run.rounds > CYCLE, luajit)
        print(f"{program}: the checksums agree", flush=True)

"""The `frames` section of lua/bench/all: a wide mod in a game's frame.

The game calls the mod's `update` 60 times a second, and times each call. Ours is a sandboxed mod with the default
limits, in a new JVM with no flags; LuaJIT has no sandbox. Each plays for a minute. Ours then has one file changed, is
reloaded and plays a new game for five seconds, and last a second mod is loaded from the same files and does the same.
The checksum after every second of every game must be LuaJIT's.

Seconds are the game's, of 60 frames each, so that both engines are timed on the same frames.
The steady frame is the median of seconds 10 to 60. After the reload, and in the second mod, the median frame should be
within 1.5 times that from the end of the first second.
"""
import math
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
HOST = ROOT / "src" / "bench" / "java" / "dev" / "mathsies" / "bench" / "PacedMod.java"

RATE = 60
FIRST_SPANS = [(0, 2), (2, 10), (10, 60)]
LATER_SPANS = [(0, 1), (1, 2), (2, 5)]
TARGET = 1.5
COLUMNS = ["Seconds", "Median, ms", "99th percentile", "LuaJIT's median", "LuaJIT's 99th percentile",
           "Median over steady", "Target"]

# The file that is changed in each mod.
EDITED = {"colony": "units/Harvester.lua", "cavern": "main.lua"}


def play(command):
    """For each game that the command plays: the milliseconds of its frames, and its checksum after each second."""
    lines = subprocess.check_output(command, text=True).splitlines()
    numbers = [[float(word) for word in line.split()] for line in lines]
    return list(zip(numbers[0::2], numbers[1::2]))


def percentiles(millis, span):
    """The median and the 99th percentile, by nearest rank."""
    frames = sorted(millis[span[0] * RATE:span[1] * RATE])
    return [frames[math.ceil(len(frames) * share) - 1] for share in (0.5, 0.99)]


def games(mod, java, jar, seconds, later_seconds):
    """LuaJIT's frames, and those of our three games."""
    folder = ROOT / "target" / "programs" / "mods" / mod
    [(luajit, expected)] = play(["luajit", HERE / "programs" / "paced.lua", folder, str(seconds)])
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(folder, Path(scratch) / mod)
        subprocess.run(["javac", "--release", "17", "-cp", jar, "-d", scratch, HOST], check=True)
        ours = play([java, "-cp", os.pathsep.join([str(jar), scratch]), "dev.mathsies.bench.PacedMod",
                     copy, EDITED[mod], str(seconds), str(later_seconds)])
    if any(checksums != expected[:len(checksums)] for _, checksums in ours):
        sys.exit(f"{mod}: wrong checksum")
    return luajit, *(millis for millis, _ in ours)


def rows(mod, java, jar):
    luajit, first, reloaded, second = games(mod, java, jar, FIRST_SPANS[-1][1], LATER_SPANS[-1][1])
    steady, _ = percentiles(first, FIRST_SPANS[-1])
    for span in FIRST_SPANS:
        ours = percentiles(first, span)
        yield ["first", "%d to %d" % span, *ours, *percentiles(luajit, span), ours[0] / steady, ""]
    for name, millis in ("after a reload", reloaded), ("second mod", second):
        for span in LATER_SPANS:
            ours = percentiles(millis, span)
            yield [name, "%d to %d" % span, *ours, "", "", ours[0] / steady, TARGET if span[0] else ""]


def check(mod, java, jar):
    """Compares the checksums of games of one second."""
    games(mod, java, jar, 1, 1)
    print(f"{mod}: the checksums agree", flush=True)

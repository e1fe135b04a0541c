// The parts of the cocotb test that are the same for every run.

export const PROLOGUE = `\
"""The tests of a chip, for cocotb 2. To play them in Icarus Verilog, or in the simulator that SIM names:

    python THIS_FILE RUN/design.v RUN/cells.v

Leave out cells.v if the run has none. The exit status is 0 if every response is right. "tauforge diagnose" reads
the output. TAUFORGE_MISMATCHES=N prints only the first N mismatches.

In a cocotb flow of your own, this is the test module and the design is the top level. If the design has
bidirectional pins, or ports with escaped names, cocotb can reach them only through a harness. Add that to the
sources, and make tauforge_harness the top level:

    python THIS_FILE --harness > harness.v
"""

import base64
import os
import shutil
import subprocess
import sys
import tempfile

import cocotb
from cocotb.triggers import Timer
from cocotb.types import LogicArray
from cocotb_tools.runner import get_results, get_runner`;

export const PLAYER = `\
# What the pins are given while the clocks are low, and while they are high.
RESTING = str.maketrans("PLH", "0ZZ")
PULSED = str.maketrans("PLH", "1ZZ")


def cycles():
    """Each cycle's values and pauses. 0 and 1 drive a pin, P pulses it, X is free, L and H compare, Z releases."""
    bits = (byte >> bit & 1 for byte in base64.b64decode(TABLE) for bit in range(8))

    def take(width):
        return sum(next(bits) << bit for bit in range(width))

    layouts = [layout.split() for layout in LAYOUTS]
    left = CYCLES
    while left:
        alphabets, pauses, count = layouts[take(LAYOUT_BITS)], PAUSES[take(WAVEFORM_BITS)], take(COUNT_BITS) + 1
        values = [alphabet[0] for alphabet in alphabets]
        stored = [(pin, each, (len(each) - 1).bit_length()) for pin, each in enumerate(alphabets) if len(each) > 1]
        for _ in range(count):
            for pin, alphabet, width in stored:
                values[pin] = alphabet[take(width)]
            yield "".join(values), pauses
        left -= count


class Harness:
    """The pins, through the two vectors of tauforge_harness."""

    def __init__(self, dut):
        self.dut = dut

    def drive(self, levels):
        self.dut.driven.value = LogicArray(levels)

    def read(self):
        return str(self.dut.sensed.value)


class Ports:
    """The pins, through the ports of the design itself."""

    def __init__(self, dut):
        if NEEDS_HARNESS:
            raise RuntimeError(f"the top level must be tauforge_harness for this design: see the top of {__file__}")
        self.inputs = [(getattr(dut, name), pins) for name, pins in INPUTS]
        self.outputs = [(getattr(dut, name), pins) for name, pins in OUTPUTS]

    def drive(self, levels):
        for port, pins in self.inputs:
            port.value = LogicArray("".join(levels[pin] for pin in pins))

    def read(self):
        return {pin: level for port, pins in self.outputs for pin, level in zip(pins, str(port.value))}


async def wait(picoseconds):
    if picoseconds:
        await Timer(picoseconds, "ps")


@cocotb.test()
async def play(dut):
    """Plays every tester cycle."""
    chip = Harness(dut) if dut._name == "tauforge_harness" else Ports(dut)
    most_printed = int(os.environ.get("TAUFORGE_MISMATCHES") or 0)
    mismatches = 0
    print(HEADLINE, flush=True)
    for cycle, (values, (to_strobe, to_rise, to_fall, to_end)) in enumerate(cycles()):
        resting = values.translate(RESTING)
        chip.drive(resting)
        await wait(to_strobe)
        levels = chip.read()
        for pin, value in enumerate(values):
            expected = "0" if value == "L" else "1" if value == "H" else None
            if expected is None or levels[pin] == expected:
                continue
            mismatches += 1
            if most_printed == 0 or mismatches <= most_printed:
                actual = levels[pin].lower() if levels[pin] in "01zZ" else "x"
                print(f"tester cycle {cycle}: {PINS[pin]} expected {expected}, actual {actual}", flush=True)
        await wait(to_rise)
        chip.drive(values.translate(PULSED))
        await wait(to_fall)
        chip.drive(resting)
        await wait(to_end)
    verdict = f"FAIL: {mismatches} mismatches in" if mismatches else "PASS:"
    print(f"{verdict} {CYCLES} tester cycles", flush=True)
    assert not mismatches, "the design's responses are not the expected ones"


def simulate(sources):
    """Builds the harness around the Verilog files, plays the tests, and returns whether they pass."""
    with tempfile.TemporaryDirectory() as folder:
        harness = os.path.join(folder, "harness.v")
        with open(harness, "w") as file:
            file.write(HARNESS)
        # The simulator imports the test, and this file may have a name that cannot be imported.
        shutil.copy(__file__, os.path.join(folder, "tauforge_tests.py"))
        sys.path.insert(0, folder)
        runner = get_runner(os.environ.get("SIM") or "icarus")
        try:
            runner.build(sources=[harness, *sources], hdl_toplevel="tauforge_harness", build_dir=folder)
        except subprocess.CalledProcessError:
            sys.exit("The simulator could not compile the design. Give design.v and the models of all its cells.")
        tests, failed = get_results(runner.test(test_module="tauforge_tests", hdl_toplevel="tauforge_harness"))
    return tests > 0 and failed == 0


if __name__ == "__main__":
    words = sys.argv[1:]
    missing = [word for word in words if not os.path.isfile(word)]
    if words == ["--harness"]:
        print(HARNESS, end="")
    elif words and not missing:
        sys.exit(0 if simulate(words) else 1)
    else:
        problem = f"There is no file {missing[0]}.\\n\\n" if missing and missing[0] not in ("-h", "--help") else ""
        print(problem + __doc__.replace("THIS_FILE", sys.argv[0]), file=sys.stderr)
        sys.exit(2)`;

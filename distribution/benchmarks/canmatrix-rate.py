#!/usr/bin/python3
"""Times canmatrix on the frames that CanBenchmark saved: canmatrix-rate.py DBC FRAMES

As there, each frame's message is looked up and every signal becomes a float in its unit.
"""
import sys
import time

import canmatrix.formats


def main(dbc, saved):
    matrix = canmatrix.formats.loadp_flat(dbc, float_factory=float)
    messages = {message.arbitration_id.id: message for message in matrix.frames}
    with open(saved, encoding="ascii") as lines:
        pairs = [line.strip().split("#") for line in lines]
    frames = [(int(identifier, 16), bytes.fromhex(data)) for identifier, data in pairs]

    best = float("inf")
    for _ in range(5):
        signals = 0
        start = time.process_time()
        for identifier, data in frames:
            signals += len([each.phys_value for each in messages[identifier].decode(data).values()])
        best = min(best, time.process_time() - start)
    print(f"{len(frames)} frames, {signals} signals: {len(frames) / best:.0f} frames a second")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])

#!/usr/bin/python3
"""Times canmatrix on the frames that CanBenchmark saved: canmatrix-rate.py DBC FRAMES

It only looks up each message and takes the raw signals; Packgate also scales them.
"""
import sys
import time

import canmatrix.formats


def main(dbc: str, saved: str) -> None:
    matrix = canmatrix.formats.loadp_flat(dbc)
    messages = {message.arbitration_id.id: message for message in matrix.frames}
    with open(saved, encoding="ascii") as lines:
        pairs = [line.strip().split("#") for line in lines]
    frames = [(int(identifier, 16), bytes.fromhex(data)) for identifier, data in pairs]

    best = float("inf")
    for _ in range(5):
        signals = 0
        start = time.process_time()
        for identifier, data in frames:
            signals += len(messages[identifier].decode(data))
        best = min(best, time.process_time() - start)
    print(f"{len(frames)} frames, {signals} signals: {len(frames) / best:.0f} frames a second")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])

"""python -m pcaps.make [FOLDER]"""

import argparse
from pathlib import Path

from . import exchange, faults, ref_tour, traffic, vendor
from .wire import write_capture

CAPTURES = {
    "ref_tour.pcap": ref_tour.packets,
    "cat007_exchange.pcap": exchange.packets,
    "traffic.pcap": traffic.packets,
    "faults.pcap": faults.typical_faults,
    "faulty_ref.pcap": faults.faulty_ref,
    "mode5_fault.pcap": vendor.packets,
}


def main() -> None:
    parser = argparse.ArgumentParser("python -m pcaps.make", description="Write the synthetic captures.")
    parser.add_argument("folder", nargs="?", type=Path, default=Path(__file__).parent.parent)
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    for name, packets in CAPTURES.items():
        write_capture(folder / name, packets())
        print(folder / name)


if __name__ == "__main__":
    main()

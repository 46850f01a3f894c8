"""Measures every figure of docs/figures.md, on loopback and on servers that it starts itself."""

import signal
from argparse import ArgumentParser, Namespace
from pathlib import Path

from benchmarks import speed
from benchmarks.land import Land
from benchmarks.osrm import compare_with_osrm
from benchmarks.site import Site

LONGEST_RUN_SECONDS = 3 * 3600
PARTS = ("osrm", "quiet", "storm", "archive")


def read_options() -> Namespace:
    parser = ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--sizes", type=float, nargs="+", default=[1, 10], help="In Burgenlands.")
    parser.add_argument("--modes", nargs="+", choices=Site.MODES, default=Site.MODES)
    parser.add_argument(
        "--parts", nargs="+", choices=PARTS, default=PARTS, help="storm and archive: size 1 or less."
    )
    parser.add_argument("--storm-minutes", type=float, default=10, help="At three incidents a second.")
    parser.add_argument("--past-incidents", type=int, default=100_000)
    parser.add_argument(
        "--osrm",
        choices=["CH", "MLD"],
        help="CH answers faster, but would take hours to prepare size 10. Default: CH up to size 1.",
    )
    parser.add_argument("--python", default="python3.12", help="For OSRM's own environment.")
    parser.add_argument(
        "--work", type=Path, default=Path("build/benchmarks"), help="Keeps maps between runs."
    )
    return parser.parse_args()


def report(title: str, figures: dict[str, str]) -> None:
    print(f"\n{title}", *(f"  {name}: {value}" for name, value in figures.items()), sep="\n", flush=True)


def measure(land: Land, mode: str, options: Namespace) -> None:
    title = f"Size {land.size:g}, {mode}"
    if "quiet" in options.parts:
        with Site(land, mode) as site:
            report(title, speed.when_quiet(site))
    if "storm" in options.parts and land.size <= 1:
        with Site(land, mode) as site:
            report(f"{title}, in a storm", speed.in_a_storm(site, options.storm_minutes))
    if "archive" in options.parts and land.size <= 1:
        with Site(land, mode) as site:
            past = site.inside("archive", options.past_incidents)
            report(
                f"{title}, {past['incidents']} past incidents in {past['rows']} rows", speed.when_quiet(site)
            )


def main() -> None:
    options = read_options()
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.alarm(LONGEST_RUN_SECONDS)
    for size in options.sizes:
        land = Land(size, options.work.resolve())
        report(f"Size {size:g}", land.facts)
        if "osrm" in options.parts:
            algorithm = options.osrm or ("CH" if size <= 1 else "MLD")
            report(f"Size {size:g}, in process", compare_with_osrm(land, options.python, algorithm))
        for mode in options.modes:
            measure(land, mode, options)


main()

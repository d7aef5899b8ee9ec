"""rhombus-consensus chain: the paper's weights, whether they are optimal, and the optimum."""

import argparse
import json
import re
import textwrap
from collections.abc import Iterable

from .._chains.chain import Chain
from .._chains.optimum import ChainOptimum


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "orders", nargs="+", help="the rhombi's orders, as 1 50 1 or 1,50,1, without Table 1's leading m"
    )


def run(args: argparse.Namespace) -> int:
    chain = Chain(_parse(" ".join(args.orders)))
    best = chain.optimum()
    if args.json:
        result = {
            "orders": chain.orders,
            "paper_slem": chain.slem(),
            "quotient_slem": chain.quotient_slem(),
            "paper_is_optimal": chain.paper_is_optimal(),
            "slem": best.slem,
            "lower_bound": best.lower_bound,
            "spectral_gap": best.spectral_gap,
            "weights": best.weights.tolist(),
        }
        print(json.dumps(result))
    else:
        print(*_story(chain, best), sep="\n")
    return 0


def _parse(text: str) -> list[int]:
    words = re.split(r"\s*,\s*|\s+", text.strip().strip("()[]").strip().removesuffix(","))
    for word in words:
        if not re.fullmatch(r"[+-]?[0-9]+", word):
            found = f"{word!r} is not a whole number" if word else "an order is missing"
            raise ValueError(f"{found}; give the orders as positive integers, such as 3 2 4 or 3,2,4")
    return [int(word) for word in words]


def _listed(words: Iterable[str]) -> str:
    return textwrap.shorten(" ".join(words), 72, placeholder=" ...")


def _slem(gap: float) -> str:
    return f"{1 - gap:.7f}" if gap > 1e-4 else f"1 - {gap:.6e}"


def _story(chain: Chain, best: ChainOptimum) -> Iterable[str]:
    yield f"Chain {_listed(map(str, chain.orders))}: {chain.node_count:,} nodes"
    yield f"Paper's weights: {_listed(f'1/{n + 1}' for n in chain.orders)} (one value a rhombus)"
    yield f"Their SLEM:      {_slem(chain.spectral_gap())}"
    index = chain.overloaded()
    if index is None:
        yield "They are optimal: no rhombus is overloaded."
        return
    n = chain.orders[index]
    yield (
        f"They are not optimal: rhombus {index + 1} is overloaded. "
        f"Its stratum {n - 1}/{n + 1} exceeds the SLEM of W0, {chain.quotient_slem():.7f}."
    )
    yield f"Optimal SLEM:    {_slem(best.spectral_gap)} (lower bound {_slem(1 - best.lower_bound)})"
    moved = range(max(2 * index - 1, 0), min(2 * index + 3, best.weights.size))
    others = "; the others are the paper's" if len(moved) < best.weights.size else ""
    yield "Optimal weights: " + ", ".join(f"w{j + 1} = {best.weights[j]:.6g}" for j in moved) + others

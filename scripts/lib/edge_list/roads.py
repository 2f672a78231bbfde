"""A road-like network: towns of irregular blocks, joined by highways."""

from __future__ import annotations

import math
import random

from .model import Edge, EdgeList

TOWNS = 8
BLOCKS = 50  # along a town's side
BLOCK_METRES = 100
STREETS_BUILT = 0.8
DIAGONALS_BUILT = 0.02


def generate_roads() -> EdgeList:
    """Return the same network at every call."""
    chance = random.Random(1)
    places: list[tuple[float, float]] = []
    roads: list[tuple[int, int]] = []

    def crossing(town: int, x: int, y: int) -> int:
        return (town * BLOCKS + x) * BLOCKS + y

    for town in range(TOWNS):
        for x in range(BLOCKS):
            for y in range(BLOCKS):
                places.append((2 * BLOCKS * town + x + chance.random() / 2,
                               y + chance.random() / 2))
                for dx, dy, share in ((1, 0, STREETS_BUILT),
                                      (0, 1, STREETS_BUILT),
                                      (1, 1, DIAGONALS_BUILT)):
                    on_main_street = y == BLOCKS // 2 and dy == 0
                    if x >= dx and y >= dy and (
                            on_main_street or chance.random() < share):
                        roads.append((crossing(town, x - dx, y - dy),
                                      crossing(town, x, y)))
        if town > 0:
            roads.append((crossing(town - 1, BLOCKS - 1, BLOCKS // 2),
                          crossing(town, 0, BLOCKS // 2)))

    edges = [Edge(number, str(u + 1), str(v + 1),
                  round(BLOCK_METRES * math.dist(places[u], places[v]), 2))
             for number, (u, v) in enumerate(roads, 1)]
    return EdgeList(edges, "bigint", [
        f"{TOWNS} towns along a highway; weights are metres."])

"""The few graph searches that are needed. Importing a library for them takes longer than checking a house."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

Node = TypeVar("Node", bound=Hashable)


class Graph(Generic[Node]):
    """Edges run downwards. Nodes and edges keep the order in which they were added."""

    def __init__(self, nodes: Iterable[Node], edges: Iterable[tuple[Node, Node]] = ()) -> None:
        self._below: dict[Node, dict[Node, None]] = {node: {} for node in nodes}
        self._above: dict[Node, dict[Node, None]] = {node: {} for node in self._below}
        for upper, lower in edges:
            self.add(upper, lower)

    def add(self, upper: Node, lower: Node) -> None:
        self._below[upper][lower] = self._above[lower][upper] = None

    def detach(self, upper: Node) -> None:
        """From all that is right under it."""
        for lower in self._below[upper]:
            del self._above[lower][upper]
        self._below[upper] = {}

    def down_from(self, *starts: Node) -> set[Node]:
        """With the starts themselves."""
        return _reached(self._below, starts, set())

    def up_from(self, *starts: Node) -> set[Node]:
        """With the starts themselves."""
        return _reached(self._above, starts, set())

    def from_the_top(self) -> list[Node]:
        """Each node before all that is under it."""
        waiting = {node: len(uppers) for node, uppers in self._above.items()}
        ordered = [node for node, count in waiting.items() if not count]
        for node in ordered:
            for lower in self._below[node]:
                waiting[lower] -= 1
                if not waiting[lower]:
                    ordered.append(lower)
        if len(ordered) < len(waiting):
            raise ValueError("the graph has a cycle")
        return ordered

    def knots(self) -> list[set[Node]]:
        """The strongly connected components of more than one node, by Kosaraju's algorithm."""
        finished: list[Node] = []
        seen: set[Node] = set()
        stack = [(node, False) for node in self._below]
        while stack:
            node, is_done = stack.pop()
            if is_done:
                finished.append(node)
            elif node not in seen:
                seen.add(node)
                stack += [(node, True), *((lower, False) for lower in self._below[node])]
        taken: set[Node] = set()
        return [knot for node in reversed(finished) if len(knot := _reached(self._above, [node], taken)) > 1]


def groups_of(nodes: Iterable[Node], pairs: Iterable[tuple[Node, Node]]) -> list[set[Node]]:
    """The connected components, in the order of their first nodes."""
    neighbours: dict[Node, dict[Node, None]] = {node: {} for node in nodes}
    for one, other in pairs:
        neighbours[one][other] = neighbours[other][one] = None
    taken: set[Node] = set()
    return [group for node in neighbours if (group := _reached(neighbours, [node], taken))]


def _reached(edges: dict[Node, dict[Node, None]], starts: Iterable[Node], taken: set[Node]) -> set[Node]:
    """Passes over the nodes in `taken`, and adds to it those that it finds."""
    found, stack = set(), list(starts)
    while stack:
        if (node := stack.pop()) not in taken:
            taken.add(node)
            found.add(node)
            stack += edges[node]
    return found

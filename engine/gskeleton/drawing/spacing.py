"""Making room for the marks. An embedding draws a close-knit group almost as a single point.

It does without SciPy, whose import takes longer than the whole layout of a small network.
"""

import math
from functools import partial

import numpy as np
from numpy import fft

from gskeleton.drawing import rules
from gskeleton.drawing.components import ASPECT, Components, centred, frame_height, lay_flat
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Array, Floats, Ints
from gskeleton.support.kernels import inlined_kernel, kernel, run_in_parallel

_SPREAD_COMPONENTS = 40  # So many of the largest components are spread out, to bound the time.
_SPREAD_FROM = 12  # nodes. A smaller component has no crowded middle.
_UNSEPARATED_ROOM = 2.0  # There the marks are made smaller instead, by this factor.
_SPREAD_STEPS = 30
# Cells along a side of the grid. A Fourier transform is fast if they have no factor above 5.
_GRID_SIZES = [size for size in range(16, 513) if 30**9 % size == 0]
_USUAL_EDGE = 1.8  # the least median length of an edge, over the sum of its ends' radii
_SEPARATION_PASSES = 12  # So many times, the marks that overlap are looked for.
_SWEEPS = 25  # In each pass, they are pushed apart so many times.
_SKIN = 2.0  # A pass looks at the pairs of marks that are within this distance of touching.


def make_room(network: Network, points: Floats, radii: Floats, components: Components) -> Floats:
    """Scale each component to the unit of the radii, and move its marks off each other."""
    labels, n = components.labels, len(points)
    points = lay_flat(points, components)
    # A small component becomes about as large as a disc that its marks fill by a quarter.
    spreads = np.sqrt(components.means((points**2).sum(axis=1)))
    wanted = np.sqrt(2 * components.means(radii**2) * (components.sizes - 1))
    points *= (wanted / np.maximum(spreads, 1e-9))[labels, None]
    for nodes in components.largest(_SPREAD_COMPONENTS, _SPREAD_FROM):
        points[nodes] = _spread_out(_less_flat(_drawn_in(points[nodes])), radii[nodes], n)
    points *= _stretch_for_edges(network, points, radii)
    return (
        _separated(points, radii, labels) if n <= rules.POINTS_ABOVE else _UNSEPARATED_ROOM * points
    )


def room_needed(radii: Floats) -> float:
    """The height of a frame in which marks of these radii cover their usual share."""
    return math.sqrt(math.pi * (radii**2).sum() / _filled_share(len(radii)) / ASPECT)


def framed(points: Floats, height: float) -> Floats:
    """The points, scaled to fill a frame of this height around the origin."""
    return centred(points) * (height / frame_height(points))


def _filled_share(node_count: int) -> float:
    """The share of the frame that the marks cover. Few nodes leave room for edges and names.

    Very many leave room too, so that the dense and the sparse regions of a map still differ.
    """
    return float(
        np.interp(
            math.log10(node_count), (1, 2, 3, 3.6, 4.3, 5), (0.07, 0.11, 0.19, 0.24, 0.2, 0.08)
        )
    )


def _drawn_in(points: Floats) -> Floats:
    """Narrow each empty ring around the centre, so that a few far nodes do not shrink the rest."""
    offsets = points - np.median(points, axis=0)
    distances = np.maximum(np.hypot(*offsets.T), 1e-9)
    order = np.argsort(distances, kind="stable")
    outer = order[len(order) // 2 :]
    widest = distances[outer[0]] * max(0.15, 4 / math.sqrt(len(points)))
    excess = np.cumsum(np.maximum(np.diff(distances[outer]) - widest, 0))
    narrowed = distances[outer[1:]] - excess
    rim = np.quantile(narrowed, 0.99)  # What lies beyond it comes closer still.
    narrowed = np.minimum(narrowed, rim + 0.2 * rim * np.tanh((narrowed - rim).clip(0) / rim * 2))
    offsets[outer[1:]] *= (narrowed / distances[outer[1:]])[:, None]
    return np.asarray(offsets)


def _less_flat(points: Floats) -> Floats:
    """A wide and low component is made somewhat higher, to use the frame."""
    width, height = np.ptp(points, axis=0)
    return np.asarray(points * (1, np.clip(width / ASPECT / max(height, 1e-9), 1, 1.35)))


def _stretch_for_edges(network: Network, points: Floats, radii: Floats) -> float:
    """A sparse network is enlarged until most of its edges show between the marks."""
    if not network.edge_count:
        return 1.0
    u, v = network.sources, network.targets
    lengths = np.hypot(*(points[u] - points[v]).T) / (radii[u] + radii[v])
    return float(np.clip(_USUAL_EDGE / max(np.median(lengths), 1e-9), 1, 1.8))


def _spread_out(points: Floats, radii: Floats, node_count: int) -> Floats:
    """Inflate the crowded places smoothly, so that neighbours in the picture stay neighbours.

    Each step measures the density on a grid, and finds the flow that expands each cell by the
    logarithm of its excess. That is Poisson's equation, which a Fourier transform solves.
    """
    filled = _filled_share(node_count)
    densest = 0.12 + 1.6 * filled if node_count <= rules.POINTS_ABOVE else 0.6
    areas = math.pi * radii**2
    height = math.sqrt(areas.sum() / filled / ASPECT)
    cells = next((size for size in _GRID_SIZES if size >= int(height)), _GRID_SIZES[-1])
    side = 1.25 * ASPECT * height  # The margin keeps the opposite edges of the grid apart.
    across, down = 2 * np.pi * fft.fftfreq(cells)[:, None], 2 * np.pi * fft.rfftfreq(cells)
    squares = across**2 + down**2
    blur = (np.exp(-0.6 * squares) * (cells / side) ** 2 / densest).astype(np.float32)
    squares[0, 0] = np.inf
    flowing = (-1j * side / cells * np.array((across / squares, down / squares))).astype(
        np.complex64
    )
    points = np.asfortranarray(points)  # The steps go along one axis at a time.
    for _ in range(_SPREAD_STEPS):
        points = framed(points, height)
        places, covered = np.asfortranarray((points / side + 0.5) * cells), np.zeros((cells, cells))
        _add_to_grid(places.T, areas, covered)
        grid = covered.astype(np.float32)
        excess = fft.irfft2(fft.rfft2(grid) * blur, grid.shape).clip(1, 5)
        source = fft.rfft2(0.5 * np.log(excess))
        tasks = [partial(_flow_at, places.T, each * source) for each in flowing]
        for axis, flow in enumerate(run_in_parallel(tasks, len(points) + 2 * cells**2)):
            points[:, axis] += flow
    return framed(points, height)


def _flow_at(places: Floats, spectrum: Array) -> Floats:
    """(n,) the flow along one axis, from its Fourier transform."""
    flow = fft.irfft2(spectrum, (len(spectrum),) * 2)
    return _read_from_grid(places, np.ascontiguousarray(flow, np.float64))


@inlined_kernel
def _corner(x: float, y: float, corner: int) -> tuple[np.uint32, np.uint32, float]:
    """One of the four grid points around a place, and how much of the place it takes."""
    column, row, right, up = int(x), int(y), corner // 2, corner % 2
    across, down = x - column, y - row
    share = (across if right else 1 - across) * (down if up else 1 - down)
    return np.uint32(column + right), np.uint32(row + up), share


@kernel
def _add_to_grid(places: Floats, values: Floats, grid: Floats) -> None:
    """Share each value among the grid points around its place. `places` is (2, n). O(n)."""
    for corner in range(4):
        for node in range(len(values)):
            column, row, share = _corner(places[0, node], places[1, node], corner)
            grid[column, row] += share * values[node]


@kernel
def _read_from_grid(places: Floats, grid: Floats) -> Floats:
    """(n,) the grid's value at each of the (2, n) places, by bilinear interpolation. O(n)."""
    found = np.zeros(places.shape[1])
    for node in range(len(found)):
        for corner in range(4):
            column, row, share = _corner(places[0, node], places[1, node], corner)
            found[node] += grid[column, row] * share
    return found


def _separated(points: Floats, radii: Floats, labels: Ints) -> Floats:
    """Push overlapping marks apart. A component in which some still overlap is then enlarged."""
    gap = 0.12 / _filled_share(len(points)) - 0.25
    for _ in range(_SEPARATION_PASSES):
        pairs = _close_pairs(points, radii + (gap + _SKIN) / 2, labels)
        _push_apart(points, radii, pairs, gap)
    u, v = _close_pairs(points, 1.01 * radii, labels).T
    needed = 1.01 * (radii[u] + radii[v]) / np.hypot(*(points[u] - points[v]).T)
    scales = np.ones(labels.max() + 1)
    np.maximum.at(scales, labels[u], np.minimum(needed, 2))
    return np.asarray(points * scales[labels, None])


def _close_pairs(points: Floats, reach: Floats, labels: Ints) -> Ints:
    """(pairs, 2) the nodes of one component whose discs of these radii overlap.

    They lie in the same or in adjoining cells of a grid, of which each component has its own.
    """
    column, row = ((axis - axis.min()) // (2 * reach.max()) for axis in points.T)
    width = column.max() + 2
    cells = (labels * (row.max() + 2) + row) * width + column
    order = np.argsort(cells, kind="stable")
    cells = cells[order]
    # A node is tried with those after it up to the next cell, and with three cells of the next row.
    starts = np.append(np.arange(1, len(order) + 1), np.searchsorted(cells, cells + width - 1))
    ends = np.searchsorted(cells, np.append(cells + 2, cells + width + 2))
    pairs = np.empty(((ends - starts).sum(), 2), np.int64)
    discs = np.column_stack((points, reach))[order]
    return order[pairs[: _list_overlaps(discs, starts, ends, pairs)]]


@kernel
def _list_overlaps(discs: Floats, starts: Ints, ends: Ints, pairs: Ints) -> int:
    """Write the pairs that overlap, and return their number. O(pairs that are tried).

    discs: (n, 3) x, y and radius. Disc u is tried with the ranges at the places u and n + u.
    """
    count = 0
    for place in range(len(starts)):
        u = place % len(discs)
        for v in range(np.uint64(starts[place]), np.uint64(ends[place])):
            dx, dy = discs[u, 0] - discs[v, 0], discs[u, 1] - discs[v, 1]
            # It is written and then kept or not, since a branch here could not be predicted.
            pairs[count, 0], pairs[count, 1] = u, v
            count += dx * dx + dy * dy < (discs[u, 2] + discs[v, 2]) ** 2
    return count


@kernel
def _push_apart(points: Floats, radii: Floats, pairs: Ints, gap: float) -> None:
    """Move each pair that is too close to the right distance, the smaller mark more. O(pairs)."""
    for _ in range(_SWEEPS):
        for pair in range(len(pairs)):
            u, v = np.uint32(pairs[pair, 0]), np.uint32(pairs[pair, 1])
            dx, dy = points[u, 0] - points[v, 0] + 1e-9, points[u, 1] - points[v, 1]
            room = radii[u] + radii[v] + gap
            if dx * dx + dy * dy < room * room:
                push = room / math.sqrt(dx * dx + dy * dy) - 1
                of_u = push * radii[v] / (radii[u] + radii[v])
                points[u, 0] += of_u * dx
                points[u, 1] += of_u * dy
                points[v, 0] -= (push - of_u) * dx
                points[v, 1] -= (push - of_u) * dy

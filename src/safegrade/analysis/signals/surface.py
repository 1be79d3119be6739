"""Depths of a scanned surface at the points of a regular grid. NaN marks a hole."""

import numpy as np

from safegrade.core.arrays import Array, Indices, Mask

_NEIGHBOURS = 6
_FLAT_MM = 3.0  # points further than this from their plane lie across a fold or a tear
_PLATE_SHARE = 0.8  # of the width and of the height of the grid, that a back plate spans at least
_PLATE_CLEARANCE_MM = 100.0  # what hides a back plate lies this far in front of it


def mesh_depths(points: Array, faces: Indices, ys: Array, zs: Array) -> Array:
    """The x at which a ray along x first meets the mesh, for each z (rows) and y (columns); both rise."""
    corners = points[faces]
    y, z = corners[:, :, 1], corners[:, :, 2]
    left, right = np.searchsorted(ys, y.min(1) - 1e-6), np.searchsorted(ys, y.max(1) + 1e-6)
    low, high = np.searchsorted(zs, z.min(1) - 1e-6), np.searchsorted(zs, z.max(1) + 1e-6)
    depths = np.full((len(zs), len(ys)), np.inf)
    for row in range(len(zs)):
        faces_here = np.flatnonzero((low <= row) & (row < high) & (left < right))
        for shift in range(int((right - left)[faces_here].max(initial=0))):
            faces_here = faces_here[left[faces_here] + shift < right[faces_here]]
            column = left[faces_here] + shift
            np.minimum.at(depths[row], column, _hits(corners[faces_here], ys[column], zs[row]))
    return np.where(np.isinf(depths), np.nan, depths)


def _hits(corners: Array, y: Array, z: float) -> Array:
    dy, dz = corners[:, :, 1] - y[:, None], corners[:, :, 2] - z
    weights = np.roll(dy, -1, 1) * np.roll(dz, -2, 1) - np.roll(dy, -2, 1) * np.roll(dz, -1, 1)
    area = weights.sum(1)
    edge_on = np.abs(area) < 1e-9
    weights /= np.where(edge_on, 1, area)[:, None]
    return np.where((weights >= -1e-6).all(1) & ~edge_on, (weights * corners[:, :, 0]).sum(1), np.inf)


def cloud_depths(points: Array, ys: Array, zs: Array) -> Array:
    """The same from a point cloud: a plane through the nearest points within each grid point's own cell."""
    pitch = float(ys[1] - ys[0])
    offsets, cells, depths = [], [], []
    for nudge in (-1e-6, 1e-6):  # a point on a cell's border serves the cells on both sides
        for other in (-1e-6, 1e-6):
            column = np.floor((points[:, 1] - ys[0]) / pitch + 0.5 + nudge)
            row = np.floor((points[:, 2] - zs[0]) / pitch + 0.5 + other)
            inside = (column >= 0) & (column < len(ys)) & (row >= 0) & (row < len(zs))
            cells.append(np.where(inside, row * len(ys) + column, -1).astype(np.intp))
            fresh = inside & np.all([cells[-1] != earlier for earlier in cells[:-1]], axis=0)
            centres = np.column_stack((ys[0] + column * pitch, zs[0] + row * pitch))
            offsets.append(np.column_stack((points[:, 1:] - centres, cells[-1]))[fresh])
            depths.append(points[fresh, 0])
    offset, depth = np.concatenate(offsets), np.concatenate(depths)
    order = np.lexsort((depth, np.hypot(offset[:, 0], offset[:, 1]), offset[:, 2]))
    offset, depth = offset[order], depth[order]
    occupied, starts, counts = np.unique(offset[:, 2].astype(np.intp), return_index=True, return_counts=True)
    nearest = starts[:, None] + np.minimum(np.arange(_NEIGHBOURS), counts[:, None] - 1)
    result = np.full(len(zs) * len(ys), np.nan)
    result[occupied] = _plane_at_centre(offset[nearest, :2], depth[nearest])
    return result.reshape(len(zs), len(ys))


def _plane_at_centre(offsets: Array, depths: Array) -> Array:
    design = np.concatenate((np.ones((*depths.shape, 1)), offsets), axis=2)
    normal = design.transpose(0, 2, 1) @ design
    spread = np.abs(np.linalg.det(normal)) > 1e-3
    normal[~spread] = np.eye(3)
    plane = np.linalg.solve(normal, design.transpose(0, 2, 1) @ depths[:, :, None])
    flat = np.abs((design @ plane)[:, :, 0] - depths).max(1) <= _FLAT_MM
    centre = plane[:, 0, 0]
    near = (centre >= depths.min(1) - _FLAT_MM) & (centre <= depths.max(1) + _FLAT_MM)
    on_the_point = np.hypot(offsets[:, 0, 0], offsets[:, 0, 1]) < 1e-6
    return np.where(spread & flat & near & ~on_the_point, centre, depths[:, 0])


def largest_patch(mask: Mask) -> int:
    """The size of the largest group of cells that are joined by their edges."""
    open_cells = {(int(row), int(column)) for row, column in np.argwhere(mask)}
    largest = 0
    while open_cells:
        patch = [open_cells.pop()]
        for row, column in patch:
            joined = open_cells & {(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)}
            open_cells -= joined
            patch += joined
        largest = max(largest, len(patch))
    return largest


def back_plate(points: Array, ys: Array, zs: Array) -> float | None:
    """The x of a plate behind the whole grid, where a scan has one.

    Its points are the deepest, level and spread over the grid, and most of them are hidden: another surface
    lies in front of them, or they are beside the grid.
    """
    depth, pitch = float(points[:, 0].max()), float(ys[1] - ys[0])
    on_plate = points[:, 0] >= depth - _FLAT_MM
    plate, in_front = points[on_plate], points[points[:, 0] < depth - _PLATE_CLEARANCE_MM]
    if (np.ptp(plate[:, 1:], axis=0) < _PLATE_SHARE * np.array([np.ptp(ys), np.ptp(zs)])).any():
        return None

    def cells(own: Array) -> Indices:
        """With one more row or column on each side for what lies beside the grid."""
        column = np.searchsorted(np.r_[ys[0] - pitch, ys[1:] - pitch / 2, ys[-1] + pitch], own[:, 1])
        row = np.searchsorted(np.r_[zs[0] - pitch, zs[1:] - pitch / 2, zs[-1] + pitch], own[:, 2])
        return row * (len(ys) + 2) + column

    hides = np.ones((len(zs) + 2, len(ys) + 2), dtype=bool)
    hides[1:-1, 1:-1] = False
    hides.flat[cells(in_front)] = True
    return float(plate[:, 0].mean()) if len(in_front) and hides.flat[cells(plate)].mean() > 0.5 else None

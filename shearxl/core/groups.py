"""Arithmetic on rows that are numbered by their member, their case or some other group."""

import numpy as np

from shearxl.core.arrays import Array


def groups_of(*keys: Array) -> Array:
    """A number from 0 for each row, equal where all the keys are."""
    groups = np.zeros(len(keys[0]), int)
    for key in keys:
        codes = np.unique(key, return_inverse=True)[1]
        groups = np.unique(groups * (codes.max(initial=0) + 1) + codes, return_inverse=True)[1]
    return groups


def most_of_each(groups: Array, values: Array, size: int | None = None) -> Array:
    """For each group, the greatest of its values, or NaN."""
    most = np.full(groups.max(initial=-1) + 1 if size is None else size, np.nan)
    np.fmax.at(most, groups, values)
    return most


def greatest_of_each(groups: Array, keys: Array, size: int) -> Array:
    """For each group from 0 to `size`, the position of its first entry with the greatest key. Each has an entry."""
    keys = np.nan_to_num(keys, nan=-1.0)
    winners = np.flatnonzero(keys == most_of_each(groups, keys, size)[groups])
    first = np.full(size, len(keys))
    np.minimum.at(first, groups[winners], winners)
    return first


def different_in_each(groups: Array, keys: Array) -> Array:
    """For each group, how many different keys it has."""
    return np.bincount(groups[np.unique(groups_of(groups, keys), return_index=True)[1]])

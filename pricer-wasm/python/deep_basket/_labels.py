"""Checks that pandas objects line up, since their numbers are matched by position and not by label."""

from collections.abc import Mapping
from typing import Any

from ._columns import PER_ASSET
from ._errors import invalid


def check_labels(fields: Mapping[str, Any]) -> None:
    """Refuses pandas objects that label the options differently, or the assets."""
    axes = [
        (name, role, axis)
        for name, value in fields.items()
        if hasattr(value, "iloc")
        for role, axis in zip(_roles(name, value), value.axes, strict=True)
    ]
    for at, (name, role, axis) in enumerate(axes):
        for other, other_role, earlier in axes[:at]:
            if len(axis) != len(earlier) or axis.equals(earlier):
                continue
            if axis.isin(earlier).all() and earlier.isin(axis).all():
                raise invalid(name, f"has the labels of {other} in another order; reindex it")
            if role == other_role and not _line_up(axis, earlier):
                own, theirs = next(pair for pair in zip(axis, earlier, strict=True) if pair[0] != pair[1])
                remedy = "give both the same labels, or use .to_numpy() to match them by position"
                raise invalid(
                    name, f"has the label {own!r} for {role} where {other} has {theirs!r}; {remedy}"
                )


def _roles(name: str, value: Any) -> list[str]:
    """What each axis of a field counts."""
    if value.ndim == 1:
        return ["an asset" if name in PER_ASSET else "an option"]
    if name == "correlation" and value.shape[0] == value.shape[1]:
        return ["an asset", "an asset"]
    return ["an option", "an asset" if name in PER_ASSET else name]


def _line_up(one: Any, other: Any) -> bool:
    """Whether either axis has only the default labels, or the two differ as `spot_A` does from `vol_A`."""
    is_default = any(axis.dtype.kind == "i" and list(axis) == list(range(len(axis))) for axis in (one, other))
    return is_default or len(one) == 1 or _stems(one) == _stems(other)


def _stems(axis: Any) -> list[str]:
    """The labels without the beginning and the end that all of them share. Numbers and dates stay whole."""
    labels = [str(label) for label in axis]
    if not all(isinstance(label, str) for label in axis):
        return labels
    start = _common_length(labels)
    backwards = [label[start:][::-1] for label in labels]
    end = _common_length(backwards)
    return [label[end:][::-1] for label in backwards]


def _common_length(texts: list[str]) -> int:
    """The number of characters with which all the texts begin."""
    pairs = list(zip(min(texts), max(texts), strict=False))
    return next((at for at, (one, other) in enumerate(pairs) if one != other), len(pairs))

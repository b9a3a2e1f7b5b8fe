"""The inner objects that results once had, kept as views for the programs that read them."""

from typing import Any


class ReleasedView:
    """A result's own attributes, with the given ones under the names that they had inside it."""

    def __init__(self, result: object, **renamed: object) -> None:
        vars(self).update(renamed, _result=result)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._result, name)

from .._notebook_support.parameter_types import parse

__all__ = ["parse"]

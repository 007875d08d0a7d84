"""A model written as CasADi expressions, made callable on numpy memory. Only CasADi's core is used, no plugin."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Vector = NDArray[np.float64]
Data = Mapping[str, ArrayLike]
Expression = Callable[[Any, dict[str, Any]], Any]  # (parameters, data by name), all CasADi symbols


class Compiled:
    """Named outputs as a function of `size` parameters and of named data, which can change without a rebuild.

    Data and outputs have the shape that numpy would give them; a vector is a CasADi column. One thread at a time.
    """

    def __init__(self, outputs: Expression, size: int, data: Data | None = None, *, expand: bool = False) -> None:
        """`outputs` returns a dict of expressions. `expand` unrolls the graph, which pays for a very small model."""
        import casadi

        self._parameters = np.zeros(size)
        self._data = {name: np.array(value, float, order="F", ndmin=1) for name, value in (data or {}).items()}
        parameters = casadi.MX.sym("parameters", size)
        symbols = {name: casadi.MX.sym(name, *value.shape) for name, value in self._data.items()}
        expressions = {name: casadi.densify(casadi.MX(one)) for name, one in outputs(parameters, symbols).items()}
        function = casadi.Function("model", [parameters, *symbols.values()], list(expressions.values()))
        self._function = function.expand() if expand else function
        self._shapes = {name: one.shape[:1] if one.is_column() else one.shape for name, one in expressions.items()}
        self._bind()

    def _bind(self) -> None:
        self._buffer, self._evaluate = self._function.buffer()
        for position, array in enumerate((self._parameters, *self._data.values())):
            self._buffer.set_arg(position, array.ravel(order="F").data)
        self._outputs = {name: np.zeros(shape, order="F") for name, shape in self._shapes.items()}
        for position, array in enumerate(self._outputs.values()):
            self._buffer.set_res(position, array.ravel(order="F").data)

    def __getstate__(self) -> tuple[Any, ...]:
        """Without the buffer, which points into this process's memory."""
        return self._function, self._parameters, self._data, self._shapes

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._function, self._parameters, self._data, self._shapes = state
        self._bind()

    def set_data(self, data: Data) -> None:
        """Replace these data; the others stay."""
        for name, value in data.items():
            self._data[name][...] = value

    def data(self) -> dict[str, Vector]:
        return {name: value.copy() for name, value in self._data.items()}

    def __call__(self, parameters: ArrayLike) -> dict[str, Vector]:
        self._parameters[:] = parameters
        self._evaluate()
        return {name: value.copy() for name, value in self._outputs.items()}


class Objective(Compiled):
    """A scalar to minimise, with its exact gradient."""

    def __init__(self, objective: Expression, size: int, data: Data | None = None, *, expand: bool = False) -> None:
        import casadi

        def with_gradient(parameters: Any, symbols: dict[str, Any]) -> dict[str, Any]:
            value = objective(parameters, symbols)
            return {"value": value, "gradient": casadi.gradient(value, parameters)}

        super().__init__(with_gradient, size, data, expand=expand)

    def value_and_gradient(self, parameters: Vector) -> tuple[float, Vector]:
        self._parameters[:] = parameters
        self._evaluate()
        return float(self._outputs["value"][0]), self._outputs["gradient"].copy()

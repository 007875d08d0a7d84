"""One folder a method. A folder whose package has a `METHOD` is found without being listed anywhere."""

import importlib
import pkgutil

from engine.core import InputError, Message, Method

_UNKNOWN = Message(
    "«{name}» no es un método. Los métodos son: {ids}.", "“{name}” is not a method. The methods are: {ids}."
)


def method_ids() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(__path__) if module.ispkg)


def get_method(method_id: str) -> Method:
    if method_id not in method_ids():
        raise InputError(_UNKNOWN(name=method_id, ids=method_ids()), key="metodo")
    return importlib.import_module(f"{__name__}.{method_id}").METHOD


def all_methods() -> list[Method]:
    """In the order of their tabs."""
    return sorted(map(get_method, method_ids()), key=lambda method: method.order)

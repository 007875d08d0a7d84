"""What every export says of a run, whatever its method, and the words that it says it in."""

from dataclasses import dataclass

from engine.core import Language, Message, Method, Progress, Result, Text, Tone, translate
from engine.core.common_settings import SEED
from engine.core.presentation import NOT_CONVERGED, SIMULATED, input_checksum, is_simulated, with_labels

WARNINGS = Message("Avisos", "Warnings")
NO_WARNINGS = Message("La corrida no dio avisos.", "The run gave no warnings.")
PROVENANCE = Message("Identificación de la corrida", "Identification of the run")


@dataclass(frozen=True)
class Wording:
    """Calling it gives a text as people read it. A plain string is the analyst's own, and stays as it is."""

    method: Method | None
    language: Language

    def __call__(self, text: Text) -> str:
        words = translate(text, self.language)
        return with_labels(words, self.method, self.language) if isinstance(text, Message) and "`" in words else words


def notices(result: Result) -> list[tuple[Message, Tone]]:
    """What must be read before any number."""
    found: list[tuple[Message, Tone]] = [] if result.converged else [(NOT_CONVERGED, "bad")]
    return [*found, (SIMULATED, "warning")] if is_simulated(result.assessment) else found


def provenance(method: Method, result: Result, progress: Progress) -> list[tuple[Message, Text]]:
    """What it takes to repeat the run, or to tell it from another."""
    path, seed = result.assessment.path, result.settings.get(SEED.key)
    facts: list[tuple[Message, Text]] = [
        (Message("Método", "Method"), method.title),
        (Message("Archivo de entrada", "Input file"), path.name if path else ""),
        (Message("Programa", "Program"), f"Cardumen {result.version}"),
        (SEED.label, "" if seed is None else str(seed)),
        (
            Message("Huella de los datos (SHA-256)", "Input checksum (SHA-256)"),
            input_checksum(result.assessment, progress),
        ),
    ]
    return [(label, value) for label, value in facts if value]

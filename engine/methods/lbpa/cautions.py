"""Warnings about what a run found."""

from collections.abc import Iterator

import numpy as np

from engine.core import Message, Settings
from engine.methods.lbpa.analysis import MOST_DEVIATIONS, MOST_OUTSIDE, Analysis
from engine.methods.lbpa.model import HIGHEST_F
from engine.methods.lbpa.settings import PARAMETER_KEYS
from engine.methods.lbpa.uncertainty import Bootstrap

_NOT_CONVERGED = Message(
    "El ajuste no convergió en {keys}. Pruebe otros valores iniciales, dé un desvío menor a esos parámetros o "
    "quítelos de `estimar`.",
    "The fit did not converge in {keys}. Try other starting values, give those parameters a smaller deviation, or "
    "take them out of `estimar`.",
)
_RIVAL = Message(
    "Hay otro mínimo casi igual de bueno (función objetivo {excess:.2f} mayor), con Lr = {lr} y SPR = {spr:.3f}. Si "
    "conoce la talla de reclutamiento, indíquela en `lr` con un desvío pequeño.",
    "There is another minimum about as good (objective {excess:.2f} higher), with Lr = {lr} and SPR = {spr:.3f}. If "
    "you know the length at recruitment, give it in `lr` with a small deviation.",
)
_FAR = Message(
    "`{key}` se estimó en {value}, a {deviations:.1f} desvíos de su valor inicial ({given}): la penalización y los "
    "datos discrepan. Revise el valor inicial o aumente `sd_{key}`.",
    "`{key}` was estimated at {value}, {deviations:.1f} deviations from its starting value ({given}): the penalty and "
    "the data disagree. Check the starting value, or raise `sd_{key}`.",
)
_OUTSIDE = Message(
    "Hasta el {share:.0%} de una edad (la {age}) cae fuera de las clases de talla, y la clave lo reparte entre ellas. "
    "Por eso, agregar o quitar clases vacías en los extremos cambia el resultado.",
    "Up to {share:.0%} of an age (age {age}) falls outside the length classes, and the key spreads it over them. So "
    "adding or removing empty end classes changes the result.",
)
_UNEXPLAINED = Message(
    "Hay peces en clases donde el modelo no espera ninguno: {lengths}. Revise esos datos, `linf` y `lr`.",
    "There are fish in classes where the model expects none: {lengths}. Check those data, `linf` and `lr`.",
)
_COLLAPSED = Message(
    "Con esta F y `h` = {h}, la población no se repone: en equilibrio su biomasa y su rendimiento son 0.",
    "At this F and `h` = {h} the population cannot replace itself: its equilibrium biomass and yield are 0.",
)
_NO_TARGET = Message(
    "No existe una F objetivo: ni con F = {highest} la biomasa baja al {target:.0%} de la virginal, porque los peces "
    "desovan antes de ser capturados. Revise la madurez y la selectividad.",
    "There is no target F: even F = {highest} does not bring the biomass down to {target:.0%} of the unfished one, "
    "because the fish spawn before they are caught. Check maturity and selectivity.",
)
_FAILED_REPLICATES = Message(
    "Réplicas del bootstrap que no se pudieron ajustar y se dejaron fuera: {failed:,} de {total:,}.",
    "Bootstrap replicates that could not be fitted and were left out: {failed:,} of {total:,}.",
)
_REPLICATES_WITHOUT_TARGET = Message(
    "Réplicas sin F objetivo, que no entran en su intervalo ni en el de F/F objetivo: {count:,} de {total:,}.",
    "Replicates with no target F, left out of its interval and that of F/target F: {count:,} of {total:,}.",
)
_FAILED_SCENARIO = Message(
    "Sensibilidad: no se logró un ajuste con M/k × {mk:.4g} y L∞ × {linf:.4g}.",
    "Sensitivity: no fit was found with M/k × {mk:.4g} and L∞ × {linf:.4g}.",
)
_NO_SENSITIVITY = Message(
    "La sensibilidad reajusta el modelo, y no se calculó con `ajustar = no`.",
    "The sensitivity analysis refits the model, and was not run with `ajustar = no`.",
)


def cautions(analysis: Analysis, settings: Settings) -> Iterator[Message]:
    stock = analysis.data.stock
    if analysis.fits:
        yield from _of_fit(analysis)
    elif settings["sensibilidad"]:
        yield _NO_SENSITIVITY
    if analysis.outside.max() > MOST_OUTSIDE:
        yield _OUTSIDE(share=analysis.outside.max(), age=analysis.outside.argmax() + 1)
    if len(analysis.unexplained_lengths):
        yield _UNEXPLAINED(lengths=analysis.unexplained_lengths[:12])
    if analysis.spr == 0:
        yield _COLLAPSED(h=stock.h)
    if np.isfinite(analysis.spr) and np.isnan(analysis.f_target):
        yield _NO_TARGET(highest=HIGHEST_F, target=stock.target)
    if analysis.bootstrap:
        yield from _of_bootstrap(analysis.bootstrap, has_target=bool(np.isfinite(analysis.f_target)))
    if grid := analysis.sensitivity:
        for row in np.flatnonzero(np.isnan(grid["objective"])):
            yield _FAILED_SCENARIO(mk=grid["mk_factor"][row], linf=grid["linf_factor"][row])


def _of_fit(analysis: Analysis) -> Iterator[Message]:
    best, data = analysis.fits[0], analysis.data
    if not analysis.converged:
        at_fault = best.at_fault() or np.flatnonzero(data.estimated).tolist()
        yield _NOT_CONVERGED(keys=[f"`{PARAMETER_KEYS[at]}`" for at in at_fault])
    for rival in analysis.rivals:
        yield _RIVAL(excess=rival.objective - best.objective, lr=rival.parameters.lr, spr=rival.spr)
    deviations = np.abs(analysis.deviations)
    for at in np.flatnonzero(deviations > MOST_DEVIATIONS):
        yield _FAR(
            key=PARAMETER_KEYS[at], value=analysis.parameters[at], deviations=deviations[at], given=data.given[at]
        )


def _of_bootstrap(bootstrap: Bootstrap, has_target: bool) -> Iterator[Message]:
    kept = len(bootstrap.outcomes)
    if bootstrap.failed:
        yield _FAILED_REPLICATES(failed=bootstrap.failed, total=kept + bootstrap.failed)
    if has_target and (count := np.isnan(bootstrap["f_target"]).sum()):
        yield _REPLICATES_WITHOUT_TARGET(count=count, total=kept)

"""The survey's answer."""

from engine.core import Card, Headline, Message, Result, template

CV_IS_A_FLOOR = Message(
    "El CV es un mínimo: no incluye el error de la fuerza de blanco ni de la calibración, ni la correlación entre "
    "estratos vecinos.",
    "The CV is a floor: it leaves out the error of target strength and calibration, and the correlation between "
    "neighbouring strata.",
)
LIMITS = Message("95 %: {low:about} a {high:about}", "95 %: {low:about} to {high:about}")

_SENTENCE = Message(
    "La biomasa del crucero es de {biomass:about} t en {area:,.0f} mn², con un {juvenile_number:.0%} de juveniles en "
    "número.",
    "The survey's biomass is {biomass:about} t over {area:,.0f} nmi², with {juvenile_number:.0%} juveniles by number.",
)


def headline(result: Result) -> Headline:
    values = result.values
    cards = [
        Card(
            Message("Biomasa", "Biomass"),
            template("{biomass:about} t", **values),
            LIMITS(low=values["biomass_low"], high=values["biomass_high"]),
        ),
        Card(
            Message("CV de la biomasa", "CV of the biomass"),
            template("{biomass_cv:.1%}", **values),
            Message("un mínimo; Jolly y Hampton: {cv_sampling:.1%}", "a floor; Jolly and Hampton: {cv_sampling:.1%}")(
                **values
            ),
        ),
        Card(
            Message("Abundancia (millones)", "Abundance (millions)"),
            template("{abundance:about}", **values),
            Message("talla media {mean_length:.1f} cm", "mean length {mean_length:.1f} cm")(**values),
        ),
        Card(
            Message("Juveniles (< {length:g} cm)", "Juveniles (< {length:g} cm)")(
                length=result.settings["talla_juvenil"]
            ),
            template("{juvenile_number:.1%}", **values),
            Message("en número; {juvenile_weight:.1%} en peso", "by number; {juvenile_weight:.1%} by weight")(**values),
        ),
    ]
    return Headline(_SENTENCE(**values), cards, [CV_IS_A_FLOOR])

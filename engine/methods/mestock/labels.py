"""A title for each result table, and a label and unit for each name."""

from engine.core import AGE, YEAR, Message, Quantity, Text
from engine.fishery.kobe import STATUS_LABELS
from engine.methods.mestock.parameters import LABELS
from engine.methods.mestock.priors import PER_YEAR
from engine.numerics import battery, sensitivity

MILLIONS = Message("millones", "millions")
SOURCES: dict[str, Text] = {"fleet": Message("Flota", "Fleet"), "survey": Message("Crucero", "Survey")}
COMPONENTS: dict[str, Text] = {
    "cpue": "CPUE",
    "survey": Message("Biomasa acústica", "Acoustic biomass"),
    "landings": Message("Desembarques", "Landings"),
    "lengths_fleet": Message("Tallas de la flota", "Fleet lengths"),
    "lengths_survey": Message("Tallas del crucero", "Survey lengths"),
    "recruitment": Message("Desvíos del reclutamiento", "Recruitment deviations"),
    "initial": Message("Desvíos iniciales", "Initial deviations"),
    "priors": "Priors",
}

TABLES = {
    "years": Message("Estimaciones por año", "Estimates by year"),
    "projection": Message("Proyección por año", "Projection by year"),
    "decision": Message("Tabla de decisión", "Decision table"),
    "stochastic_projection": Message("Proyección estocástica por año", "Stochastic projection by year"),
    "stochastic_decision": Message("Tabla de decisión estocástica", "Stochastic decision table"),
    "parameters": Message("Parámetros estimados", "Estimated parameters"),
    "ages": Message("Abundancia y F por edad", "Numbers and F at age"),
    "lengths": Message("Composiciones de tallas", "Length compositions"),
    "selectivity": Message("Selectividad por bloque", "Selectivity by block"),
    "equilibrium": Message("Curvas de equilibrio", "Equilibrium curves"),
    "optima": Message("Óptimo de cada arranque", "Optimum of each start"),
    "scenarios": Message("Escenarios", "Scenarios"),
    "scenario_years": Message("Escenarios por año", "Scenarios by year"),
    "retrospective": Message("Recortes retrospectivos", "Retrospective peels"),
    "profile": Message("Perfil de R₀", "R₀ profile"),
    "comparison": Message("Comparación por año", "Comparison by year"),
    "comparison_nll": Message("Comparación por componente", "Comparison by component"),
    **battery.TABLES,
    **sensitivity.TABLES,
}


def _tonnes(es: str, en: str) -> Quantity:
    return Quantity(Message(es, en), "t", decimals=0)


def _rate(es: str, en: str) -> Quantity:
    return Quantity(Message(es, en), PER_YEAR, decimals=3)


def _number(es: str, en: str, decimals: int | None = None) -> Quantity:
    return Quantity(Message(es, en), decimals=decimals)


def _share(es: str, en: str, decimals: int = 1) -> Quantity:
    return Quantity(Message(es, en), percent=True, decimals=decimals)


_NLL = Message("Log-verosimilitud negativa: {of}", "Negative log-likelihood: {of}")
_INDEX = Quantity(Message("Índice", "Index"), codes=COMPONENTS)

QUANTITIES = {
    **battery.QUANTITIES,
    **dict.fromkeys(("hindcast.index", "mase.index"), _INDEX),
    "leave_one_out.index": Quantity(Message("Índice excluido", "Index left out"), codes=COMPONENTS),
    "year": YEAR,
    "age": AGE,
    "status": Quantity(Message("Estado", "Status"), codes=STATUS_LABELS),
    "ssb": _tonnes("Biomasa desovante", "Spawning biomass"),
    "biomass": _tonnes("Biomasa total", "Total biomass"),
    "recruits": Quantity(Message("Reclutas", "Recruits"), MILLIONS),
    "numbers": Quantity(Message("Abundancia", "Numbers"), MILLIONS),
    "f": _rate("F", "F"),
    "depletion": _share("B/B₀", "B/B₀"),
    "spr_dynamic": _share("SPR dinámico", "Dynamic SPR"),
    "b_over_btarget": _number("B/Brms", "B/Bmsy", 2),
    "f_over_ftarget": _number("F/Frms", "F/Fmsy", 2),
    "p_overexploited": _share("Riesgo de sobreexplotación", "Risk of being overexploited", 0),
    "p_overfishing": _share("Riesgo de sobrepesca", "Risk of overfishing", 0),
    "implausible": _number("Escala inverosímil", "Implausible scale"),
    "other_implausible": _number("Escala inverosímil del otro archivo", "Implausible scale of the other file"),
    "depletion_median": _share("Mediana de B/B₀", "Median B/B₀"),
    "converged": _number("Convergió", "Converged"),
    "f_target": _rate("F objetivo (Frms)", "Target F (Fmsy)"),
    "f_limit": _rate("F límite", "Limit F"),
    "f_target_block": _rate("Frms del bloque", "Fmsy of the block"),
    "b_target": _tonnes("Biomasa objetivo (Brms)", "Target biomass (Bmsy)"),
    "msy": _tonnes("RMS", "MSY"),
    "cpue_msy": _number("CPUE en el RMS", "CPUE at MSY"),
    "r0": Quantity("R₀", MILLIONS),
    "b0": _tonnes("B₀", "B₀"),
    "linf": _number("L∞", "L∞", 2),
    "k": _rate("k", "k"),
    "lr": _number("Talla del recluta", "Recruit's length", 2),
    "sd_a": _number("Dispersión a₀", "Spread a₀", 3),
    "sd_b": _number("Dispersión a₁", "Spread a₁", 3),
    "m": _rate("M", "M"),
    "h": _number("h", "h", 2),
    "b_cpue": _number("Exponente γ de la CPUE", "CPUE exponent γ", 2),
    "q_cpue": _number("q de la CPUE (último bloque)", "CPUE q (last block)"),
    "q_survey": _number("q del crucero", "Survey q"),
    "neff_fleet": _number("Muestra efectiva de la flota", "Effective sample of the fleet", 0),
    "neff_survey": _number("Muestra efectiva del crucero", "Effective sample of the survey", 0),
    "objective": _number("Función objetivo", "Objective", 2),
    **{f"nll_{name}": Quantity(_NLL(of=label), decimals=2) for name, label in COMPONENTS.items()},
    "n_parameters": _number("Parámetros estimados", "Parameters estimated"),
    "max_gradient": _number("Gradiente máximo", "Largest gradient"),
    "version": Quantity(Message("Versión del modelo", "Model version"), plain=True),
    "layout": _number("Formato del .dat", "Layout of the .dat"),
    "mohn_ssb": _number("ρ de Mohn de la biomasa desovante", "Mohn's ρ of spawning biomass", 3),
    "mohn_f": _number("ρ de Mohn de F", "Mohn's ρ of F", 3),
    "mohn_recruits": _number("ρ de Mohn de los reclutas", "Mohn's ρ of recruits", 3),
    "landings": _tonnes("Desembarques", "Landings"),
    "cpue": _number("CPUE relativa", "Relative CPUE"),
    "survey": _tonnes("Biomasa acústica", "Acoustic biomass"),
    "recruit_dev": _number("Desvío del reclutamiento", "Recruitment deviation", 2),
    "recruits_over_r0": _number("R/R₀", "R/R₀", 2),
    "ssb_unfished": _tonnes("Biomasa desovante sin pesca", "Unfished spawning biomass"),
    "multiplier": _number("Multiplicador de F", "Multiplier of F", 2),
    "catch": _tonnes("Captura", "Catch"),
    "risk_target": _share("Riesgo bajo el objetivo", "Risk below the target", 0),
    "risk_limit": _share("Riesgo bajo el límite", "Risk below the limit", 0),
    "risk_limit_ever": _share("Riesgo bajo el límite algún año", "Risk below the limit in any year", 0),
    "catch_first": _tonnes("Captura del primer año", "First year's catch"),
    "catch_long": _tonnes("Captura a largo plazo", "Long-term catch"),
    "source": Quantity(Message("Fuente", "Source"), codes=SOURCES),
    "length": _number("Talla", "Length"),
    "lengths.observed": _number("Proporción observada", "Observed proportion", 4),
    "lengths.predicted": _number("Proporción predicha", "Predicted proportion", 4),
    "block": Quantity(Message("Bloque desde", "Block from"), plain=True),
    "selectivity": _number("Selectividad", "Selectivity", 3),
    "parameters.name": Quantity(Message("Parámetro", "Parameter"), codes=LABELS),
    "parameters.index": Quantity(Message("N.º", "No."), plain=True),
    "parameters.period": Quantity(Message("Año o edad", "Year or age"), plain=True),
    "parameters.estimate": _number("Logaritmo", "Logarithm", 4),
    "parameters.se": _number("Error estándar del logaritmo", "Standard error of the logarithm", 4),
    "parameters.value": _number("Valor", "Value"),
    "parameters.at_bound": _number("En una cota", "On a bound"),
    "optima.start": _number("Factor de la talla inicial", "Factor on the starting length", 1),
    "scenario": _number("Escenario", "Scenario"),
    "factor": _number("Factor", "Factor", 2),
    "ssb_other": _tonnes("Biomasa desovante del otro", "The other's spawning biomass"),
    "ratio": _number("Otro / este", "Other / this", 2),
    "overlap": _number("Intervalos solapados", "Intervals overlap"),
    "component": Quantity(Message("Componente", "Component"), codes=COMPONENTS),
    "comparison_nll.nll": _number("Este", "This", 2),
    "nll_other": _number("El otro", "The other", 2),
    "comparison_nll.difference": _number("Otro − este", "Other − this", 2),
}

"""Experiments: the papers' claims checked, their sweeps, and generated networks."""

from functools import partial

from gskeleton_ui.controls.page_parts import Part, show_parts
from gskeleton_ui.screens.experiments.generator_form import generator_form
from gskeleton_ui.screens.experiments.published import published_results
from gskeleton_ui.screens.experiments.sweep_forms import density_form, mixing_form, z_out_form
from gskeleton_ui.session.current import session

PARTS = {
    "published": Part("Published results", partial(published_results, session())),
    "mixing": Part("Accuracy", mixing_form),
    "hubs": Part("Hubs and outliers", z_out_form),
    "quality": Part("No groups", density_form),
    "generate": Part("Generate a network", partial(generator_form, session())),
}

show_parts("Experiments", PARTS)

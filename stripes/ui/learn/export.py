"""The lesson as one HTML file that needs no server and no network."""

import json
from functools import cache, partial
from string import Template

from stripes.parameters import SEED
from stripes.study import run_many
from stripes.ui import palette
from stripes.ui.learn import assets, evidence
from stripes.ui.player import assets as player


@cache
def export_lesson() -> str:
    """Every chapter, with the runs that the chapter on the swarm plays."""
    study = partial(run_many, history=False)
    trials = evidence.trials(int(SEED.default), lambda spec: spec.run(record=True), study)
    return Template(assets.text("page.html")).substitute(
        styles=player.text("page.css") + assets.styles(),
        data=json.dumps({"palette": palette.for_browser(), "trials": trials}),
        script=assets.script("standalone"),
    )

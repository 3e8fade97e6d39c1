"""The lesson as one HTML file that needs no server and no network."""

import json
from functools import cache
from string import Template

from stripes.parameters import SEED
from stripes.study import run_many
from stripes.ui import palette
from stripes.ui.learn import assets, evidence
from stripes.ui.player import assets as player


@cache
def export_lesson() -> str:
    """Every chapter, with the runs that the chapter on the swarm plays."""
    trials = evidence.trials(int(SEED.default), run_many)
    return Template(assets.text("page.html")).substitute(
        styles=player.text("page.css") + assets.styles(),
        data=json.dumps({"palette": palette.for_browser(), "trials": trials}),
        script=assets.script("standalone"),
    )

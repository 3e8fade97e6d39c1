"""The Tune page."""

from stripes.ui import frame
from stripes.ui.tune import page

with frame.page("tune", keys=page.KEYS):
    page.show()

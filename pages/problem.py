"""Does it work on my problem?"""

from stripes.ui import frame
from stripes.ui.problem import page

with frame.page("problem", keys=page.KEYS):
    page.show()

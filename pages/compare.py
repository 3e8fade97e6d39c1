"""Which optimiser is better, and how sure is that?"""

from stripes.ui import frame
from stripes.ui.compare import page

with frame.page("compare", keys=page.KEYS):
    page.show()

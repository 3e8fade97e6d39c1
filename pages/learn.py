"""Learn: what are stripes, and why not a grid, sigma or ε boxes?"""

from stripes.ui import frame
from stripes.ui.learn import page

with frame.page("learn", keys=("chapter",)):
    page.show()

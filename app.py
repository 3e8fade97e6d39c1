"""The Swarm page, and the dashboard's entry point: `streamlit run app.py`."""

from stripes.ui import frame, swarm

with frame.page("swarm"):
    swarm.show()

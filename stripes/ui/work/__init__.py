"""Runs and studies for all visitors: cached, in fair turns, and stopped when nobody waits for them."""

from stripes.ui.work.recordings import packed, payload, recorded, rerecorded
from stripes.ui.work.studies import finished, outcomes

__all__ = ["finished", "outcomes", "packed", "payload", "recorded", "rerecorded"]

"""joblib on a Dask cluster, with one sentence for each way in which that fails."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from importlib import metadata
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Any

from stripes.errors import InputError, shown

Reader = Callable[[Iterable[Any]], Iterator[Any]]

_CONNECT_SECONDS = 10
_WORKER_SECONDS = 60
_END = object()


@contextmanager
def connected(address: str) -> Iterator[Reader]:
    """Within the block joblib works on the cluster. Read its results through the function that this gives."""
    from joblib import parallel_config

    try:
        from distributed import Client
    except ImportError:
        raise InputError("A scheduler needs Dask, which comes with the extra: stripes[dask].") from None
    # A lost scheduler would bury our one sentence in their tracebacks.
    for name in ("distributed", "distributed.client", "tornado.application", "asyncio"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError, TypeError):
        raise InputError(f"No Dask scheduler answers at {shown(address)}.") from None
    with client, parallel_config("dask", n_jobs=-1, wait_for_workers_timeout=_WORKER_SECONDS) as config:
        # On a cluster of one core, joblib would silently do the work here instead.
        cores = config["backend"].effective_n_jobs
        config["backend"].effective_n_jobs = lambda n_jobs: max(2, cores(n_jobs))
        # joblib would wait for ever on a worker that cannot load its task.
        ours = metadata.version("stripes")
        for worker, theirs in client.run(metadata.version, "stripes", on_error="return").items():
            if theirs != ours:
                raise InputError(f"The worker at {worker} needs Stripes {ours} installed.")
        try:
            yield partial(_while_connected, client, address)
        except TimeoutError:
            raise InputError(f"The Dask scheduler at {shown(address)} has no worker.") from None


def _while_connected(client: Any, address: str, results: Iterable[Any]) -> Iterator[Any]:
    """joblib would wait for ever on a scheduler that is gone, so another thread does the waiting."""
    arrived: SimpleQueue[Any] = SimpleQueue()

    def collect() -> None:
        try:
            for result in results:
                arrived.put(result)
            arrived.put(_END)
        except Exception as error:
            arrived.put(error)

    Thread(target=collect, daemon=True).start()
    while True:
        result = None
        with suppress(Empty):
            result = arrived.get(timeout=0.2)
        if result is _END:
            return
        if result is not None and not isinstance(result, Exception):
            yield result
        elif client.status != "running":
            raise InputError(f"The Dask scheduler at {shown(address)} stopped answering.")
        elif result is not None:
            raise result

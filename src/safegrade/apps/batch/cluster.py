"""Workers on a Dask cluster. They need the same safegrade, and the files under the same paths."""

import logging
from concurrent.futures import CancelledError

from safegrade.apps.batch import rows
from safegrade.apps.batch.rows import Job, Row
from safegrade.core.errors import InputError, Place, refusal
from safegrade.core.extras import require
from safegrade.core.text import Text, say

_CONNECT_S = 10
_LEAST_LANES = 32  # a cluster may grow once it has work


class Cluster:
    def __init__(self, address: str, lanes: int | None) -> None:
        self._dask, self._address = require("distributed"), address
        logging.getLogger("distributed").setLevel(logging.CRITICAL)  # its tracebacks repeat our message
        try:
            self._dask.comm.get_address_host(address)  # a client would wait before it refuses a slip
            self._client = self._dask.Client(address, timeout=_CONNECT_S, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise self._lost(error) from None
        self.threads: int = sum(self._client.nthreads().values())
        self.lanes = lanes or max(_LEAST_LANES, 2 * self.threads)

    def rate(self, job: Job) -> Row | None:
        try:
            row: Row = self._client.submit(rows.rate, job, pure=False).result()
        except self._dask.KilledWorker:
            return None
        except Exception as error:
            if isinstance(error, CancelledError) or self._client.status != "running":
                raise self._lost(error) from None
            return rows.failed(say(Text("batch.cluster_fault", cause=repr(error)), job.lang))
        return row

    def close(self) -> None:
        self._client.close()

    def _lost(self, error: Exception) -> InputError:
        cause = str(error).partition("\n")[0] or type(error).__name__
        return refusal(
            Text("batch.no_scheduler", address=self._address, cause=cause), Place(key="--scheduler")
        )

"""What goes wrong with a cluster."""

from yalin.errors import YalinError


class ClusterError(YalinError):
    """A cluster cannot be reached, or refused a request. `status` is the HTTP status, if any."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status

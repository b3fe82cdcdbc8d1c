"""The network that visitors see first: the file from the command line, or else a sample."""

from gskeleton.graph.network import Network
from gskeleton_ui.session.dataset import Dataset, sample_dataset

_offered: list[Dataset] = []


def offer(network: Network, name: str) -> None:
    """Show this network to every new visitor."""
    _offered[:] = [Dataset(network, name, key="start", address={"network": "start"})]


def offered() -> Dataset | None:
    return _offered[0] if _offered else None


def opening_dataset() -> Dataset:
    return offered() or sample_dataset("football")

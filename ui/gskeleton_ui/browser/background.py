"""The two jobs of the Explore page: the list of scales, and the test against chance."""

from itertools import islice

from gskeleton.core.chance import SHUFFLES, judge, shuffled_runs
from gskeleton_ui.browser.jobs import Job, Steps
from gskeleton_ui.session.dataset import Dataset, Settings
from gskeleton_ui.session.memo import cached

# Up to so many edges, a job takes a few seconds and starts by itself.
_SCALES_UP_TO = 3_000_000
_CHANCE_UP_TO, _WALK_CHANCE_UP_TO = 150_000, 50_000


def scales_job(dataset: Dataset, settings: Settings) -> Job:
    return _scales_job(dataset, Settings(settings.mu, weighted=settings.weighted))


@cached
def _scales_job(dataset: Dataset, settings: Settings) -> Job:
    def steps() -> Steps:
        best = dataset.cut(settings, None)
        cosine = {"reach": None, "clusters": best.cluster_count, "recommended": False}
        cosine["unassigned"] = (best.labels < 0).sum().item() / max(1, len(best.labels))
        yield 0.1
        return [cosine, *(scale._asdict() for scale in dataset.scales(settings))]

    return Job(steps(), automatic=dataset.network.edge_count <= _SCALES_UP_TO)


@cached
def chance_job(dataset: Dataset, settings: Settings) -> Job:
    def steps() -> Steps:
        tree, runs = dataset.tree(settings), []
        for run in islice(shuffled_runs(tree), SHUFFLES):
            runs.append(run)
            yield len(runs) / SHUFFLES
        chance = judge(tree, runs)
        return {"text": chance.text, "p": chance.p_value, **chance.curve.round(4).to_dict("list")}

    most = _WALK_CHANCE_UP_TO if settings.similarity == "walk" else _CHANCE_UP_TO
    return Job(steps(), automatic=dataset.network.edge_count <= most)

"""The engine's explanation of the selected node, for the inspector."""

from typing import Any

from gskeleton.core.explanation import explain
from gskeleton.drawing.labels import value_text
from gskeleton_ui.session.state import Session

_LISTED, _LONGEST = 60, 200


def inspection(session: Session, node: int) -> dict[str, Any]:
    account = explain(session.tree, session.partition, node)
    # The knee plot reads the node's k-th similarity from this list, and k may be μ.
    nearest = account.neighbours["sigma"].head(max(_LISTED, session.mu))
    return {
        "node": node,
        "eps": session.view.eps,
        "text": account.text,
        "joins": account.joins_at,
        "strip": account.roles.to_numpy().tolist(),
        "neighbours": list(zip(nearest.index.tolist(), nearest.tolist(), strict=True)),
        "degree": len(account.neighbours),
        "attributes": [
            (name, text[:_LONGEST])
            for name in session.dataset.attributes()[:_LISTED]
            if (text := value_text(session.dataset.network.attributes[name][node]))
        ],
    }

"""Reading back the data of a page, as its scripts do."""

import json
import re

from compactflow import Network


def story_of(html):
    """The page's data, with every scene complete and the isolate marks gone from sentences."""
    story = json.loads(re.search(r'type="application/json">(.*?)</script>', html, re.DOTALL)[1])
    latest = [{"vertices": {}, "arcs": {}} for _ in story["figures"]]
    for step in story["steps"]:
        step["sentence"] = re.sub("[\u2066-\u2069]", "", step["sentence"])
        step["checked"] = [story["checks"][k] for k in step["checked"]]
        if scene := step.get("scene"):
            for key, cells in latest[scene["figure"]].items():
                cells.update(scene[key])
                scene[key] = list(cells.values())
            figure = story["figures"][scene["figure"]]
            scene["names"] = [vertex["name"] for vertex in figure["vertices"]]
            scene["ends"] = [arc["ends"] for arc in figure["arcs"]]
    return story


def marked(step):
    """The marked vertices, and the marked arcs as they are used: `(["a"], ["a→b"])`."""
    names, ends = step["scene"]["names"], step["scene"]["ends"]
    arcs = [ends[arc][:: -1 if against else 1] for arc, against in step["marks"]["arcs"]]
    return [names[u] for u in step["marks"]["vertices"]], [
        f"{names[u]}→{names[v]}" for u, v in arcs
    ]


def roles(step):
    scene = step["scene"]
    return {
        name: cell["role"] for name, cell in zip(scene["names"], scene["vertices"], strict=True)
    }


def network(text):
    """From `sa:3 at:2`, with the source s and the sink t."""
    return Network([(arc[0], arc[1], int(arc[3:])) for arc in text.split()], "s", "t")


DETOUR = network("sa:12 sb:16 sc:8 ac:60 bd:40 ce:60 cf:1 df:1 et:35 ft:1")

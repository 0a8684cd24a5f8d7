"""Lets the search work on pages that are opened from disk.

There a browser refuses to load the search's worker from a file. The theme would fetch a substitute
from the web. This gives the browser the worker's code as text instead, which it accepts.
"""

import json
from pathlib import Path

from mkdocs.structure.files import File, Files

SCRIPT = "site/offline-search.js"
TEMPLATE = """\
if (location.protocol === "file:") {
  const address = URL.createObjectURL(new Blob([%s]));
  window.Worker = class extends Worker {
    constructor() { super(address); }
  };
}
"""


def on_config(config) -> None:
    config.extra["polyfills"] = [SCRIPT]


def on_env(_, *, config, files: Files) -> None:
    (worker,) = (x for x in files if Path(x.src_uri).match("workers/search.*.min.js"))
    script = File(SCRIPT, None, config.site_dir, False)
    script.content_string = TEMPLATE % json.dumps(worker.content_string)
    script.copy_file()

"""Shows each notebook as a page, with a link to the notebook itself.

Notebooks are stored without outputs. With `RUN_NOTEBOOKS=true` they are run, to show those too.
"""

import tempfile
from pathlib import Path

import nbformat
from mkdocs.structure.files import File, Files
from mkdocs.utils import copy_file
from nbclient import NotebookClient


class NotebookPage(File):
    def is_documentation_page(self) -> bool:
        return True


def on_files(files: Files, *, config) -> None:
    for file in [x for x in files if x.src_uri.endswith(".ipynb")]:
        files.remove(file)
        files.append(NotebookPage(file.src_uri, file.src_dir, file.dest_dir, False))


def on_page_read_source(*, page, config) -> str | None:
    if not isinstance(page.file, NotebookPage):
        return None
    notebook = nbformat.read(page.file.abs_src_path, as_version=4)
    if config.extra["run_notebooks"]:
        with tempfile.TemporaryDirectory() as folder:
            NotebookClient(notebook, resources={"metadata": {"path": folder}}).execute()
    copy_file(page.file.abs_src_path, str(Path(config.site_dir, page.file.src_uri)))
    name = Path(page.file.src_uri).name
    title, rest = "\n\n".join(map(_cell, notebook.cells)).split("\n", 1)
    offer = f'This page is a Jupyter notebook. <a href="{name}" download>Download it</a> to run it.'
    return f"{title}\n\n{offer}\n{rest}"


def _cell(cell: nbformat.NotebookNode) -> str:
    if cell.cell_type != "code":
        return cell.source
    return "\n\n".join([f"```python\n{cell.source}\n```", *map(_output, cell.outputs)])


def _output(output: nbformat.NotebookNode) -> str:
    data = output.get("data", {})
    if "image/png" in data:
        return f'<img alt="The plot" src="data:image/png;base64,{data["image/png"].strip()}">'
    if "text/html" in data:
        return f'<div class="notebook-output">{data["text/html"]}</div>'
    text = output.get("text") or data.get("text/plain", "")
    return f'```text title="Output"\n{text.rstrip()}\n```'

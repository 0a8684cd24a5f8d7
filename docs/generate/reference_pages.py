"""The generated pages. Each opens with an introduction that is written in the page itself."""

from pathlib import Path

import commands_page
import json_page
import keys_page

FOLDER = Path(__file__).parents[1] / "reference"
PAGES = {
    FOLDER / "keys.md": keys_page.blocks,
    FOLDER / "commands.md": commands_page.blocks,
    FOLDER / "json.md": json_page.blocks,
}
MARK = "<!-- `python docs/generate` writes the rest of this page from the code. -->"


def fresh_text(page: Path) -> str:
    introduction = page.read_text("utf-8").partition(MARK)[0].rstrip()
    return "\n\n".join([introduction, MARK, *PAGES[page]()]) + "\n"

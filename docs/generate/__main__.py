"""`python docs/generate` brings the generated pages of the reference up to date."""

from reference_pages import PAGES, fresh_text

for page in PAGES:
    if (text := fresh_text(page)) != page.read_text("utf-8"):
        page.write_text(text, "utf-8", newline="\n")
        print(f"Wrote {page}")

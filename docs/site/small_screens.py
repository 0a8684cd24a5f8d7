"""For a phone: numbers and short names stay on one line, and a tap enlarges a picture."""

import re

# Code, formulas and tags are matched first, so that they are left alone.
NUMBER = re.compile(r"<(pre|code|math)\b.*?</\1>|<[^>]*>|(\b[\d.]+e-\d+)", re.DOTALL)
SHORT_CODE = re.compile(r"<code>(?=[^<\s]{1,22}</code>)")
PICTURE = re.compile(r'<img [^>]*src="((?!data:)[^"]+)"[^>]*>')


def on_page_content(content: str, **_) -> str:
    content = NUMBER.sub(lambda x: f'<span class="whole">{x[2]}</span>' if x[2] else x[0], content)
    return PICTURE.sub(r'<a href="\1">\g<0></a>', SHORT_CODE.sub('<code class="whole">', content))

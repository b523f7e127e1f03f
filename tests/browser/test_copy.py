"""What the Copy buttons really put on the clipboard."""

import json
import subprocess
import sys

# Each example runs alone, after the one import that the page starts with.
RUN_EXAMPLES = """
import json, sys
for example in json.load(sys.stdin):
    print(example, flush=True)
    names = {}
    exec("import evoweight as ew", names)
    exec(example, names)
"""


def copied(page, blocks):
    texts = []
    for block in page.locator(blocks).all():
        block.hover()
        block.locator("button.copybtn").click()
        texts.append(page.evaluate("navigator.clipboard.readText()"))
    return texts


def test_every_example_of_the_api_runs_as_copied(visit, tmp_path):
    page = visit("book/api.html", permissions=["clipboard-read"])
    examples = copied(page, "article div.highlight")
    assert len(set(examples)) == len(examples) > 20  # so each click replaced the clipboard
    result = subprocess.run(
        [sys.executable, "-c", RUN_EXAMPLES],
        input=json.dumps(examples),
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout[-500:] + result.stderr


def test_commands_are_copied_whole(visit):
    page = visit("book/rerun.html", permissions=["clipboard-read"])
    blocks = "article div.highlight"
    shown = page.locator(f"{blocks} pre").all_text_contents()
    assert copied(page, blocks) == [text.removesuffix("\n") for text in shown]

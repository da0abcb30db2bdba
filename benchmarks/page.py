"""From a keystroke in the form to the new solution in the preview, in Chromium."""

import itertools
import shutil
import sys

from playwright.sync_api import sync_playwright
from timing import ROOT, SYMTORSION, process, race, report

sys.path.insert(0, str(ROOT))
from tests.support.serving import CHROMIUM_FLAGS, served

# Resolves once the preview has been replaced and laid out.
EDIT = """([key, value]) => new Promise((resolve) => {
  const preview = document.getElementById("preview"), field = document.querySelector(`[data-key="${key}"]`);
  const observer = new MutationObserver(() => (observer.disconnect(), resolve(preview.scrollHeight)));
  observer.observe(preview.shadowRoot, { childList: true, subtree: true });
  field.value = value;
  field.dispatchEvent(new Event("input"));
})"""


def main():
    sample = ROOT / "samples" / "fixed-both-ends.yaml"
    with served() as address, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=CHROMIUM_FLAGS).new_page()
        page.goto(address + "#problem")
        page.wait_for_selector("#preview h1")
        page.set_input_files("#problem-file", sample)
        page.wait_for_selector("#preview :text('323')")
        count = itertools.count(11)  # a new value each time, so that no cache has the answer
        times, _ = race(
            {
                "solve": process(*SYMTORSION, "solve", sample),
                "length": lambda: page.evaluate(EDIT, ["segments.2.length", f"{next(count) / 10}a"]),
                "load": lambda: page.evaluate(EDIT, ["loads.1.torque", f"{next(count) / 10}T"]),
            },
            rounds=15,
        )
    for edit in ("length", "load"):
        report(f"an edit of a {edit} reaching the preview / solve", times[edit] / times["solve"], 0.333)


if __name__ == "__main__":
    main()

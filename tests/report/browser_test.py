"""The HTML pages in headless Chromium, from a small phone to a desktop and on paper."""
import html
import json
import re
import shutil
import sys
import tempfile
import unittest
from pathlib import Path

import chromium
from samples import RUNS, output


class Browser(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name, text):
        file = self.folder / f"{name}.html"
        file.write_text(text, encoding="utf-8")
        return file

    def test_nothing_overlaps_or_is_cut_off(self):
        shutil.copy(Path(__file__).with_name("layout.js"), self.folder)
        frames = '<!DOCTYPE html><meta charset="utf-8"><script src="layout.js"></script>'
        for sample in RUNS:
            self.write(sample, output(sample, "html"))
            frames += f'<iframe name="{sample}" src="{sample}.html"></iframe>'
        dom = chromium.run(
            self.write("frames", frames), "--allow-file-access-from-files", "--dump-dom"
        )
        found = json.loads(html.unescape(re.search("<body>(.*)</body>", dom, re.S)[1]))
        self.assertEqual(len(found), 4 * len(RUNS))
        self.assertEqual({view: faults for view, faults in found.items() if faults}, {})

    def test_a_voyage_prints_on_a_few_pages(self):
        pdf = self.folder / "example.pdf"
        chromium.run(self.write("example", output("example", "html")), f"--print-to-pdf={pdf}")
        self.assertIn(len(re.findall(rb"/Type\s*/Page\b", pdf.read_bytes())), (2, 3))


if __name__ == "__main__":
    if chromium.PROGRAM is None:
        print("SKIPPED: chromium is not installed")
        sys.exit(77)
    unittest.main()

"""Follows each page of the manual, in a folder of its own that has only configs/.

A block fenced as `yaml NAME`, or in another language with a name, is saved under that name. Each
line of an `sh` block is run, and must exit 0 unless it ends in `# exits N`. A `text` block after it
must be in its output, with `...` for anything. `bash` marks commands that cannot be run here: they
are slow, or need root, a cluster, or another checker.
"""

import os
import re
import subprocess
import unittest
from pathlib import Path

from support import PROGRAM, ROOT, InFolder

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"(?ms)^```(\w*) ?(\S*)\n(.*?)^```$")


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


class Manual(InFolder):
    def output_of(self, line):
        path = f"{Path(PROGRAM).parent}:{os.environ['PATH']}"
        run = subprocess.run(["bash", "-o", "pipefail", "-c", line], text=True,
                             env={**os.environ, "PATH": path},
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        status = re.search(r"# exits (\d)", line)
        self.assertEqual(run.returncode, int(status[1]) if status else 0, f"{line}\n{run.stdout}")
        return run.stdout

    def follow(self, page):
        os.symlink(ROOT / "configs", "configs")
        output = None
        for language, name, text in BLOCK.findall(page.read_text()):
            if name:
                Path(name).write_text(text)
            if language == "text" and output is not None:
                pattern = ".*".join(re.escape(" ".join(part.split())) for part in text.split("..."))
                self.assertRegex(" ".join(output.split()), pattern)
            output = "".join(map(self.output_of, text.splitlines())) if language == "sh" else None

    def test_the_commands_work(self):
        home = Path.cwd()
        for page in PAGES:
            (home / page.stem).mkdir()
            os.chdir(home / page.stem)
            with self.subTest(page=page.name):
                self.follow(page)

    def test_the_links_lead_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text()))
            for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
                with self.subTest(page=page.name, link=file + "#" + anchor):
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors_of(target))


if __name__ == "__main__":
    unittest.main()

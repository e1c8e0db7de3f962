"""The JSON Schemas accept the project's own files, and refuse typical mistakes."""

import json
import unittest
from pathlib import Path

import jsonschema
import yaml

ROOT = Path(__file__).resolve().parents[2]


def errors(text, schema_name):
    schema = json.loads((ROOT / "config" / "schemas" / f"{schema_name}.schema.json").read_text())
    jsonschema.Draft7Validator.check_schema(schema)
    # Editors see dates as text.
    data = json.loads(json.dumps(yaml.safe_load(text), default=str))
    return [error.message for error in jsonschema.Draft7Validator(schema).iter_errors(data)]


class Schemas(unittest.TestCase):
    def test_examples_starters_and_cases_pass(self):
        patterns = [
            "examples/voyages/*.yaml",
            "examples/fleets/*.yaml",
            "config/starters/*.yaml",
            "tests/cases/format-1/*.yaml",
            "tests/cases/voyage/*.yaml",
            "tests/cases/fleet/atlantic-3x7.yaml",
        ]
        files = [path for pattern in patterns for path in ROOT.glob(pattern)]
        self.assertGreater(len(files), 20)
        for path in files:
            with self.subTest(path.name):
                name = "changes" if path.stem.endswith("changes") else "scenario"
                self.assertEqual(errors(path.read_text(encoding="utf-8"), name), [])

    def test_mistakes_fail(self):
        mistakes = [
            ("config/starters/voyage.yaml", "stay:", "stya:"),
            ("config/starters/voyage.yaml", "[null, 2027-03-11]", "[2027-03-11]"),
            ("config/starters/voyage.yaml", "daily_cost: 15000", "daily_cost: dear"),
            ("config/starters/voyage.yaml", "# table:", "table:"),
            ("config/starters/voyage.yaml", "version: 1", "version: 2"),
            ("config/starters/fleet.yaml", "tonnes: 28000", "notes: none"),
            ("config/starters/fleet.yaml", "start: {port: Rotterdam,", "start: {"),
            ("examples/voyages/asia-europe-changes.yaml", "set:", "sets:"),
        ]
        for file, right, wrong in mistakes:
            with self.subTest(wrong):
                text = (ROOT / file).read_text(encoding="utf-8").replace(right, wrong)
                self.assertTrue(errors(text, "changes" if "changes" in file else "scenario"))


if __name__ == "__main__":
    unittest.main()

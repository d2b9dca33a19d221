import { expect, test } from "vitest";
import { inWords } from ".";

test.each([
  [
    "add the table with --join (its columns are a, b)",
    "add the table with “Join a table…” (its columns are a, b)",
  ],
  ["give a length, or use --streets FILE", "give a length, or use “Add streets…”"],
  ["name it with --crs, --candidates-crs or --existing-crs", "name it with “Coordinate system”"],
  ["open CSV or .xlsx, or name the format with --format", "open CSV or .xlsx"],
  ["the field a--b is blank", "the field a--b is blank"],
])("a message names controls, not flags: %s", (message, shown) => {
  expect(inWords(message)).toBe(shown);
});

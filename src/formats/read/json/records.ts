/** JSON that holds only jobs or only machines: a map of name to number, or a list. */

import { quote } from "../../../errors.js";
import { isFields } from "../../../model/fields.js";
import { refusal } from "../input.js";
import { type Json, JsonParser } from "../json.js";
import { READ_LIMITS } from "../limits.js";
import { headOf, type Mark, type Row, type Table } from "../table.js";
import { checkJsonLimits } from "./limits.js";

export function jsonTable(name: string, text: string): Table {
  checkJsonLimits(name, text);
  // Keys come to light as records are read, and the first records settle the layout.
  const headings: string[] = [];
  const columns = new Map<string, number>();
  const columnOf = (key: string): number => {
    if (!columns.has(key) && headings.length < READ_LIMITS.columns) {
      columns.set(key, headings.push(key) - 1);
    }
    return columns.get(key) ?? READ_LIMITS.columns;
  };
  function* rows(): Generator<Row> {
    const parser = new JsonParser(name, text);
    const closer = parser.peek() === "{" ? "}" : "]";
    for (let count = 0; parser.next(closer, count); count++) {
      parser.peek();
      const number = parser.line;
      const cells: string[] = [];
      if (closer === "}") cells[columnOf("name")] = parser.key();
      const value = parser.value();
      if (closer === "}" && Array.isArray(value)) throw notAMap(name, number, cells[0]);
      const marks: Mark[] = [];
      for (const [key, field] of fieldsOf(value, closer === "}")) {
        cells[columnOf(key)] = cellOf(field);
        if (field === null) marks[columnOf(key)] = { isNull: true };
      }
      yield { number, cells, marks };
    }
    parser.end();
  }
  headOf(rows());
  return { name, form: "records", headings, rows };
}

function fieldsOf(value: Json, inMap: boolean): [string, Json][] {
  if (Array.isArray(value) && value.length === 2) {
    return [
      ["name", value[0]],
      ["value", value[1]],
    ];
  }
  if (!isFields(value)) return [["value", value]];
  // In a map, the key is the name.
  return Object.entries(value).filter(([key]) => !inMap || key !== "name");
}

function cellOf(value: Json): string {
  if (value === null) return "";
  return typeof value === "object" ? quote(value) : String(value);
}

function notAMap(name: string, line: number, key: string): Error {
  const remedy =
    key === "jobs" || key === "machines"
      ? "A JSON round holds both jobs and machines: give it as the only file."
      : "Give a map of names to numbers, or the list by itself.";
  return refusal("invalid-file", `${name}, line ${line}`, `${quote(key)} holds a list. ${remedy}`);
}

/** The entries of a JSON list or map, or the lines of JSON Lines, as a table. */

import { quote } from "../../../errors.js";
import { isFields } from "../../../model/fields.js";
import { type Json, JsonParser } from "../json.js";
import { READ_LIMITS } from "../limits.js";
import { headOf, type Mark, type Row, type Table } from "../table.js";

/** The keys that lead to a list or a map; or "lines", for values that follow each other. */
export type Where = readonly string[] | "lines";

export interface Entry {
  readonly line: number;
  readonly key?: string;
  readonly value: Json;
}

/** The text must have passed `checkJsonLimits`. */
export function recordsTable(name: string, text: string, where: Where): Table {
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
    for (const { line, key, value } of entriesAt(name, text, where)) {
      const cells: string[] = [];
      let marks: Mark[] | undefined;
      if (key !== undefined) cells[columnOf("name")] = key;
      for (const [heading, field] of fieldsOf(value, key !== undefined, where.length > 0)) {
        cells[columnOf(heading)] = cellOf(field);
        if (field !== null) continue;
        marks ??= [];
        marks[columnOf(heading)] = { isNull: true };
      }
      yield { number: line, cells, marks };
    }
  }
  headOf(rows());
  return { name, form: "records", headings, rows };
}

export function* entriesAt(name: string, text: string, where: Where): Generator<Entry> {
  const parser = new JsonParser(name, text);
  if (where === "lines") {
    while (parser.peek() !== "") yield { line: parser.line, value: parser.value() };
    return;
  }
  for (const key of where) {
    for (let count = 0; parser.next("}", count) && parser.key() !== key; count++) parser.value();
  }
  const closer = parser.peek() === "{" ? "}" : "]";
  for (let count = 0; parser.next(closer, count); count++) {
    parser.peek();
    const { line } = parser;
    yield { line, key: closer === "}" ? parser.key() : undefined, value: parser.value() };
  }
  if (where.length === 0) parser.end();
}

/** With `opens`, the fields of an inner object are fields too, as in `time.elapsed`. A tender's always are. */
export function fieldsOf(value: Json, inMap: boolean, opens: boolean): [string, Json][] {
  if (Array.isArray(value) && value.length === 2 && !inMap) {
    return [
      ["name", value[0]],
      ["value", value[1]],
    ];
  }
  if (!isFields(value)) return [["value", value]];
  // In a map, the key is the name.
  const fields = Object.entries(value).filter(([key]) => !inMap || key !== "name");
  return fields.flatMap(([key, field]): [string, Json][] =>
    isFields(field) && (opens || /^(?:needs|has|speeds)$/.test(key))
      ? Object.entries(field).map(([inner, each]) => [`${key}.${inner}`, each])
      : [[key, field]],
  );
}

function cellOf(value: Json): string {
  if (value === null) return "";
  if (Array.isArray(value) && value.every((each) => typeof each === "string"))
    return value.join("|");
  return typeof value === "object" ? quote(value) : String(value);
}

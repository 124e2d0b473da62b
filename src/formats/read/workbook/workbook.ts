/**
 * Opens an .xlsx workbook, on fflate and saxes. A workbook library returns whole sheets, whereas the
 * limits need the size checked before any unpacking, and the rows read one at a time.
 */

import { quote, refusal } from "../../../errors.js";
import type { InputFile } from "../input.js";
import type { Table } from "../table.js";
import type { Shared } from "./cells.js";
import { countFilledRows } from "./count.js";
import { Parts } from "./parts.js";
import { sheetRows } from "./sheet.js";
import { sharedStrings } from "./strings.js";
import { readStyles } from "./styles.js";

export interface Worksheet {
  readonly title: string;
  readonly hidden: boolean;
  readonly table: Table;
}

export function openWorkbook(file: InputFile): Worksheet[] {
  const { name } = file;
  const parts = new Parts(file);
  const main = parts
    .linksOf("")
    .find(({ type, path }) => type === "officeDocument" && parts.at(path));
  const book = main?.path ?? "xl/workbook.xml";
  const sheets = parts.elements(book, "sheet");
  if (sheets.length === 0) {
    const problem = "the file is a zip archive, but no .xlsx workbook. Save it as .xlsx or CSV.";
    throw refusal("invalid-file", name, problem);
  }
  const links = parts.linksOf(book);
  const paths = new Map(links.map(({ id, path }) => [id, path]));
  const partOfType = (type: string): Uint8Array | undefined =>
    parts.at(links.find((link) => link.type === type)?.path) ??
    parts.at(`xl/${type.toLowerCase()}.xml`);
  const isOn = (value = ""): boolean => value === "1" || value === "true";
  const [calculation = {}] = parts.elements(book, "calcPr");
  const shared: Shared = {
    stringAt: sharedStrings(name, partOfType("sharedStrings")),
    styles: readStyles(name, partOfType("styles")),
    from1904: isOn(parts.elements(book, "workbookPr")[0]?.date1904),
    isStale: isOn(calculation.fullCalcOnLoad) || calculation.calcMode === "manual",
  };
  return sheets.map((sheet) => {
    const title = sheet.name ?? "";
    const place = `${name}, sheet ${quote(title)}`;
    const link = Object.keys(sheet).find((key) => key.endsWith(":id"));
    const part = parts.at(paths.get(sheet[link ?? "id"]));
    if (!part)
      throw refusal("invalid-file", place, "the sheet is missing. Save the workbook again.");
    const table: Table = {
      name: place,
      form: "sheet",
      countRows: () => countFilledRows(part),
      rows: () => sheetRows(place, part, shared),
    };
    return { title, hidden: (sheet.state ?? "visible") !== "visible", table };
  });
}

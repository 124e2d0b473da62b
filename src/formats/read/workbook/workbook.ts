/**
 * Opens an .xlsx workbook, on fflate and saxes. A workbook library returns whole sheets, whereas the
 * limits need the size checked before any unpacking, and the rows read one at a time.
 */

import { type UnzipFileFilter, unzipSync } from "fflate";
import { quote } from "../../../errors.js";
import { type InputFile, refusal } from "../input.js";
import { megabytes, READ_LIMITS } from "../limits.js";
import type { Table } from "../table.js";
import { type Attributes, scanXml } from "../xml.js";
import { sharedStrings, sheetRows, styleKinds } from "./sheet.js";

export interface Sheet {
  readonly title: string;
  readonly hidden: boolean;
  readonly table: Table;
}

type Parts = Readonly<Record<string, Uint8Array | undefined>>;

export function openWorkbook(file: InputFile): Sheet[] {
  const { name } = file;
  const parts = unpack(file);
  const elements = (path: string, wanted: string): Attributes[] => {
    const part = parts[path];
    const open = (element: string, attributes: Attributes): Attributes | undefined =>
      element === wanted ? attributes : undefined;
    return part ? [...scanXml(name, part, { open })] : [];
  };
  const sheets = elements("xl/workbook.xml", "sheet");
  if (sheets.length === 0) {
    const problem = "the file is a zip archive, but no .xlsx workbook. Save it as .xlsx or CSV.";
    throw refusal("invalid-file", name, problem);
  }
  const links = elements("xl/_rels/workbook.xml.rels", "Relationship");
  const targets = new Map(links.map((link) => [link.Id, partAt(parts, link.Target)]));
  const partOfType = (type: string): Uint8Array | undefined =>
    targets.get(links.find((link) => link.Type?.endsWith(`/${type}`))?.Id) ??
    parts[`xl/${type}.xml`];
  const strings = sharedStrings(name, partOfType("sharedStrings"));
  const styles = styleKinds(name, partOfType("styles"));
  const from1904 = /^(?:1|true)$/.test(
    elements("xl/workbook.xml", "workbookPr")[0]?.date1904 ?? "",
  );
  return sheets.map((sheet) => {
    const title = sheet.name ?? "";
    const place = `${name}, sheet ${quote(title)}`;
    const link = Object.keys(sheet).find((key) => key.endsWith(":id"));
    const part = targets.get(sheet[link ?? "id"]);
    if (!part)
      throw refusal("invalid-file", place, "the sheet is missing. Save the workbook again.");
    const rows: Table["rows"] = () => sheetRows(place, part, { strings, styles, from1904 });
    const hidden = (sheet.state ?? "visible") !== "visible";
    return { title, hidden, table: { name: place, form: "sheet", rows } };
  });
}

function partAt(parts: Parts, target = ""): Uint8Array | undefined {
  return parts[target.startsWith("/") ? target.slice(1) : `xl/${target}`];
}

function unpack({ name, bytes }: InputFile): Parts {
  const isWanted = (path: string): boolean => /^xl\/.*\.(?:xml|rels)$/.test(path);
  const unzip = (filter: UnzipFileFilter): Parts => {
    try {
      return unzipSync(bytes, { filter });
    } catch {
      throw refusal("invalid-file", name, "the workbook is damaged or cut short. Save it again.");
    }
  };
  let size = 0;
  unzip((entry) => {
    if (isWanted(entry.name)) size += Math.max(entry.size, entry.originalSize);
    return false;
  });
  if (size > READ_LIMITS.unpackedBytes) {
    const problem =
      `the workbook unpacks to ${megabytes(size)}, past the limit of ` +
      `${megabytes(READ_LIMITS.unpackedBytes)}. Save its sheets as CSV.`;
    throw refusal("limit-exceeded", name, problem);
  }
  return unzip((entry) => isWanted(entry.name));
}

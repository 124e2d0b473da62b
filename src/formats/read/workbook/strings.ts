/** The texts of a workbook. */

import { refusal } from "../../../errors.js";
import { READ_LIMITS } from "../limits.js";
import { tidy } from "../table.js";
import { scanXml } from "../xml.js";
import { countStrings } from "./count.js";

interface RichText {
  open(element: string): void;
  close(element: string, text: string): void;
  take(): string;
}

/** Joins the runs of a text, leaving out its phonetic guide. */
export function richText(): RichText {
  let joined = "";
  let phonetic = false;
  return {
    open(element): void {
      phonetic ||= element === "rPh";
    },
    close(element, text): void {
      if (element === "rPh") phonetic = false;
      else if (element === "t" && !phonetic) joined += text;
    },
    take(): string {
      const text = joined;
      joined = "";
      return text.replace(/_x([\dA-F]{4})_/g, (_, code) =>
        String.fromCharCode(Number(`0x${code}`)),
      );
    },
  };
}

/** Parses only as far as it is asked, so that a sheet can be refused before its last text is read. */
export function sharedStrings(
  name: string,
  part: Uint8Array | undefined,
): (index: number) => string | undefined {
  if (part === undefined) return () => undefined;
  if (countStrings(part) > READ_LIMITS.values) {
    const problem = `the workbook passes the limit of ${READ_LIMITS.values} texts. Save its sheets as CSV.`;
    throw refusal("limit-exceeded", name, problem);
  }
  const text = richText();
  const source = scanXml<string>(name, part, {
    open: (element) => void text.open(element),
    close(element, content): string | undefined {
      text.close(element, content);
      return element === "si" ? tidy(text.take()) : undefined;
    },
  });
  const strings: string[] = [];
  return (index) => {
    while (strings.length <= index) {
      const next = source.next();
      if (next.done) break;
      strings.push(next.value);
    }
    return strings[index];
  };
}

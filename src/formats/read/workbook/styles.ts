/** A spreadsheet stores dates and durations as numbers of days; only the style tells them apart. */

import type { Mark } from "../table.js";
import { basisOf } from "../values/basis.js";
import { currencyIn } from "../values/currency.js";
import { timeUnit } from "../values/units.js";
import { scanXml, type XmlHandlers } from "../xml.js";

export interface Style {
  /** A moment is a date with a time of day. */
  readonly kind: "number" | "duration" | "date" | "moment";
  /** What the format shows beside the number. */
  readonly mark?: Mark;
}

const HOURS_AND_MINUTES: Style = { kind: "duration", mark: { clock: "hh:mm" } };

export function readStyles(name: string, part: Uint8Array | undefined): Style[] {
  const custom = new Map<number, Style>();
  let within = "";
  const handlers: XmlHandlers<Style> = {
    open(element, { numFmtId = "0", formatCode = "" }): Style | undefined {
      const format = Number(numFmtId);
      if (element === "cellXfs" || element === "numFmts") within = element;
      if (element === "numFmt" && within === "numFmts") custom.set(format, customStyle(formatCode));
      if (element !== "xf" || within !== "cellXfs") return undefined;
      return custom.get(format) ?? builtInStyle(format);
    },
    close(element): undefined {
      if (element === within) within = "";
    },
  };
  return part ? [...scanXml(name, part, handlers)] : [];
}

function builtInStyle(format: number): Style {
  const within = (first: number, last: number): boolean => format >= first && format <= last;
  if ([18, 20, 32].includes(format)) return HOURS_AND_MINUTES;
  if (within(18, 21) || within(32, 33) || within(45, 47)) return { kind: "duration" };
  if (format === 22) return { kind: "moment" };
  return { kind: within(14, 17) || within(27, 36) || within(50, 58) ? "date" : "number" };
}

function customStyle(formatCode: string): Style {
  const literals = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi;
  const format = formatCode.slice(0, 255);
  const code = format.replace(literals, "");
  if (/[#?]|^[^hms]*0/i.test(code) || !/[dyhms]/i.test(code)) {
    return { kind: "number", mark: numberMark(format) };
  }
  // Days that run straight into hours, with no month or year, are a length of time.
  const countsDays = /^[^a-z]*dd?[^a-z/]*h/i.test(code) && !/y|mmm/i.test(code);
  if (/[dy]|mmm/i.test(code) && !countsDays) return { kind: /h/i.test(code) ? "moment" : "date" };
  return /h/i.test(code) && !/s/i.test(code) ? HOURS_AND_MINUTES : { kind: "duration" };
}

/** Reads the literal text of formats such as `[$€-407]0.00`, `"$"0"/mo"` and `0 "min"`. */
function numberMark(format: string): Mark | undefined {
  const pieces = format
    .split(";")[0]
    .matchAll(/"([^"]*)"|\\(.)|[_*].|\[\$([^\]-]*)[^\]]*\]|(\p{Sc})/gu);
  const shown = Array.from(pieces, (piece) => piece.slice(1).join(""))
    .join("")
    .trim();
  const currency = currencyIn(shown);
  const basis = basisOf(shown).period && !timeUnit(shown) ? shown : undefined;
  // An m or an M is as likely to mean metres or millions.
  const unit = /^m$/i.test(shown) ? undefined : timeUnit(shown);
  return currency || basis || unit ? { currency, basis, unit } : undefined;
}

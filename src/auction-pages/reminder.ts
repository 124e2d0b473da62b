/** A calendar entry for the time of reveals, in the iCalendar format of RFC 5545. */

import type { Open } from "../sealed/entries.js";

/** In characters of up to four bytes, so that a folded line is within the format's 75 bytes. */
const FOLD = /.{18}(?=.)/gu;

export function reminder(
  { title, closesAt, revealsEndAt }: Open,
  uid: string,
  url: string,
): string {
  const stamp = (time: string | number): string =>
    new Date(time).toISOString().replace(/[-:]|\.\d+/g, "");
  const text = (words: string): string => words.replace(/[\\;,]/g, "\\$&");
  const summary = text(`Reveal your bid${title ? `: ${title}` : ""}`);
  const advice = `Open this in the browser that you bid with, or your bid will not count: ${url}`;
  const lines = [
    "BEGIN:VCALENDAR",
    "VERSION:2.0",
    "PRODID:-//truebid//EN",
    "BEGIN:VEVENT",
    `UID:truebid-${uid}`,
    `DTSTAMP:${stamp(Date.now())}`,
    `DTSTART:${stamp(closesAt)}`,
    `DTEND:${stamp(revealsEndAt)}`,
    `SUMMARY:${summary}`,
    `DESCRIPTION:${text(advice)}`,
    `URL:${url}`,
    "BEGIN:VALARM",
    "ACTION:DISPLAY",
    "TRIGGER:PT0S",
    `DESCRIPTION:${summary}`,
    "END:VALARM",
    "END:VEVENT",
    "END:VCALENDAR",
  ];
  const folded = (line: string): string =>
    new Blob([line]).size > 75 ? line.replace(FOLD, "$&\r\n ") : line;
  return lines.map((line) => `${folded(line)}\r\n`).join("");
}

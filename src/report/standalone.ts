import { type Content, html, Markup } from "./markup.js";
import { STYLES } from "./styles.js";

const LAYOUT = `
main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; max-width: 1120px; margin: auto; padding: 28px 16px; }
.scroll { max-height: none; }
summary { padding: 6px 0; color: var(--accent); cursor: pointer; }
.gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr)); gap: 20px 28px; }
.gallery figure { min-width: 0; break-inside: avoid; }
.gallery h3 { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.gallery .plot { height: 190px; }
`;

/** A page in one file, with no script and nothing to fetch. */
export function standalone(title: string, subtitle: string, body: Content): Markup {
  return html`<!doctype html>
  <html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>truebid: ${title}</title>
    <style>${new Markup(STYLES + LAYOUT)}</style>
  </head>
  <body><main>
    <header><h1>${title}</h1><p class="note">${subtitle}</p></header>
    ${body}
  </main></body>
  </html>
  `;
}

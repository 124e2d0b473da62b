/**
 * Pins the default edition of a built release, for the models named:
 * node test/released/record.js RELEASE/dist/index.js NAME [related] [two-value] [tender]
 */

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { digestsOf } from "./rounds.js";

const [entry, fixture, ...models] = process.argv.slice(2);
const library = await import(pathToFileURL(entry).href);
const offer = { speed: 1, price: 1 };
const editions = {
  related: library.allocate({ jobs: [1], machines: [1] }).options.edition,
  tender: library.allocateTender({ jobs: [1], machines: [offer], deadline: 1 }).options.edition,
};
const records = [...library.mechanisms, ...library.twoValueMechanisms, ...library.tenderMechanisms]
  .filter(({ model }) => models.includes(model))
  .map(({ model, name, truthful, objectives, options }) => {
    const edition = editions[model];
    const mechanism = { model, name, truthful, objectives, options, edition, withoutNotes: true };
    return { ...mechanism, digests: digestsOf(library, mechanism) };
  });
const file = new URL(`fixtures/${fixture}.json`, import.meta.url);
writeFileSync(file, `${JSON.stringify(records, null, 1)}\n`, { flag: "wx" });

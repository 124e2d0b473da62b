/** Usage: node test/released/record.js RELEASE/dist/index.js, with a build of the release. */

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { digestsOf } from "./rounds.js";

const library = await import(pathToFileURL(process.argv[2]).href);
const records = [...library.mechanisms, ...library.twoValueMechanisms].map(
  ({ model, name, truthful, objectives, options }) => {
    const mechanism = { model, name, truthful, objectives, options };
    return { ...mechanism, digests: digestsOf(library, mechanism) };
  },
);
const file = new URL("fixtures/digests.json", import.meta.url);
writeFileSync(file, `${JSON.stringify(records, null, 1)}\n`);

// Rewrites the keys of mechanisms' options in the schemas, from their declarations.
import { readFileSync, writeFileSync } from "node:fs";
import { relatedOptions } from "../src/bids/mechanisms/registry.js";
import { inResult, inRound } from "./option-schemas.js";

function rewrite(name, change) {
  const path = `schema/${name}.schema.json`;
  const schema = JSON.parse(readFileSync(path, "utf8"));
  for (const option of relatedOptions) change(schema.definitions, option);
  writeFileSync(path, JSON.stringify(schema, null, 2));
}

rewrite("round", ({ relatedRound }, option) => {
  relatedRound.properties[option.name] = inRound(option);
});
rewrite("result", ({ relatedResult }, option) => {
  relatedResult.properties.options.properties[option.name] = inResult(option);
});

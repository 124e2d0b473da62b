import { TruebidError } from "../errors.js";
import type { Keep } from "../sealed/bid-records.js";

/** Records that outlast the tab, and that other tabs share. */
export function browserKeep(prefix: string): Keep & { remove(name: string): void } {
  const keyOf = (name: string): string => `truebid-${prefix}-${name}`;
  const using = <Value>(task: (storage: Storage) => Value): Value => {
    try {
      return task(localStorage);
    } catch {
      const problem =
        "This browser will not store data for the page, or has no room. Allow it, or use the truebid command.";
      throw new TruebidError("io-failed", problem);
    }
  };
  const get = <Value>(name: string): Value | undefined =>
    using((store) => JSON.parse(store.getItem(keyOf(name)) ?? "null")) ?? undefined;
  return {
    get,
    remove: (name) => using((store) => store.removeItem(keyOf(name))),
    add<Value>(name: string, value: Value): Value {
      const held = get<Value>(name);
      if (held === undefined) using((store) => store.setItem(keyOf(name), JSON.stringify(value)));
      return held ?? value;
    },
  };
}

import { TruebidError } from "../errors.js";
import type { Keep } from "../sealed/bidder.js";

/** `localStorage` for an owner, who must be able to come back; `sessionStorage` for the buyer. */
export function browserKeep(storage: "localStorage" | "sessionStorage", prefix: string): Keep {
  const keyOf = (name: string): string => `truebid-${prefix}-${name}`;
  const using = <Value>(task: (storage: Storage) => Value): Value => {
    try {
      return task(window[storage]);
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
    add<Value>(name: string, value: Value): Value {
      const held = get<Value>(name);
      if (held === undefined) using((store) => store.setItem(keyOf(name), JSON.stringify(value)));
      return held ?? value;
    },
  };
}

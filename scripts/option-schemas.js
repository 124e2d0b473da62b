// The JSON Schema of a mechanism's option: as a round may spell it, and as a result records it.

export function inRound({ takes, description }) {
  if (takes === "positive") return { description, allOf: [{ $ref: "#/definitions/positive" }] };
  if (takes.oneOf) return { description, enum: takes.oneOf };
  const number = { type: "integer", minimum: takes.wholeFrom, maximum: Number.MAX_SAFE_INTEGER };
  const pattern = takes.wholeFrom === 0 ? "^\\d+$" : "^0*[1-9]\\d*$";
  return { description, anyOf: [number, { type: "string", pattern }] };
}

export function inResult({ takes }) {
  if (takes === "positive") return { $ref: "#/definitions/rational" };
  return takes.oneOf ? { enum: takes.oneOf } : { type: "integer", minimum: 0 };
}

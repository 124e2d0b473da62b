/** What `mechanisms` tells users, and what the table in the docs is made from. */
export interface MechanismInfo {
  readonly name: string;
  /** The kind of round that it serves; "related" is a round of bids. */
  readonly model: "related" | "two-value" | "tender";
  /** "norms" stands for l2, l3, ...; "custom" for a function of the user's. */
  readonly objectives: readonly ("makespan" | "cover" | "norms" | "custom" | "cost")[];
  readonly truthful: boolean;
  readonly truthfulness: "deterministic" | "in expectation" | "none";
  readonly summary: string;
  /** The proven worst ratio, in words or as a formula. */
  readonly guarantee: string;
  /** How large a round it clears. */
  readonly reach: string;
  readonly citation: string;
  /** The options that it reads. */
  readonly options: readonly string[];
}

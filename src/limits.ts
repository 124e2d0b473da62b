/** The largest round that truebid accepts. Each is checked before the work starts. */
export const LIMITS = {
  jobs: 2_000_000,
  machines: 5_000,
  /** In a tender, `machines` limits the rows, and this the sum of their counts. */
  tenderMachines: 20_000,
  /** In a tender: the combinations of type and needs that the machines tell apart. */
  tenderClasses: 2_000,
  /** Digits written in one size, bid or option. */
  digits: 100,
  /** A number other than zero lies between 10^-exponent and 10^exponent. */
  exponent: 100,
  /** Digits in the common denominator of all the sizes. */
  denominatorDigits: 120,
  /** The p of the highest norm, `l<p>`. */
  normPower: 32,
} as const;

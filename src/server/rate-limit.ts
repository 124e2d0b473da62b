import { SEALED_LIMITS } from "../sealed/limits.js";

const { perSecond, burst } = SEALED_LIMITS.rate;
const COST_MS = 1000 / perSecond;
const MOST_DEBT_MS = burst * COST_MS;

/** A leaky bucket for each caller, kept as the time at which it will be empty. */
export class RateLimit {
  private readonly emptyAt = new Map<unknown, number>();
  private sweepAt = 0;

  admits(caller: unknown, now: number = performance.now()): boolean {
    if (now >= this.sweepAt) {
      for (const [other, time] of this.emptyAt) if (time <= now) this.emptyAt.delete(other);
      this.sweepAt = now + MOST_DEBT_MS;
    }
    const next = Math.max(now, this.emptyAt.get(caller) ?? now) + COST_MS;
    if (next - now > MOST_DEBT_MS) return false;
    this.emptyAt.set(caller, next);
    return true;
  }
}

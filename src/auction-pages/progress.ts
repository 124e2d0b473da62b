import { byId } from "../explorer/page/dom.js";
import type { Status } from "../sealed/api.js";
import type { Ledger } from "../sealed/ledger.js";
import { labelFor } from "../sealed/terms-text.js";
import { localTime, say } from "./parts.js";

/** Shows the phase and a countdown by the server's clock. Returns a function that takes news. */
export function showProgress({ open, participants }: Ledger): (status: Status) => void {
  let endsAt: number | undefined;
  const draw = (): void =>
    say("time-left", endsAt === undefined ? "–" : clock(endsAt - Date.now()));
  setInterval(draw, 250);
  return ({ phase, cancelled, now, revealsEndAt, sealed, revealed }) => {
    const until = { bidding: open.closesAt, revealing: revealsEndAt }[phase as string];
    endsAt = until === undefined ? undefined : Date.parse(until) - Date.parse(now) + Date.now();
    say("phase", labelFor(cancelled ? "cancelled" : phase));
    say("until", until && `until ${localTime(until)}`);
    say("sealed", `${sealed} of ${participants.length}`);
    say("revealed", phase === "bidding" || cancelled ? "–" : `${revealed} of ${sealed}`);
    draw();
    byId("progress").hidden = false;
  };
}

function clock(milliseconds: number): string {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  const days = Math.floor(seconds / 86_400);
  const time = new Date(seconds * 1000).toISOString().slice(11, 19);
  return days > 0 ? `${days} d ${time}` : time;
}

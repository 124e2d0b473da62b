/** Draws scenes in the worker. It keeps the last one, and recomputes only what the next changes. */

import type { Rational } from "../../exact/rational.js";
import { reportWriter } from "../../files/report.js";
import { toCsv } from "../../formats/write/csv.js";
import { toJson } from "../../formats/write/json.js";
import type { Draft, Game, Play, Send } from "../../game/game.js";
import { type AnyRound, type KindSchedule, kindOf } from "../../kinds/registry.js";
import { html } from "../../report/markup.js";
import { settingsLine } from "../../report/summary.js";
import { type Scene, sameDraft } from "../draft.js";
import { pageOf } from "../kind-pages.js";
import type { Format } from "../protocol.js";
import { roundOf } from "./typed-round.js";

interface LoadedGame {
  readonly draft: Draft;
  readonly round: AnyRound;
  readonly game: Game;
}

interface Shown extends LoadedGame {
  readonly owner: number;
  readonly play: Play;
}

export class Stage {
  private shown: Shown | undefined;
  /** The last round without a reserve, kept while the reserve is dragged. */
  private unreserved: LoadedGame | undefined;

  show({ draft, owner: asked, lie }: Scene, send: Send): void {
    const last = this.shown && sameDraft(this.shown.draft, draft) ? this.shown : undefined;
    // After a refusal, the next scene is sent in full.
    this.shown = undefined;
    const { round, game } = last ?? this.open(draft);
    if (last === undefined) {
      send({ players: game.players });
      const result = game.result(send);
      const parts = pageOf(draft).report(round, result as KindSchedule);
      const notes = result.notes.map((note) => html`<p class="note">${note}</p>`);
      const panels = {
        headline: html`${game.headline?.(send)}`.text,
        result: html`${parts.summary()}${parts.payments()}${notes}`.text,
        chosen: html`${settingsLine(result)}`.text,
      };
      send({ panels });
    }
    const wanted = asked ?? firstWithWork(game.result(send));
    const owner = wanted < game.players.machineIds.length ? wanted : 0;
    const play = last?.owner === owner ? last.play : game.play(owner, send);
    if (play !== last?.play) send({ ...play.opening, owner });
    send({ panels: play.tell(lie) });
    if (last === undefined && game.reserveEffect) {
      const effect = game.reserveEffect(send, () => this.open({ ...draft, reserve: "" }).game);
      send({ panels: { reserveEffect: effect.text } });
    }
    this.shown = { draft, round, game, owner, play };
  }

  async write(draft: Draft, format: Format, send: Send): Promise<string> {
    const known = this.shown && sameDraft(this.shown.draft, draft) ? this.shown : undefined;
    const { round, game } = known ?? this.open(draft);
    const result = game.result(send) as KindSchedule;
    if (format === "html") return (await reportWriter(round))(result);
    return format === "json"
      ? toJson(result)
      : toCsv(kindOf(round).view(result, round).byMachine());
  }

  private open(draft: Draft): LoadedGame {
    if (this.unreserved && sameDraft(this.unreserved.draft, draft)) return this.unreserved;
    const round = roundOf(draft);
    const opened = { draft, round, game: pageOf(draft).open(round) };
    if (draft.reserve === "") this.unreserved = opened;
    return opened;
  }
}

type Accounts = readonly {
  readonly id: string;
  readonly cost?: Rational;
  readonly load?: Rational;
}[];

function firstWithWork({ owners, machines }: { owners?: Accounts; machines: Accounts }): number {
  return Math.max(
    0,
    (owners ?? machines).findIndex(({ cost, load }) => (cost ?? load)?.gt(0n)),
  );
}

/** The worker's memory. It redoes, and resends, only what a new scene changes. */

import { toCsv } from "../../formats/write/csv.js";
import { toJson } from "../../formats/write/json.js";
import { isTwoValueRound } from "../../kinds/two-value/round.js";
import { renderReport } from "../../report/html.js";
import { machineTable } from "../../report/machine-table.js";
import { html } from "../../report/markup.js";
import { settingsLine, summary } from "../../report/summary.js";
import { type Draft, type Scene, sameDraft } from "../draft.js";
import type { Format, Send } from "../protocol.js";
import { BidGame } from "./bid-game.js";
import { FlipGame } from "./flip-game.js";
import type { Game, Play } from "./game.js";
import { reserveSaving } from "./reserve-saving.js";
import { roundOf } from "./typed-round.js";

interface Opened {
  readonly draft: Draft;
  readonly game: Game;
}

interface Shown extends Opened {
  readonly owner: number;
  readonly play: Play;
}

export class Stage {
  private shown: Shown | undefined;
  /** The last round without a reserve, kept while the reserve is dragged. */
  private unreserved: Opened | undefined;

  show({ draft, owner: asked, lie }: Scene, send: Send): void {
    const last = this.shown && sameDraft(this.shown.draft, draft) ? this.shown : undefined;
    // After a refusal, the next scene is sent in full.
    this.shown = undefined;
    const game = last?.game ?? this.open(draft);
    if (last === undefined) {
      send({ roster: game.roster });
      const result = game.result(send);
      const notes = result.notes.map((note) => html`<p class="note">${note}</p>`);
      const panel = html`${summary(result)}${machineTable(result)}
        <p class="note">${settingsLine(result)}</p>${notes}`;
      const chosen =
        result.mechanism !== result.options.mechanism && `Runs ${result.mechanism} here.`;
      send({ panels: { result: panel.text, chosen: html`${chosen}`.text } });
    }
    const owner = asked < game.roster.machineIds.length ? asked : 0;
    const play = last?.owner === owner ? last.play : game.play(owner, send);
    if (play !== last?.play) send(play.opening);
    send({ panels: play.tell(lie) });
    if (last === undefined && game instanceof BidGame) {
      const saving = reserveSaving(game.result(send), () =>
        this.open({ ...draft, reserve: "" }).result(send),
      );
      send({ panels: { saving: saving.text } });
    }
    this.shown = { draft, game, owner, play };
  }

  write(draft: Draft, format: Format, send: Send): string {
    const known = this.shown && sameDraft(this.shown.draft, draft) ? this.shown.game : undefined;
    const result = (known ?? this.open(draft)).result(send);
    if (format === "html") return renderReport(roundOf(draft), result);
    return format === "json" ? toJson(result) : toCsv(result);
  }

  private open(draft: Draft): Game {
    if (this.unreserved && sameDraft(this.unreserved.draft, draft)) return this.unreserved.game;
    const round = roundOf(draft);
    const game = isTwoValueRound(round) ? new FlipGame(round) : new BidGame(round);
    if (draft.reserve === "") this.unreserved = { draft, game };
    return game;
  }
}

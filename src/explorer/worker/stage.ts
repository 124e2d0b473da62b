/** The worker's memory. It redoes, and resends, only what a new scene changes. */

import type { Rational } from "../../exact/rational.js";
import { reportWriter } from "../../files/report.js";
import { toCsv } from "../../formats/write/csv.js";
import { toJson } from "../../formats/write/json.js";
import type { Draft } from "../../game/draft.js";
import type { Game, Play } from "../../game/game.js";
import type { Send } from "../../game/update.js";
import { type AnyRound, type KindSchedule, kindOf } from "../../kinds/registry.js";
import { html } from "../../report/markup.js";
import { settingsLine } from "../../report/summary.js";
import { type Scene, sameDraft } from "../draft.js";
import { pageOf } from "../kind-pages.js";
import type { Format } from "../protocol.js";
import { roundOf } from "./typed-round.js";

interface Opened {
  readonly draft: Draft;
  readonly round: AnyRound;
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
    const { round, game } = last ?? this.open(draft);
    if (last === undefined) {
      send({ roster: game.roster });
      const result = game.result(send);
      const parts = pageOf(draft).report(round, result as KindSchedule);
      const notes = result.notes.map((note) => html`<p class="note">${note}</p>`);
      const panel = html`${parts.summary()}${parts.payments()}
        <p class="note">${settingsLine(result)}</p>${notes}`;
      const isChosen =
        result.options.mechanism === "auto" && pageOf(draft).kind.mechanisms[0].name === "auto";
      const chosen = isChosen && `Runs ${result.mechanism} here.`;
      send({ panels: { result: panel.text, chosen: html`${chosen}`.text } });
    }
    const wanted = asked ?? firstWithWork(game.result(send));
    const owner = wanted < game.roster.machineIds.length ? wanted : 0;
    const play = last?.owner === owner ? last.play : game.play(owner, send);
    if (play !== last?.play) send({ ...play.opening, owner });
    send({ panels: play.tell(lie) });
    if (last === undefined && game.saving) {
      const saving = game.saving(send, () => this.open({ ...draft, reserve: "" }).game);
      send({ panels: { saving: saving.text } });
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

  private open(draft: Draft): Opened {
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

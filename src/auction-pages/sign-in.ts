import { TruebidError } from "../errors.js";
import { byId } from "../explorer/page/dom.js";
import { html } from "../report/markup.js";
import { onSubmit } from "./parts.js";

const FORM = html`<h2>For the operator</h2>
  <label>
    <span>The operator's token <small>It is in the file operator-token, in the server's data folder. An owner needs only its invitation.</small></span>
    <input type="password" id="token" autocomplete="off" required>
  </label>
  <p id="token-problem" class="problem" role="alert" hidden></p>
  <p><button type="submit" class="primary">Continue</button></p>`;

const keyFor = (server: string): string => `truebid-token-${server}`;

/** If it has been given in this tab. */
export function operatorToken(server: string): string | undefined {
  return sessionStorage.getItem(keyFor(server)) ?? undefined;
}

/** Tries `enter` with this tab's token, if it has one, and asks for another until one is accepted. */
export async function asOperator<Value>(
  server: string,
  enter: (token: string | undefined) => Promise<Value>,
): Promise<Value> {
  try {
    return await enter(operatorToken(server));
  } catch (error) {
    if (!(error instanceof TruebidError) || error.code !== "not-authorised") throw error;
  }
  const form = byId("sign-in");
  form.innerHTML = FORM.text;
  form.hidden = false;
  const field = byId<HTMLInputElement>("token");
  field.focus();
  return new Promise((resolve) => {
    onSubmit("sign-in", "token-problem", async () => {
      // A header can hold nothing else, and what is left of a wrong token is still wrong.
      const token = field.value.trim().replace(/[^!-~]/g, "?");
      const entered = await enter(token);
      sessionStorage.setItem(keyFor(server), token);
      form.hidden = true;
      resolve(entered);
    });
  });
}

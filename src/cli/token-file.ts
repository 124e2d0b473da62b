import { TruebidError } from "../errors.js";
import { readFile } from "./read-file.js";

/** A token comes from a file, because other users can read a command's arguments. */
export async function readToken(path: string): Promise<string> {
  const { name, bytes } = await readFile(path);
  const token = new TextDecoder().decode(bytes).trim();
  if (/^[!-~]{1,1000}$/.test(token)) return token;
  const problem = `--token-file: ${name} holds no token. Give the file operator-token from the server's data folder.`;
  throw new TruebidError("invalid-file", problem);
}

import { readLink } from "../../sealed/api.js";
import { Connection } from "../../sealed/connection.js";
import { RemoteAuction } from "../../sealed/remote-auction.js";
import { deliver } from "../output.js";
import { readToken } from "../token-file.js";
import { checkOutputs } from "../write-whole.js";

export async function runTranscript(
  link: string,
  { tokenFile, output }: { tokenFile?: string; output?: string },
): Promise<void> {
  const { server, id, secret } = readLink(link);
  checkOutputs([output], tokenFile === undefined ? [] : [tokenFile]);
  const token = tokenFile === undefined ? secret : await readToken(tokenFile);
  const auction = await RemoteAuction.at(new Connection(server, token), id);
  const transcript = await auction.transcript();
  // It shows true costs, so a new file is for this user alone.
  process.umask(0o077);
  await deliver(transcript, output);
}

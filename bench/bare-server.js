// The yardstick for the auction server: a route that checks one signature and makes one synced insert.
import { createPublicKey, verify } from "node:crypto";
import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import Database from "libsql";

const [path, publicKey] = process.argv.slice(2);
const x = Buffer.from(publicKey, "hex").toString("base64url");
const key = createPublicKey({ key: { kty: "OKP", crv: "Ed25519", x }, format: "jwk" });
const database = new Database(path);
database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE log (text TEXT)");
const insert = database.prepare("INSERT INTO log VALUES (?)");

const app = new Hono().post("/", async (call) => {
  const { text, signature } = await call.req.json();
  if (!verify(null, Buffer.from(text), key, Buffer.from(signature, "hex")))
    return call.json({}, 403);
  return call.json({ row: insert.run([text]).lastInsertRowid });
});
const server = createServer({ keepAliveTimeout: 125_000 }, getRequestListener(app.fetch));
server.listen({ host: "127.0.0.1", port: 0, backlog: 4096 }, () =>
  console.log(`http://127.0.0.1:${server.address().port}/`),
);

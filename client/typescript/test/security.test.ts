import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test, type TestContext } from "node:test";

import { Client, type ClientOptions, Status } from "../src/index.js";
import { example, scratch, serve } from "./server.js";

async function solve(address: string, options: ClientOptions): Promise<Status> {
  return (await new Client(address, options).solve(example("bakery.json"), { iterations: 5000 })).status;
}

async function selfSigned(t: TestContext) {
  const cwd = await scratch(t);
  const args = "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=dock -addext subjectAltName=IP:127.0.0.1 -keyout key -out cert";
  execFileSync("openssl", args.split(" "), { cwd, stdio: "pipe" });
  const [certFile, keyFile] = [join(cwd, "cert"), join(cwd, "key")];
  const flags = ["--tls-cert", certFile, "--tls-key", keyFile];
  return { flags, certFile, cert: await readFile(certFile), key: await readFile(keyFile) };
}

test("TLS needs a trusted certificate", async (t) => {
  const { flags, cert } = await selfSigned(t);
  const { address } = await serve(t, ...flags);
  assert.equal(await solve(address, { tls: { ca: cert } }), Status.FEASIBLE);
  await assert.rejects(solve(address, { tls: true }), { code: "UNAVAILABLE", message: /self.signed/ });
  await assert.rejects(solve(address, {}), { code: "UNAVAILABLE" });
});

test("mutual TLS needs the client's certificate", async (t) => {
  const { flags, certFile, cert, key } = await selfSigned(t);
  const { address } = await serve(t, ...flags, "--tls-client-ca", certFile);
  assert.equal(await solve(address, { tls: { ca: cert, cert, key } }), Status.FEASIBLE);
  await assert.rejects(solve(address, { tls: { ca: cert } }), { code: "UNAVAILABLE" });
});

test("a token is sent with every call", async (t) => {
  const file = join(await scratch(t), "token");
  const token = "a-token-that-only-this-test-knows\n";
  await writeFile(file, token);
  const { address } = await serve(t, "--token-file", file);
  assert.equal(await solve(address, { token }), Status.FEASIBLE);
  await assert.rejects(solve(address, {}), { code: "UNAUTHENTICATED", reason: "NO_TOKEN" });
  await assert.rejects(solve(address, { token: "another" }), { code: "UNAUTHENTICATED", reason: "WRONG_TOKEN" });
});

test("an address is HOST:PORT", () => {
  for (const address of ["", "127.0.0.1", "http://127.0.0.1:50051"]) {
    assert.throws(() => new Client(address), { code: "INVALID_ARGUMENT", message: /HOST:PORT/ });
  }
});

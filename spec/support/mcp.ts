import { setTimeout } from 'node:timers/promises';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { Client as OldClient } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport as OldTransport } from '@modelcontextprotocol/sdk/client/stdio.js';

const info = { name: 'spec', version: '1.0.0' };

/** The official clients. Only the first notices stray text on stdout. */
export const CLIENTS = {
  'sdk 1': () => [new OldClient(info), OldTransport],
  'client 2': () => [new Client(info), StdioClientTransport],
  'client 2 at 2026-07-28': () => [
    new Client(info, { versionNegotiation: { mode: { pin: '2026-07-28' } } }),
    StdioClientTransport,
  ],
};

/** Starts a server. `faults` gathers what the client could not understand. */
export async function connect(args, { kind = 'sdk 1', command = process.execPath, cwd, env } = {}) {
  const [client, Transport] = CLIENTS[kind]();
  const transport = new Transport({
    command,
    args,
    cwd,
    env: { ...process.env, ...env },
    stderr: 'pipe',
  });
  const session = {
    client,
    transport,
    faults: [],
    log: '',
    tools: async () => (await client.listTools()).tools,
    names: async () => (await session.tools()).map(({ name }) => name),
    result(name, input = {}, options = {}) {
      const rest = kind === 'sdk 1' ? [undefined, options] : [options];
      return client.callTool({ name, arguments: input }, ...rest);
    },
    content: async (name, input) => (await session.result(name, input)).content,
    /** The text of a result, or `{ error }` with it. */
    async call(name, input, options) {
      const { content, isError } = await session.result(name, input, options);
      return isError ? { error: content[0].text } : content[0].text;
    },
    close: () => client.close(),
  };
  // oxlint-disable-next-line unicorn/prefer-add-event-listener -- a client has no other way
  client.onerror = (error) => session.faults.push(error.message);
  transport.stderr.on('data', (text) => (session.log += text));
  await client.connect(transport).catch((error) => {
    throw new Error(`${error.message}\n${session.log}`);
  });
  return session;
}

/** Waits for `check` to give something. */
export async function until(check) {
  for (const end = Date.now() + 20_000; Date.now() < end; await setTimeout(20)) {
    const value = check();
    if (value) return value;
  }
  throw new Error(`it never came to hold: ${check}`);
}

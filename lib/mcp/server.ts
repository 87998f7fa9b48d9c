// The MCP server. It uses the official SDK for the protocol, and a child process for each call.
import type * as Main from '@modelcontextprotocol/server';
import type * as Stdio from '@modelcontextprotocol/server/stdio';
import { messageOf } from '../errors.js';
import { dieNow } from '../interrupt/die.js';
import { builtin } from '../system/builtin.js';
import { SIGNAL_EXIT_CODES, type SignalName } from '../system/signals.js';
import { suggestNearest } from '../text/nearest.js';
import { printable, quote } from '../text/quote.js';
import { isMedia } from './binary.js';
import { ChildPool } from './child-pool.js';
import { divertStdout, type Launch } from './launch.js';
import { failureText, type ChildResult } from './output.js';
import type { Catalogue, ToolCall } from './request.js';

const SDK_PACKAGE = '@modelcontextprotocol/server';

type Sdk = typeof Main & typeof Stdio;

const log = (text: string): void => void (text && console.error(text));

/** Bundlers cannot see this `require`, so a build neither needs the SDK nor starts slower. */
function loadSdk(resolveFrom: string[]): Sdk {
  const fs = builtin('node:fs');
  for (const base of resolveFrom) {
    let require: NodeJS.Require;
    try {
      // A global install is started through a symlink, but its packages are next to the real file.
      const isFile = fs.existsSync(base) && !base.endsWith('/');
      require = builtin('node:module').createRequire(isFile ? fs.realpathSync(base) : base);
      require.resolve(`${SDK_PACKAGE}/stdio`);
    } catch {
      continue;
    }
    return { ...require(SDK_PACKAGE), ...require(`${SDK_PACKAGE}/stdio`) };
  }
  throw new Error(`serving MCP tools needs one more package: npm install ${SDK_PACKAGE}`);
}

async function requestCatalogue(pool: ChildPool): Promise<Catalogue> {
  const { stdout, stderr, code, signal } = await pool.run();
  if (stdout.started) return JSON.parse(stdout.text().split('\n', 1)[0]!);
  const message = stderr
    .text()
    .trim()
    .replace(/^error: /, '');
  throw new Error(message || `the program ended (${signal ?? code}) before it listed its tools`);
}

function contentOf(
  { data, mimeType }: ChildResult['attachments'][number],
  index: number,
): Main.ContentBlock {
  if (isMedia(mimeType))
    return { type: mimeType.startsWith('image') ? 'image' : 'audio', data, mimeType };
  return {
    type: 'resource',
    resource: { uri: `fncli://result/${index + 1}`, mimeType, blob: data },
  };
}

async function callTool(
  pool: ChildPool,
  call: Omit<ToolCall, 'wantsProgress'>,
  { signal, notify, _meta: { progressToken } = {} }: Main.ServerContext['mcpReq'],
): Promise<Main.CallToolResult> {
  let ended: ChildResult;
  try {
    const wantsProgress = progressToken !== undefined;
    ended = await pool.run({ ...call, wantsProgress }, signal, ({ progress, message }) => {
      const params = { progressToken, progress, message };
      // Sending fails only when the connection has closed, and that ends the call anyway.
      if (!signal.aborted) notify({ method: 'notifications/progress', params }).catch(() => {});
    });
  } catch (error) {
    const text = `error: the command was not run: ${messageOf(error)}`;
    return { content: [{ type: 'text', text }], isError: true };
  }
  const isError = ended.code !== 0 || !ended.stdout.started;
  if (!isError) log(ended.stderr.text());
  const text = isError ? failureText(ended) : ended.stdout.text();
  const content = ended.attachments.map(contentOf);
  if (text || content.length === 0) content.unshift({ type: 'text', text });
  return isError ? { content, isError } : { content };
}

function createServer(sdk: Sdk, catalogue: Catalogue, pool: ChildPool): Main.Server {
  const { name, version, instructions, tools, memo } = catalogue;
  const toolList = tools.map(({ tool }) => tool as Main.Tool);
  // The SDK's McpServer class would validate input itself, with messages that differ from ours.
  const options = { capabilities: { tools: {} }, instructions };
  const server = new sdk.Server({ name, version }, options);
  server.setRequestHandler('tools/list', () => ({ tools: toolList }));
  server.setRequestHandler('tools/call', ({ params }, { mcpReq }) => {
    const found = tools.find(({ tool }) => tool.name === params.name);
    if (!found) {
      const names = toolList.map((tool) => tool.name);
      const message = `unknown tool ${quote(params.name)}${suggestNearest(params.name, names)}`;
      throw new sdk.ProtocolError(sdk.ProtocolErrorCode.InvalidParams, message);
    }
    const call = { address: found.address, path: found.path, input: params.arguments ?? {}, memo };
    return callTool(pool, call, mcpReq);
  });
  return server;
}

/** Resolves when the connection has closed. */
async function connect(pool: ChildPool, resolveFrom: string[]): Promise<void> {
  const { finished, PassThrough, Writable } = builtin('node:stream');
  const write = divertStdout();
  const output = new Writable({ write: (chunk, _, done) => void write(chunk, done) });
  // Stdin is piped before anything is awaited, in case the program has already resumed it.
  const input = process.stdin.pipe(new PassThrough(), { end: false });
  const stdinEnded = new Promise((resolve) =>
    finished(process.stdin, { writable: false }, resolve),
  );

  const sdk = loadSdk(resolveFrom);
  const catalogue = await requestCatalogue(pool);
  catalogue.warnings.forEach((warning) => log(printable(warning)));
  if (process.stdin.isTTY) log('Waiting for an MCP client on stdin. Press Ctrl-C to exit.');

  // Each response that waits for a slow client adds a listener, so there must be no limit.
  const transport = new sdk.StdioServerTransport(input, output.setMaxListeners(0));
  sdk.serveStdio(() => createServer(sdk, catalogue, pool), {
    transport,
    onerror: (error) => log(`warning: ${printable(error.message)}`),
  });
  // The delay lets a last request, such as one from `echo`, be answered if it needs no child.
  void stdinEnded.then(() => setTimeout(() => input.end(), 10));
  const { onclose } = transport;
  await new Promise<void>((resolve) => {
    // oxlint-disable-next-line unicorn/prefer-add-event-listener -- a transport has no other way
    transport.onclose = () => resolve(onclose?.());
  });
}

/**
 * Serves until the client disconnects, and then exits, even if the program has handles open. The
 * SDK is resolved from each path in `resolveFrom`, in order.
 */
export async function serveTools(launch: Launch, resolveFrom: string[]): Promise<never> {
  const pool = new ChildPool(launch);
  // The server keeps running if the client closes stderr.
  process.stderr.on('error', () => {});
  const signalled = new Promise<SignalName>((resolve) => {
    for (const name of Object.keys(SIGNAL_EXIT_CODES) as SignalName[])
      process.removeAllListeners(name).on(name, () => resolve(name));
  });
  const connected = connect(pool, resolveFrom).then(
    () => 0,
    (error) => (log(`error: ${printable(messageOf(error))}`), 1),
  );
  const ending = await Promise.race([connected, signalled]);
  await pool.close();
  // A client that has closed only stdin may still be reading the last responses.
  await new Promise((resolve) => {
    setTimeout(resolve, 250);
    divertStdout()('', () => setImmediate(resolve, undefined));
  });
  return typeof ending === 'number' ? process.exit(ending) : dieNow(ending);
}

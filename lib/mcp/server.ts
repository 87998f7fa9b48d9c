// Joins the protocol's own package to the children.
import type * as Main from '@modelcontextprotocol/server';
import type * as Stdio from '@modelcontextprotocol/server/stdio';
import { messageOf } from '../errors.js';
import { builtin } from '../system/builtin.js';
import { EXIT_CODES } from '../system/signals.js';
import { hintFor } from '../text/nearest.js';
import { printable, quote } from '../text/quote.js';
import { Children } from './children.js';
import { divertStdout } from './launch.js';
import type { Launch } from './launch.js';
import { failureText } from './output.js';
import type { Call, Catalogue } from './request.js';

const PACKAGE = '@modelcontextprotocol/server';

type Protocol = typeof Main & typeof Stdio;

const log = (text: string): void => void (text && console.error(text));

/** No bundler sees this, so a build neither needs the package nor starts slower for it. */
function loadProtocol(places: string[]): Protocol {
  for (const place of places) {
    let require: NodeJS.Require;
    try {
      // A global install is started through a link, and has its packages beside the real file.
      const real = builtin('node:fs').existsSync(place) && !place.endsWith('/');
      require = builtin('node:module').createRequire(
        real ? builtin('node:fs').realpathSync(place) : place,
      );
      require.resolve(`${PACKAGE}/stdio`);
    } catch {
      continue;
    }
    return { ...require(PACKAGE), ...require(`${PACKAGE}/stdio`) };
  }
  throw new Error(`serving MCP tools needs one more package: npm install ${PACKAGE}`);
}

async function catalogueFrom(children: Children): Promise<Catalogue> {
  const { stdout, stderr, code, signal } = await children.run();
  if (stdout.started) return JSON.parse(stdout.text().split('\n', 1)[0]!);
  const said = stderr.text().trim();
  throw new Error(
    said.replace(/^error: /, '') ||
      `the program ended (${signal ?? code}) before it named its tools`,
  );
}

async function resultOf(
  children: Children,
  call: Call,
  signal: AbortSignal,
): Promise<Main.CallToolResult> {
  let text: string;
  try {
    const ended = await children.run(call, signal);
    if (ended.code === 0 && ended.stdout.started) {
      log(ended.stderr.text());
      return { content: [{ type: 'text', text: ended.stdout.text() }] };
    }
    text = failureText(ended);
  } catch (error) {
    text = `error: the command was not run: ${messageOf(error)}`;
  }
  return { content: [{ type: 'text', text }], isError: true };
}

function serverFor(protocol: Protocol, catalogue: Catalogue, children: Children): Main.Server {
  const { name, version, instructions, tools, memo } = catalogue;
  // The package's higher level would check input itself, and in other words than a typed line gets.
  const server = new protocol.Server(
    { name, version },
    { capabilities: { tools: {} }, instructions },
  );
  server.setRequestHandler('tools/list', () => ({
    tools: tools.map(({ tool }) => tool as Main.Tool),
  }));
  server.setRequestHandler('tools/call', ({ params }, { mcpReq }) => {
    const found = tools.find(({ tool }) => tool.name === params.name);
    if (!found) {
      const names = tools.map(({ tool }) => tool.name);
      const message = `unknown tool ${quote(params.name)}${hintFor(params.name, names)}`;
      throw new protocol.ProtocolError(protocol.ProtocolErrorCode.InvalidParams, message);
    }
    const { address, path } = found;
    return resultOf(
      children,
      { address, path, input: params.arguments ?? {}, memo },
      mcpReq.signal,
    );
  });
  return server;
}

/** Resolves when the connection has closed. */
async function connect(children: Children, places: string[]): Promise<void> {
  const { finished, PassThrough, Writable } = builtin('node:stream');
  const write = divertStdout();
  const output = new Writable({ write: (chunk, _, done) => void write(chunk, done) });
  // Taken at once, in case the program has set stdin flowing.
  const input = process.stdin.pipe(new PassThrough(), { end: false });
  const left = new Promise((resolve) => finished(process.stdin, { writable: false }, resolve));

  const protocol = loadProtocol(places);
  const catalogue = await catalogueFrom(children);
  catalogue.warnings.forEach((warning) => log(printable(warning)));
  if (process.stdin.isTTY) log('Waiting for an MCP client on stdin. Ctrl-C ends this.');

  // Each answer that waits for a slow client adds a listener.
  const transport = new protocol.StdioServerTransport(input, output.setMaxListeners(0));
  protocol.serveStdio(() => serverFor(protocol, catalogue, children), {
    transport,
    onerror: (error) => log(`warning: ${printable(error.message)}`),
  });
  // A request that came with the end of input, as from `echo`, gets its answer if that needs no child.
  void left.then(() => setTimeout(() => input.end(), 10));
  const { onclose } = transport;
  await new Promise<void>((resolve) => {
    // oxlint-disable-next-line unicorn/prefer-add-event-listener -- a transport has no other way
    transport.onclose = () => resolve(onclose?.());
  });
}

/**
 * Serves until the client leaves, and then ends the process, which the program may be holding open.
 * The protocol's package is sought from each of `places`.
 */
export async function serve(launch: Launch, places: string[]): Promise<never> {
  const children = new Children(launch);
  // A log that nobody reads any more is no reason to stop.
  process.stderr.on('error', () => {});
  const signalled = new Promise<number>((resolve) => {
    for (const [signal, code] of Object.entries({ SIGHUP: 129, ...EXIT_CODES }))
      process.removeAllListeners(signal).on(signal, () => resolve(code));
  });
  const connected = connect(children, places).then(
    () => 0,
    (error) => (log(`error: ${printable(messageOf(error))}`), 1),
  );
  const code = await Promise.race([connected, signalled]);
  await children.close();
  // The last answers may still be on their way to a client that has closed only its own end.
  await new Promise((resolve) => {
    setTimeout(resolve, 250);
    divertStdout()('', () => setImmediate(resolve, undefined));
  });
  return process.exit(code);
}

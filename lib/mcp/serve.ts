// The server never runs a command itself. It starts the program again with the same arguments, once
// to list the tools and once for each call. The child finds a request file, and answers it.
import type { RunOutcome } from '../run/context.js';
import type { McpContext } from '../run/extras.js';
import { answerRequest, checkServerLine } from './child.js';
import type { Launch } from './launch.js';
import { takeRequest } from './request.js';
import { serveTools } from './server.js';

export { answerRequest, serveTools, takeRequest };

/** Handles `--mcp`, either as the server or as one of its child processes. */
export async function runMcp(context: McpContext, launch: Launch): Promise<RunOutcome> {
  checkServerLine(context.line);
  const request = takeRequest(launch.requestFile);
  const { files } = context.run.signatures.origin;
  // `--eval` code resolves packages from the working directory, and an executable from its own.
  const resolveFrom = files.length > 0 ? [...files, process.execPath] : [`${launch.cwd}/`];
  if (!request) return serveTools(launch, resolveFrom);
  // A command that starts its own program again, as `cluster` does, must not start a server.
  process.argv = process.argv.filter((word) => word !== '--mcp');
  return answerRequest(context, request);
}

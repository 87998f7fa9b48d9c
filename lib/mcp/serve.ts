// The server never runs a command itself. It starts the program again with the same arguments, once
// to list the tools and once for each call. The child finds a request file, and answers it.
import type { Handover } from '../run/extras.js';
import type { Outcome } from '../run/run.js';
import { answer, checkServerLine } from './child.js';
import type { Launch } from './launch.js';
import { takeRequest } from './request.js';
import { serve } from './server.js';

export { answer, serve, takeRequest };

/** Handles `--mcp`, either as the server or as one of its child processes. */
export async function runMcp(handover: Handover, launch: Launch): Promise<Outcome> {
  checkServerLine(handover.line);
  const request = takeRequest(launch.request);
  const { files } = handover.run.signatures.origin;
  // `--eval` code resolves packages from the working directory, and an executable from its own.
  const resolveFrom = files.length > 0 ? [...files, process.execPath] : [`${launch.cwd}/`];
  if (!request) return serve(launch, resolveFrom);
  // A command that starts its own program again, as `cluster` does, must not start a server.
  process.argv = process.argv.filter((word) => word !== '--mcp');
  return answer(handover, request);
}

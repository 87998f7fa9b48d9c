// A server runs none of the program's commands. It starts the program again, with the same words,
// once for the list of tools and once for each call. Such a child finds a request, and answers it.
import type { Handover } from '../run/extras.js';
import type { Outcome } from '../run/run.js';
import { answer, checkLine } from './child.js';
import type { Launch } from './launch.js';
import { takeRequest } from './request.js';
import { serve } from './server.js';

export { answer, serve, takeRequest };

/** What `--mcp` does. */
export async function takeOver(handover: Handover, launch: Launch): Promise<Outcome> {
  checkLine(handover.line);
  const request = takeRequest(launch.request);
  const { files } = handover.run.signatures.origin;
  // Code given by `--eval` finds its packages from the folder, and an executable beside itself.
  const places = files.length > 0 ? [...files, process.execPath] : [`${launch.cwd}/`];
  if (!request) return serve(launch, places);
  // A command that starts its own program again, as `cluster` does, means no server by it.
  process.argv = process.argv.filter((word) => word !== '--mcp');
  return answer(handover, request);
}

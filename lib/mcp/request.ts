// What a server and its children say to each other. A request travels in a file, which holds any
// size and any character on every system, and leaves the child's stdin empty.
import { builtin } from '../system/builtin.js';
import type { JsonSchema } from './json-schema.js';

/** How long a call has to end after SIGTERM, in milliseconds. Clients wait 2 seconds for a server. */
export const GRACE = 1500;

export interface Tool {
  name: string;
  description?: string;
  inputSchema: JsonSchema;
  annotations?: { readOnlyHint?: boolean; destructiveHint?: boolean };
}

/** The answer to a request that names no command. */
export interface Catalogue {
  name: string;
  version: string;
  instructions?: string;
  tools: { tool: Tool; address: readonly string[]; path: string[] }[];
  warnings: string[];
  /** What `fncli mcp` found out about its file. Each call gets it back, and is spared the work. */
  memo?: unknown;
}

export interface Call {
  address: readonly string[];
  path: string[];
  input: Record<string, unknown>;
  memo?: unknown;
}

export interface Request {
  /** The child prints this once the program has loaded, and again before the command's result. */
  mark: string;
  /** The server's process id. */
  server: number;
  /** Windows has no SIGTERM to catch, so there the server makes this file instead. */
  stopFile: string;
  call?: Call;
}

/** A request is there for one reader, so a variable that was handed down leads to nothing. */
export function takeRequest(path: string | undefined): Request | undefined {
  const fs = builtin('node:fs');
  if (!path || !fs.existsSync(path)) return undefined;
  const request = JSON.parse(fs.readFileSync(path, 'utf8')) as Request;
  fs.unlinkSync(path);
  return request;
}

// The messages between a server and its child processes. A request is passed in a file, which
// allows any size and any character on every system, and leaves the child's stdin empty.
import { builtin } from '../system/builtin.js';
import type { JsonSchema } from './value-schema.js';

/** How long a call may take to end after SIGTERM. Clients wait 2 seconds for a server to end. */
export const STOP_GRACE_MS = 1500;

export interface Tool {
  name: string;
  description?: string;
  inputSchema: JsonSchema;
  annotations?: { readOnlyHint?: boolean; destructiveHint?: boolean };
}

/** A child's response to a request that has no `call`. */
export interface Catalogue {
  name: string;
  version: string;
  instructions?: string;
  tools: { tool: Tool; address: readonly string[]; path: string[] }[];
  warnings: string[];
  /** What `fncli mcp` learned about its file. It is passed to each call, to save repeating that. */
  memo?: unknown;
}

export interface ToolCall {
  address: readonly string[];
  path: string[];
  input: Record<string, unknown>;
  wantsProgress: boolean;
  memo?: unknown;
}

/** What a child reports during a call. Each is one line of its output, after the marker. */
export type ChildMessage =
  | { kind: 'progress'; progress: number; message?: string }
  /** A piece of an attachment, in base64. The first piece has the `mimeType`. */
  | { kind: 'bytes'; data: string; mimeType?: string }
  /** The command has ended, but open handles keep the process alive. It is sent on both streams. */
  | { kind: 'done'; code: number };

export interface ChildRequest {
  /** Starts a message. An empty one follows loading, and another precedes the command's result. */
  marker: string;
  serverPid: number;
  /** The server creates this file to stop a child on Windows, or one that has already answered. */
  stopFile: string;
  call?: ToolCall;
}

/** Reads and deletes the file, so that a process which inherits its path finds no request. */
export function takeRequest(path: string | undefined): ChildRequest | undefined {
  const fs = builtin('node:fs');
  if (!path || !fs.existsSync(path)) return undefined;
  const request = JSON.parse(fs.readFileSync(path, 'utf8')) as ChildRequest;
  fs.unlinkSync(path);
  return request;
}

// Collects a child process's output up to a size limit, and formats the text of a failed call.
import type { ChildMessage } from './request.js';

/** The maximum size of a tool's result, in bytes. */
export const MAX_OUTPUT_BYTES = 1024 * 1024;
/** How many of those bytes are reserved for stderr when stdout could fill the whole result. */
const STDERR_RESERVE = MAX_OUTPUT_BYTES / 4;
const NEWLINE = Buffer.from('\n');

/** One output stream. Text before the first marker was printed on loading, and is dropped. */
export class OutputBuffer {
  private chunks: Buffer[] = [];
  private keptBytes = 0;
  private totalBytes = 0;
  private markersSeen = 0;
  private endsWithNewline = true;
  /** The last bytes received, which are held back because they may be the start of a marker. */
  private pending: Buffer = Buffer.alloc(0);

  /** Past `limit`, either the start or the end is kept. An error's cause is usually at the end. */
  constructor(
    private readonly marker: string,
    private readonly keeps: 'start' | 'end',
    private readonly onMessage: (message: ChildMessage) => void,
    private readonly limit = MAX_OUTPUT_BYTES,
  ) {}

  /** Whether the program finished loading and reached its command. */
  get started(): boolean {
    return this.markersSeen > 0;
  }

  add(chunk: Buffer): void {
    const { marker } = this;
    let rest = Buffer.concat([this.pending, chunk]);
    let at = rest.indexOf(marker);
    for (; at >= 0; at = rest.indexOf(marker)) {
      const end = rest.indexOf(NEWLINE, at);
      if (end < 0) break;
      this.append(rest.subarray(0, at));
      this.receive(rest.toString('utf8', at + marker.length, end));
      rest = rest.subarray(end + 1);
    }
    const safeLength = at >= 0 ? at : Math.max(0, rest.length - marker.length);
    this.append(rest.subarray(0, safeLength));
    this.pending = rest.subarray(safeLength);
  }

  private receive(message: string): void {
    if (message) return this.onMessage(JSON.parse(message));
    if (this.markersSeen++ === 0) {
      this.chunks = [];
      this.keptBytes = this.totalBytes = 0;
    } else if (!this.endsWithNewline) this.append(NEWLINE); // The result starts on a new line.
    this.endsWithNewline = true;
  }

  private append(bytes: Buffer): void {
    if (bytes.length === 0) return;
    this.totalBytes += bytes.length;
    this.endsWithNewline = bytes.at(-1) === NEWLINE[0];
    if (this.keeps === 'start' && this.keptBytes > this.limit) return;
    this.chunks.push(bytes);
    this.keptBytes += bytes.length;
    while (this.keeps === 'end' && this.keptBytes - this.chunks[0]!.length > this.limit)
      this.keptBytes -= this.chunks.shift()!.length;
  }

  /** The number of bytes received, without a final newline. Call it after the stream has ended. */
  size(): number {
    this.append(this.pending);
    this.pending = Buffer.alloc(0);
    return this.totalBytes - (this.totalBytes > 0 && this.endsWithNewline ? 1 : 0);
  }

  /** Returns at most `maxBytes`, cut between characters, with a notice if anything was cut. */
  text(maxBytes = this.limit): string {
    const size = this.size();
    const bytes = Buffer.concat(this.chunks);
    if (size <= maxBytes) return bytes.toString('utf8', 0, size);
    let cut = this.keeps === 'start' ? maxBytes : bytes.length - maxBytes;
    for (let step = 0; step < 3 && (bytes[cut]! & 0xc0) === 0x80; step++)
      cut += this.keeps === 'start' ? -1 : 1;
    return this.keeps === 'start'
      ? `${bytes.toString('utf8', 0, cut)}\n[output cut at 1 MB: there were ${size} bytes]`
      : `[only the end of stderr is shown: there were ${size} bytes]\n${bytes.toString('utf8', cut).trimEnd()}`;
  }
}

export interface ChildResult {
  stdout: OutputBuffer;
  stderr: OutputBuffer;
  attachments: { data: string; mimeType: string }[];
  code: number | null;
  signal: string | null;
}

export function failureText({ stdout, stderr, code, signal }: ChildResult): string {
  const available = Math.max(STDERR_RESERVE, MAX_OUTPUT_BYTES - stdout.size());
  const stderrBytes = Math.min(stderr.size(), available);
  const status = signal ? `[ended by ${signal}]` : `[exit code ${code}]`;
  const parts = [stdout.text(MAX_OUTPUT_BYTES - stderrBytes), stderr.text(stderrBytes), status];
  return parts.filter(Boolean).join('\n');
}

// What a child printed, kept within bounds, and the text of a result.

/** The most bytes in a result. */
export const MOST_OUTPUT = 1024 * 1024;
/** The most of those that stderr may take from a long stdout. */
const STDERR_SHARE = MOST_OUTPUT / 4;
const NEWLINE = Buffer.from('\n');

/** One stream of a child. What comes before the first mark was printed while the program loaded. */
export class Capture {
  private chunks: Buffer[] = [];
  private kept = 0;
  private total = 0;
  private marks = 0;
  private endsLine = true;
  /** The end of what has come, which may be the start of a mark. */
  private held: Buffer = Buffer.alloc(0);

  /** Beyond `limit`, it keeps the start or the end. An error's cause is most often at the end. */
  constructor(
    private readonly mark: string,
    private readonly keeps: 'start' | 'end',
    private readonly limit = MOST_OUTPUT,
  ) {}

  /** The program got as far as its command. */
  get started(): boolean {
    return this.marks > 0;
  }

  add(chunk: Buffer): void {
    let rest = Buffer.concat([this.held, chunk]);
    for (let at; (at = rest.indexOf(this.mark)) >= 0; rest = rest.subarray(at + this.mark.length)) {
      this.keep(rest.subarray(0, at));
      if (this.marks++ === 0)
        [this.chunks, this.kept, this.total, this.endsLine] = [[], 0, 0, true];
      // A result starts on a line of its own.
      if (!this.endsLine) this.keep(NEWLINE);
    }
    const safe = Math.max(0, rest.length - this.mark.length);
    this.keep(rest.subarray(0, safe));
    this.held = rest.subarray(safe);
  }

  private keep(bytes: Buffer): void {
    if (bytes.length === 0) return;
    this.total += bytes.length;
    this.endsLine = bytes.at(-1) === NEWLINE[0];
    if (this.keeps === 'start' && this.kept > this.limit) return;
    this.chunks.push(bytes);
    this.kept += bytes.length;
    while (this.keeps === 'end' && this.kept - this.chunks[0]!.length > this.limit)
      this.kept -= this.chunks.shift()!.length;
  }

  /** How many bytes came, but for a last newline. Call it when the stream has ended. */
  size(): number {
    this.keep(this.held);
    this.held = Buffer.alloc(0);
    return this.total - (this.total > 0 && this.endsLine ? 1 : 0);
  }

  /** At most `room` bytes, cut between characters, with a notice if there were more. */
  text(room = this.limit): string {
    const size = this.size();
    const bytes = Buffer.concat(this.chunks);
    if (size <= room) return bytes.toString('utf8', 0, size);
    let cut = this.keeps === 'start' ? room : bytes.length - room;
    for (let step = 0; step < 3 && (bytes[cut]! & 0xc0) === 0x80; step++)
      cut += this.keeps === 'start' ? -1 : 1;
    return this.keeps === 'start'
      ? `${bytes.toString('utf8', 0, cut)}\n[output cut at 1 MB: there were ${size} bytes]`
      : `[stderr cut to its end: there were ${size} bytes]\n${bytes.toString('utf8', cut).trimEnd()}`;
  }
}

export interface Ended {
  stdout: Capture;
  stderr: Capture;
  code: number | null;
  signal: string | null;
}

/** The text of a call that failed. */
export function failureText({ stdout, stderr, code, signal }: Ended): string {
  const room = Math.min(stderr.size(), Math.max(STDERR_SHARE, MOST_OUTPUT - stdout.size()));
  const status = signal ? `[ended by ${signal}]` : `[exit code ${code}]`;
  return [stdout.text(MOST_OUTPUT - room), stderr.text(room), status].filter(Boolean).join('\n');
}

// Turns the bytes that a command returns into image, audio or resource content.
import { CommandError } from '../errors.js';
import { builtin } from '../system/builtin.js';

/** Clients refuse a message over 10 MB, and base64 adds a third. */
const MAX_BYTES = 6 * 1024 * 1024;

/** How each format starts, read as Latin-1. */
/* oxlint-disable no-control-regex */
const SIGNATURES = Object.entries({
  'image/png': /^\x89PNG\r\n/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/gif': /^GIF8[79]a/,
  'image/webp': /^RIFF....WEBP/s,
  'image/avif': /^....ftypavi[fs]/s,
  'image/bmp': /^BM....\0{4}/s,
  'image/tiff': /^(?:II\*\0|MM\0\*)/,
  'audio/wav': /^RIFF....WAVE/s,
  'audio/mpeg': /^(?:ID3[\x02-\x04]\0|\xff[\xf2\xf3\xfa\xfb])/,
  'audio/ogg': /^OggS\0/,
  'audio/flac': /^fLaC[\0\x80]/,
  'audio/mp4': /^....ftypM4A /s,
});
/* oxlint-enable no-control-regex */

const mediaTypeOf = (bytes: Buffer): string | undefined =>
  SIGNATURES.find(([, start]) => start.test(bytes.toString('latin1', 0, 12)))?.[0];

export const isMedia = (mimeType: string): boolean => /^(?:image|audio)\//.test(mimeType);

type Binary = Blob | ArrayBuffer | Uint8Array;

const isBinary = (value: unknown): value is Binary =>
  value instanceof Blob || value instanceof ArrayBuffer || value instanceof Uint8Array;

/** `isPartial` allows a last character that is cut short. */
function isText(bytes: Buffer, isPartial = false): boolean {
  const { isUtf8 } = builtin('node:buffer');
  const cuts = isPartial ? [0, 1, 2, 3] : [0];
  return cuts.some((cut) => isUtf8(bytes.subarray(0, bytes.length - cut)));
}

/** Collects returned bytes. Whether a stream is text is known only when it has ended. */
export class BinaryResults {
  private chunks: Buffer[] = [];
  private size = 0;
  private bytesLeft = MAX_BYTES;
  private isLongText = false;

  constructor(
    private readonly write: (text: Buffer) => void,
    private readonly attach: (bytes: Buffer, mimeType: string) => void,
  ) {}

  /** Takes a result, or an item from an iterator. Returns false if it should be printed as usual. */
  take(value: unknown, isItem: boolean): Promise<boolean> | false {
    const parts: unknown[] = Array.isArray(value) && value.length > 0 ? value : [value];
    const isChunk = isItem && parts[0] === value && !(value instanceof Blob);
    if (!isChunk || !isBinary(value)) this.flush();
    return parts.every(isBinary) && this.takeParts(parts, isChunk);
  }

  private async takeParts(parts: Binary[], isChunk: boolean): Promise<boolean> {
    const read = async (part: Binary): Promise<Buffer> =>
      Buffer.from(new Uint8Array(part instanceof Blob ? await part.arrayBuffer() : part));
    const contents = await Promise.all(parts.map(read));
    // Text is printed as usual, and so a plain Uint8Array such as [1, 2] stays a list of numbers.
    const isPlain = (bytes: Buffer): boolean => isText(bytes) && !mediaTypeOf(bytes);
    if (!isChunk && !parts.some((part) => part instanceof Blob) && contents.every(isPlain))
      return false;
    for (const [index, bytes] of contents.entries()) {
      const part = parts[index];
      // Each image from an iterator is a file of its own. MP3 repeats its signature in every frame.
      if (mediaTypeOf(bytes)?.startsWith('image/')) this.flush();
      if (isChunk) this.addChunk(bytes);
      else this.finish(bytes, part instanceof Blob ? part.type : '');
    }
    return true;
  }

  private addChunk(bytes: Buffer): void {
    if (this.isLongText) return this.write(bytes);
    this.chunks.push(bytes);
    if ((this.size += bytes.length) <= MAX_BYTES) return;
    this.flush(true);
    this.isLongText = true;
  }

  flush(isPartial = false): void {
    const bytes = Buffer.concat(this.chunks);
    [this.chunks, this.size, this.isLongText] = [[], 0, false];
    if (bytes.length > 0) this.finish(bytes, '', isPartial);
  }

  private finish(bytes: Buffer, statedType: string, isPartial = false): void {
    const mediaType = isMedia(statedType) ? statedType : mediaTypeOf(bytes);
    if (!mediaType && isText(bytes, isPartial)) return this.write(bytes);
    if ((this.bytesLeft -= bytes.length) < 0)
      throw new CommandError(
        'the result has over 6 MB of binary data. Save it, and return its path',
      );
    this.attach(bytes, mediaType ?? (statedType || 'application/octet-stream'));
  }
}

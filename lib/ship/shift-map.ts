import { basename } from 'node:path';
import { late } from '../run/late.js';
import { readText } from '../system/files.js';

interface MapJson {
  mappings?: string;
  /** The line was already inserted, by a run that may have been killed before it wrote the code. */
  x_fncli_shifted?: boolean;
  sections?: { offset: { line: number }; map: MapJson }[];
}

function insertLine(map: MapJson, line: number): void {
  const lines = map.mappings?.split(';');
  if (lines && line < lines.length) map.mappings = lines.toSpliced(line, 0, '').join(';');
  const section = map.sections?.findLast(({ offset }) => offset.line < line);
  if (section) insertLine(section.map, line - section.offset.line);
  for (const { offset } of map.sections ?? []) if (offset.line >= line) offset.line++;
}

/** The text of a built file, and the change to its source map if that is a separate file. */
export interface MappedText {
  text: string;
  mapFile?: { path: string; before: string; after: string };
}

/** Inserts a line into a file's source map. Nothing is written. */
export function shiftSourceMap(built: string, text: string, line: number): MappedText {
  const { sourceMapUrl, readMap } = late.reader();
  // Error trackers read a .map file even if the built file does not refer to it.
  const url = sourceMapUrl(text) ?? encodeURIComponent(`${basename(built)}.map`);
  const { text: json, path } = readMap(built, url, { text: readText });
  if (json === undefined) return { text };
  const map: MapJson = JSON.parse(json);
  if (map.x_fncli_shifted) return { text };
  insertLine(map, line);
  if (path !== built) {
    const after = JSON.stringify({ ...map, x_fncli_shifted: true });
    return { text, mapFile: { path, before: json, after } };
  }
  const inline = `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
  const at = text.lastIndexOf(url);
  return { text: text.slice(0, at) + inline + text.slice(at + url.length) };
}

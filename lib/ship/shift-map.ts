import { late } from '../run/late.js';
import { builtin } from '../system/builtin.js';
import { readText } from './read-text.js';

interface MapJson {
  mappings?: string;
  sections?: { offset: { line: number }; map: MapJson }[];
}

function insertLine(map: MapJson, line: number): void {
  const lines = map.mappings?.split(';');
  if (lines && line < lines.length) map.mappings = lines.toSpliced(line, 0, '').join(';');
  const section = map.sections?.findLast(({ offset }) => offset.line < line);
  if (section) insertLine(section.map, line - section.offset.line);
  for (const { offset } of map.sections ?? []) if (offset.line >= line) offset.line++;
}

/** Inserts a line into a file's source map. Returns the file's text, with an inline map updated. */
export function shiftSourceMap(built: string, text: string, line: number): string {
  const { sourceMapUrl, readMap } = late.reader();
  // Error trackers read a .map file even if the built file does not refer to it.
  const url =
    sourceMapUrl(text) ?? encodeURIComponent(`${builtin('node:path').basename(built)}.map`);
  const { text: json, path } = readMap(built, url, { text: readText });
  if (json === undefined) return text;
  const map: MapJson = JSON.parse(json);
  insertLine(map, line);
  if (path !== built) {
    builtin('node:fs').writeFileSync(path, JSON.stringify(map));
    return text;
  }
  const inline = `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
  const at = text.lastIndexOf(url);
  return text.slice(0, at) + inline + text.slice(at + url.length);
}

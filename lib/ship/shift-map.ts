import { late } from '../run/late.js';
import { builtin } from '../system/builtin.js';
import { contentOf } from '../system/files.js';

interface MapData {
  mappings?: string;
  sections?: { offset: { line: number }; map: MapData }[];
}

function shift(map: MapData, line: number): void {
  const lines = map.mappings?.split(';');
  if (lines && line < lines.length) map.mappings = lines.toSpliced(line, 0, '').join(';');
  const around = map.sections?.findLast(({ offset }) => offset.line < line);
  if (around) shift(around.map, line - around.offset.line);
  for (const { offset } of map.sections ?? []) if (offset.line >= line) offset.line++;
}

function textOf(path: string): string | undefined {
  const content = contentOf(path);
  return typeof content === 'string' ? undefined : content.toString();
}

/** Makes room in a file's source map for a new line. Returns the file's text, which may hold it. */
export function shiftSourceMap(built: string, text: string, line: number): string {
  const { mapAddress, readMap } = late.reader();
  // A map that the file does not name is still read by error trackers.
  const address =
    mapAddress(text) ?? encodeURIComponent(`${builtin('node:path').basename(built)}.map`);
  const { text: json, path } = readMap(built, address, { text: textOf });
  if (json === undefined) return text;
  const map: MapData = JSON.parse(json);
  shift(map, line);
  if (path !== built) {
    builtin('node:fs').writeFileSync(path, JSON.stringify(map));
    return text;
  }
  const inline = `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
  const at = text.lastIndexOf(address);
  return text.slice(0, at) + inline + text.slice(at + address.length);
}

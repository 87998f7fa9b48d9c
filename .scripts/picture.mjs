// Draws the README's picture from the coloured output of the README's own first example.
// After a build, run: node .scripts/picture.mjs > docs/help.svg
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND_LINES = ['greet.js --help', 'greet.js World --shuot'];
const COLUMNS = 72;
const CHARACTER_WIDTH = 8.4;
const LINE_HEIGHT = 19;
const PADDING = 16;
/** The SVG attribute for each ANSI style code that fncli prints. */
const ATTRIBUTES = {
  1: 'font-weight="bold"',
  2: 'fill="#a0a8b4"',
  4: 'text-decoration="underline"',
  31: 'fill="#ff8078"',
  35: 'fill="#dba6ff"',
};

const root = fileURLToPath(new URL('..', import.meta.url));

/** Returns the lines that a terminal would show, with their escape sequences. */
function recordSession() {
  const readme = readFileSync(join(root, 'README.md'), 'utf8');
  const [, program] = /^```js\n(\/\/ greet\.js\n[^]*?)^```$/m.exec(readme);
  const directory = mkdtempSync(join(tmpdir(), 'fncli-picture-'));
  try {
    mkdirSync(join(directory, 'node_modules'));
    symlinkSync(root, join(directory, 'node_modules/fncli'), 'junction');
    writeFileSync(join(directory, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(directory, 'greet.js'), program);
    const transcripts = COMMAND_LINES.map((line) => {
      const { stdout, stderr, error } = spawnSync(process.execPath, line.split(' '), {
        cwd: directory,
        encoding: 'utf8',
        env: { FORCE_COLOR: '1', COLUMNS: String(COLUMNS), FNCLI_CACHE: '0' },
      });
      if (error) throw error;
      return `\x1b[2m$\x1b[0m node ${line}\n${stdout}${stderr}`;
    });
    return transcripts.join('\n').trimEnd().split('\n');
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

function attributeFor(code) {
  if (!ATTRIBUTES[code]) throw new Error(`The picture has no style for the ANSI code ${code}`);
  return ATTRIBUTES[code];
}

function drawLine(line, row) {
  const escaped = line.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const [unstyled, ...sequences] = escaped.split('\x1b[');
  const spans = sequences.map((sequence) => {
    const [, codes, text] = /^([\d;]+)m(.*)$/.exec(sequence);
    if (codes === '0') return text;
    return `<tspan ${codes.split(';').map(attributeFor).join(' ')}>${text}</tspan>`;
  });
  const baseline = PADDING + (row + 1) * LINE_HEIGHT - 5;
  return `<text x="${PADDING}" y="${baseline}" xml:space="preserve">${unstyled}${spans.join('')}</text>`;
}

const lines = recordSession();
const width = Math.ceil(COLUMNS * CHARACTER_WIDTH) + 2 * PADDING;
const height = lines.length * LINE_HEIGHT + 2 * PADDING;

// The picture has its own background and border, so it is readable on a light or a dark page.
console.log(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="8" fill="#1b1f27" stroke="#59616d"/>
<g font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="#e8ecf1">
${lines.flatMap((line, row) => (line ? drawLine(line, row) : [])).join('\n')}
</g>
</svg>`);

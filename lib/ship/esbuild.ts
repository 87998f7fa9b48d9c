import { builtin } from '../system/builtin.js';
import { shortPath } from '../system/paths.js';
import { Build, SCRIPT } from './build.js';
import type { Change } from './build.js';
import { describe } from './findings.js';
import type { Findings } from './findings.js';
import type { Finding } from './judge.js';

type Entries = (string | { in: string })[] | Record<string, string>;

/** What this plugin uses of esbuild's interface, or of Bun's, which has `config`. */
interface Builder {
  initialOptions?: {
    entryPoints?: Entries;
    absWorkingDir?: string;
    stdin?: object;
    bundle?: boolean;
  };
  config?: { entrypoints?: string[] };
  onStart(callback: () => void): void;
  onEnd(callback: (result: { errors: unknown[] }) => object | undefined): void;
  onLoad(
    options: { filter: RegExp; namespace: string },
    callback: (file: { path: string; loader?: string }) => object | undefined,
  ): void;
}

function entriesOf({ initialOptions = {}, config }: Builder): string[] | undefined {
  const given = config?.entrypoints ?? initialOptions.entryPoints;
  if (!given || initialOptions.stdin) return undefined;
  return Object.values(given).map((entry) =>
    builtin('node:path').resolve(
      initialOptions.absWorkingDir ?? '',
      typeof entry === 'string' ? entry : entry.in,
    ),
  );
}

/** esbuild takes a file's last map. One that the file names itself still has the right lines. */
function contentsOf({ code, map }: Change): string | undefined {
  if (!map || code!.includes('//# sourceMappingURL=')) return code;
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}\n`;
}

const messageOf = (finding: Finding): object => ({
  text: finding.message,
  location: { file: shortPath(finding.spot.path), line: finding.spot.line },
});

const messagesOf = ({ errors, warnings }: Findings): object => ({
  errors: errors.map(messageOf),
  warnings: warnings.map(messageOf),
});

const forEsbuild = (change: Change): object => ({
  ...messagesOf(change),
  contents: contentsOf(change),
  loader: 'default',
  watchFiles: [...change.read, ...change.missing],
});

function forBun({ code, errors, warnings }: Change, loader?: string): object | undefined {
  if (errors.length > 0) throw new Error(errors.map(describe).join('\n'));
  for (const warning of warnings) console.error(`warning: ${describe(warning)}`);
  return code === undefined ? undefined : { contents: code, loader };
}

function setup(builder: Builder): void {
  let build = new Build(entriesOf(builder));
  builder.onStart(() => void (build = new Build(entriesOf(builder))));
  builder.onLoad({ filter: SCRIPT, namespace: 'file' }, ({ path, loader }) => {
    const change = build.change(path, builtin('node:fs').readFileSync(path, 'utf8'));
    return change && (builder.config ? forBun(change, loader) : forEsbuild(change));
  });
  if (!builder.initialOptions?.bundle || builder.config) return;
  // Only one plugin can load a file.
  builder.onEnd(({ errors }) => (errors.length > 0 ? undefined : messagesOf(build.missed())));
}

/** The plugin for esbuild, tsup and `Bun.build`. It embeds the interface of each program. */
export default function fncli(): { name: string; setup(build: unknown): void } {
  return { name: 'fncli', setup };
}

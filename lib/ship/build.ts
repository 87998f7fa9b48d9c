// What every plugin does to a file of a build. The plugins only fit this to their bundlers.
import type { Embedded } from '../signature/embedded.js';
import type { Call, Project, Reading } from '../introspect/whole/project.js';
import { late } from '../run/late.js';
import { builtin } from '../system/builtin.js';
import { isTypeScript } from '../system/files.js';
import { isInstalled } from '../system/paths.js';
import { hash } from '../text/hash.js';
import { bind } from './bind.js';
import type { Added, Bound } from './bind.js';
import { failureIn, findingsIn } from './findings.js';
import type { Findings } from './findings.js';
import { entryPointFor, partAt, standInFor } from './parts.js';
import { recordOf } from './record.js';

/** The files that a plugin passes to `Build.change`. */
export const SCRIPT = /\.[cm]?[jt]sx?$/;
const IMPORTS_FNCLI = /(?:from|import|require)\s*\(?\s*["'](?:npm:)?fncli(?:\/typed)?["']/;

/** The library itself holds one of these, and so does code that has its interface already. */
const HAS_MARK = /["'`]fncli\.(?:embedded|handed)["'`]/;

export interface Change extends Findings {
  /** Absent when the file stays as it is. */
  code?: string;
  /** As JSON. Absent when the code owes nothing to the file. */
  map?: string;
  /** The files that were read, and those that would have been read had they existed. */
  read: string[];
  missing: string[];
}

/** One run of a bundler. A rebuild needs a new one. */
export class Build {
  private readonly project: Project = new (late.reader().Project)();
  private readonly readings = new Map<string, Reading>();

  private readonly entries: string[];
  private readonly seen = new Set<string>();
  private holdsLibrary = false;

  /** `entries` are paths, or whatever else the bundler was given, and none where it does not say. */
  constructor(entries: string[] = []) {
    this.entries = entries.map((entry) => this.project.files.real(entry));
  }

  /** A call as it is seen from a file, which may be the one that gives it its commands. */
  private read(from: string, call: Call): Reading {
    const key = JSON.stringify([from, call]);
    if (!this.readings.has(key)) this.readings.set(key, this.project.read(from, { only: call }));
    return this.readings.get(key)!;
  }

  private callsFrom(path: string): Call[] {
    return this.project.reach(path).flatMap((module) => this.project.callsIn(module.path));
  }

  private listFor({ path, start }: Call): string {
    return hash(`${start} ${this.project.files.text(path)}`);
  }

  private recordFor(from: string, call: Call): Embedded {
    // Reading it through the project puts package.json on the bundler's watch list.
    const version = late.config().versionAbove(call.path, (path) => this.project.files.text(path));
    return recordOf(this.read(from, call), version);
  }

  /** Whether a file gives a helper anything that the files which it imports do not. */
  private passesTo(path: string, call: Call): boolean {
    const { project } = this;
    const leadsTo = (from: string, to: string): boolean =>
      project.reach(from).some((module) => module.path === to);
    const seenFrom = (from: string): string => JSON.stringify(this.read(from, call).signatures);
    const below = project
      .imports(path)
      .filter((each) => leadsTo(each.path, call.path) && !leadsTo(each.path, path));
    return below.every((each) => seenFrom(each.path) !== seenFrom(path));
  }

  private findings(from: string, call: Call): Findings {
    const reading = this.read(from, call);
    if (!isInstalled(from)) return findingsIn(reading, failureIn(this.project));
    // A package's own program may well be one that this bundle never starts.
    const { errors, warnings } = findingsIn({ ...reading, waiting: false });
    return { errors: [], warnings: [...errors, ...warnings] };
  }

  /** That part reads config files, and a version that the record lacks. */
  private mayNeedConfig(entry: string, call: Call): boolean {
    const { outline } = this.read(entry, call).calls[0]!;
    if (outline.kind !== 'wrapped' || !outline.details) return true;
    const { version } = outline.details;
    return Boolean(version) && typeof version !== 'string' && !this.recordFor(entry, call).version;
  }

  /** True only when every entry's calls are in sight, and none of them can need that part. */
  private sparesConfig(): boolean {
    const spares = (entry: string): boolean => {
      const calls = this.callsFrom(entry);
      const named = this.project.reach(entry).some(({ text }) => text.includes('configFile'));
      return calls.length > 0 && !named && !calls.some((call) => this.mayNeedConfig(entry, call));
    };
    return this.entries.length > 0 && this.entries.every(spares);
  }

  private changed(change: Partial<Change>): Change {
    const { files } = this.project;
    const paths = Object.keys(files.fingerprints());
    const exists = builtin('node:fs').existsSync;
    const [read, missing] = [paths.filter(exists), paths.filter((path) => !exists(path))];
    return { errors: [], warnings: [], ...change, read, missing };
  }

  private changeSource(path: string, code: string): Change | undefined {
    const { project } = this;
    const refused = (message: string): Change =>
      this.changed({ errors: [{ spot: { path, line: 1, column: 1 }, message }] });
    const calls = this.callsFrom(path);
    const failure = project.files.failures.get(path);
    if (failure && IMPORTS_FNCLI.test(code)) return refused(failure);
    if (calls.length === 0) return undefined;

    const own = project.callsIn(path);
    const helpers = calls.filter((call) => call.path !== path && this.read(call.path, call).open);
    const passing = helpers.filter((call) => this.passesTo(path, call));
    const last = helpers.filter((call) => !this.read(path, call).waiting);
    const found = [...new Set([...own, ...passing, ...last])].map((call) =>
      this.findings(path, call),
    );
    const errors = found.flatMap((each) => each.errors);
    const warnings = found.flatMap((each) => each.warnings);
    if (errors.length > 0 || own.length + passing.length === 0) {
      return this.changed({ errors, warnings });
    }

    const asWritten = code === project.files.text(path);
    const spans = asWritten ? own : project.callsInCompiled(path, code);
    if (spans.length !== own.length) {
      return refused("another plugin has changed the calls of fncli. Put fncli's plugin first");
    }
    const bound = own.map((call, index): Bound => ({
      ...spans[index]!,
      record: this.recordFor(path, call),
      list: this.read(path, call).open ? this.listFor(call) : undefined,
    }));
    const added = passing.map((call): Added => ({
      list: this.listFor(call),
      record: this.recordFor(path, call),
    }));
    const typed = asWritten && isTypeScript(path);
    const edits = { bound, added, typed, top: project.startOf(path, code) };
    return this.changed({ ...bind(path, code, edits), warnings });
  }

  /** Undefined for a file that has nothing to do with fncli. */
  change(path: string, code: string): Change | undefined {
    this.seen.add(path);
    const part = partAt(path, code);
    if (part === 'other') return undefined;
    if (part) {
      this.holdsLibrary = true;
      const spared = part === 'reader' || this.sparesConfig();
      return this.changed({ code: spared ? standInFor(part, path) : undefined });
    }
    const library = entryPointFor(path, code);
    if (library) return { code: library, errors: [], warnings: [], read: [], missing: [] };
    const foreign = isInstalled(path) && !IMPORTS_FNCLI.test(code);
    if (HAS_MARK.test(code) || foreign || /\.d\.[cm]?ts$/.test(path)) return undefined;
    return this.changeSource(this.project.files.real(path), code.replace(/^\ufeff/, ''));
  }

  /** The calls in files that were never passed to `change`. Without the reader they cannot run. */
  missed(): Findings {
    const message =
      "another plugin took this file, so its interface is not embedded. Put fncli's first";
    const seen = new Set(
      [...this.seen].map((path) => (isInstalled(path) ? path : this.project.files.real(path))),
    );
    const missed = [...new Set(this.entries.flatMap((entry) => this.callsFrom(entry)))]
      .filter(({ path }) => !seen.has(path))
      .map((spot) => ({ spot, message }));
    return this.holdsLibrary ? { errors: missed, warnings: [] } : { errors: [], warnings: missed };
  }
}

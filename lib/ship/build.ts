// The work that all the plugins share. Each plugin only adapts this to its bundler's API.
import { existsSync } from 'node:fs';
import type { AskBundler } from '../introspect/modules/bundler-imports.js';
import type {
  FncliCallSite,
  ProgramAnalysis,
  ProgramAnalyzer,
} from '../introspect/program/analyzer.js';
import { late } from '../run/late.js';
import type { Embedded } from '../signature/embedded.js';
import { isDeclarationFile, isTypeScript, SKIMMED_SUFFIX } from '../system/files.js';
import { withDefaultName } from '../system/package-name.js';
import { isInNodeModules } from '../system/paths.js';
import { hash } from '../text/hash.js';
import { getOrAdd } from '../util/memo.js';
import { attachRecords } from './bind.js';
import { type Diagnostics, firstReadFailure, pluginDiagnostics } from './diagnostics.js';
import { pathInDist, replacementFor } from './parts.js';
import { createRecord } from './record.js';

/** Matches the files that a plugin passes to `PluginBuild.transform`. */
export const SCRIPT_PATH = /\.[cm]?[jt]sx?$/;
const importsFncli = (code: string): boolean =>
  /(?:from|import|require)\s*\(?\s*["'](?:npm:)?fncli(?:\/typed)?["']/.test(withDefaultName(code));

/** Matches fncli's own code, and code whose interface is already embedded. */
const MENTIONS_RECORDS = /["'`]fncli\.(?:embedded|handed)["'`]/;

export interface TransformResult extends Diagnostics {
  /** Undefined if the file is unchanged. */
  code?: string;
  /** The source map, as JSON. Undefined if the file was replaced whole. */
  map?: string;
  /** The bundler must watch both lists, since creating a missing file can change the result. */
  filesRead: string[];
  filesMissing: string[];
}

/** One run of a bundler. A rebuild needs a new one. */
export class PluginBuild {
  private readonly project: ProgramAnalyzer = new (late.reader().ProgramAnalyzer)();
  private readonly analyses = new Map<string, ProgramAnalysis>();

  private readonly entries: string[];
  private readonly seen = new Set<string>();
  private bundlesFncli = false;

  /** An entry need not be a path. The list is empty if the bundler does not report its entries. */
  constructor(entries: string[] = []) {
    this.entries = entries.map((entry) => this.project.files.realPath(entry));
  }

  /** Analyses a call as seen from a file, which may pass commands to the helper that makes it. */
  private analyze(from: string, call: FncliCallSite): ProgramAnalysis {
    const key = JSON.stringify([from, call, this.project.imports.corrections]);
    return getOrAdd(this.analyses, key, () => this.project.analyze(from, { only: call }));
  }

  private reachableCalls(path: string): FncliCallSite[] {
    return this.project
      .modulesUsingFncli(path)
      .flatMap((module) => this.project.callsIn(module.path));
  }

  private listIdFor({ path, start }: FncliCallSite): string {
    return hash(`${start} ${this.project.files.text(path)}`);
  }

  private recordFor(from: string, call: FncliCallSite): Embedded {
    // Reading it through the project puts package.json on the bundler's watch list.
    const version = late.config().versionAbove(call.path, (path) => this.project.files.text(path));
    return createRecord(this.analyze(from, call), version);
  }

  /** Whether a file passes a shared helper any commands beyond those that its imports pass. */
  private addsCommandsTo(path: string, call: FncliCallSite): boolean {
    const { graph } = this.project;
    const leadsTo = (from: string, to: string): boolean => graph.reachableFrom([from]).includes(to);
    const seenFrom = (from: string): string => JSON.stringify(this.analyze(from, call).signatures);
    const importsOfHelper = [...graph.importsOf(path).values()].filter(
      (each) => leadsTo(each, call.path) && !leadsTo(each, path),
    );
    return importsOfHelper.every((each) => seenFrom(each) !== seenFrom(path));
  }

  private diagnose(from: string, call: FncliCallSite): Diagnostics {
    const analysis = this.analyze(from, call);
    if (!isInNodeModules(from)) return pluginDiagnostics(analysis, firstReadFailure(this.project));
    // An installed package may contain a program that this bundle never starts, so only warn.
    const { errors, warnings } = pluginDiagnostics({ ...analysis, callerNotYetSeen: false });
    return { errors: [], warnings: [...errors, ...warnings] };
  }

  /** The config part reads config files, and also the version when the record has none. */
  private mayNeedConfig(entry: string, call: FncliCallSite): boolean {
    const { outline } = this.analyze(entry, call).calls[0]!;
    if (outline.kind !== 'wrapped' || !outline.details) return true;
    const { version } = outline.details;
    return Boolean(version) && typeof version !== 'string' && !this.recordFor(entry, call).version;
  }

  /** True only if every entry leads to calls of fncli, and none of them can need the part. */
  private canOmitConfigPart(): boolean {
    const { graph } = this.project;
    const canOmit = (entry: string): boolean => {
      const calls = this.reachableCalls(entry);
      const mentionsConfigFile = graph
        .reachableFrom([entry])
        .some((path) => graph.files.text(path)?.includes('configFile'));
      return (
        calls.length > 0 &&
        !mentionsConfigFile &&
        !calls.some((call) => this.mayNeedConfig(entry, call))
      );
    };
    return this.entries.length > 0 && this.entries.every(canOmit);
  }

  private resultWith(fields: Partial<TransformResult>): TransformResult {
    const paths = Object.keys(this.project.files.fingerprints());
    const filesRead = paths.filter(existsSync);
    const filesMissing = paths.filter(
      (path) => !existsSync(path) && !path.endsWith(SKIMMED_SUFFIX),
    );
    return { errors: [], warnings: [], ...fields, filesRead, filesMissing };
  }

  private fileError(path: string, message: string): TransformResult {
    return this.resultWith({ errors: [{ location: { path, line: 1, column: 1 }, message }] });
  }

  private transformSource(path: string, code: string): TransformResult | undefined {
    const calls = this.reachableCalls(path);
    const failure = this.project.files.failures.get(path);
    if (failure && importsFncli(code)) return this.fileError(path, failure);
    if (calls.length === 0) return undefined;

    const own = this.project.callsIn(path);
    const inHelpers = calls.filter(
      (call) => call.path !== path && this.analyze(call.path, call).dependsOnCaller,
    );
    const extended = inHelpers.filter((call) => this.addsCommandsTo(path, call));
    // No file that imports this one can add commands to these, so their errors are final.
    const complete = inHelpers.filter((call) => !this.analyze(path, call).callerNotYetSeen);
    const toCheck = [...new Set([...own, ...extended, ...complete])];
    const diagnostics = toCheck.map((call) => this.diagnose(path, call));
    const errors = diagnostics.flatMap((each) => each.errors);
    const warnings = diagnostics.flatMap((each) => each.warnings);
    if (errors.length > 0 || own.length + extended.length === 0) {
      return this.resultWith({ errors, warnings });
    }
    const edited = this.embedRecords(path, code, extended);
    if (edited) return this.resultWith({ ...edited, warnings });
    const message = "another plugin has changed the calls of fncli. Put fncli's plugin first";
    return this.fileError(path, message);
  }

  /** Returns undefined if an earlier plugin has added or removed a call of fncli in `code`. */
  private embedRecords(
    path: string,
    code: string,
    helperCalls: FncliCallSite[],
  ): object | undefined {
    const own = this.project.callsIn(path);
    const isOriginal = code === this.project.files.text(path);
    const spans = isOriginal ? own : this.project.callsInCompiled(path, code);
    if (spans.length !== own.length) return undefined;
    return attachRecords(path, code, {
      ownCalls: own.map((call, index) => ({
        ...spans[index]!,
        record: this.recordFor(path, call),
        listId: this.analyze(path, call).dependsOnCaller ? this.listIdFor(call) : undefined,
      })),
      helperRecords: helperCalls.map((call) => ({
        listId: this.listIdFor(call),
        record: this.recordFor(path, call),
      })),
      isTypeScript: isOriginal && isTypeScript(path),
      firstStatement: this.project.firstStatementOffset(path, code),
    });
  }

  /** Whether an earlier file's analysis has shown that this one need not even be read. */
  canSkip(path: string): boolean {
    const { imports, unrelated } = this.project;
    return imports.waiting === 0 && unrelated.has(path) && !pathInDist(path);
  }

  /** Returns undefined for a file that has nothing to do with fncli. */
  async transform(
    path: string,
    code: string,
    ask: AskBundler,
  ): Promise<TransformResult | undefined> {
    if (this.canSkip(path)) return undefined;
    return this.project.withBundler(ask, () => this.tryTransform(path, code));
  }

  private tryTransform(path: string, code: string): TransformResult | undefined {
    this.seen.add(path);
    const ownFile = pathInDist(path);
    if (ownFile) {
      this.bundlesFncli ||= ownFile === 'static/reader.js';
      const replacement = replacementFor(ownFile, () => this.canOmitConfigPart());
      // Whether the config part is needed depends on the program's files, so they are watched.
      const isFixed = replacement === undefined && ownFile !== 'static/config.js';
      return isFixed ? undefined : this.resultWith({ code: replacement });
    }
    const isUnrelatedPackage = isInNodeModules(path) && !importsFncli(code);
    if (MENTIONS_RECORDS.test(code) || isUnrelatedPackage || isDeclarationFile(path))
      return undefined;
    return this.transformSource(this.project.files.realPath(path), code.replace(/^\ufeff/, ''));
  }

  /** Reports the calls in files that never reached `transform`. They fail without the reader. */
  skippedCalls(): Diagnostics {
    const message =
      "another plugin loaded this file, so its interface is not embedded. Put fncli's plugin first";
    const realPath = (path: string): string =>
      isInNodeModules(path) ? path : this.project.files.realPath(path);
    const seen = new Set([...this.seen].map(realPath));
    const missed = [...new Set(this.entries.flatMap((entry) => this.reachableCalls(entry)))]
      .filter(({ path }) => !seen.has(path))
      .map((location) => ({ location, message }));
    return this.bundlesFncli ? { errors: missed, warnings: [] } : { errors: [], warnings: missed };
  }
}

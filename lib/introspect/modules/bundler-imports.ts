// Lets a bundler decide what each import refers to. A bundler answers asynchronously and the analysis
// is synchronous, so it runs on fncli's own guesses, and runs again if the bundler disagrees.
import { isScript } from '../../system/files.js';
import { isInNodeModules } from '../../system/paths.js';
import { Files } from './files.js';
import { enclosingPackage, splitSpecifier } from './packages.js';
import { firstCandidate, isRelative, type ImportRequest } from './specifiers.js';

export interface BundlerAnswer {
  /** Undefined if the bundler found no file, in which case the guess is kept. */
  path?: string;
  isExternal?: boolean;
  /** The bundler could only be asked how it resolves `require`. */
  asRequire?: boolean;
  /** The bundler cannot be asked, but these are the conditions that it resolves with. */
  conditions?: string[];
}

export type AskBundler = (
  specifier: string,
  from: string,
  style: ImportRequest['style'],
) => Promise<BundlerAnswer>;

export class BundlerImports {
  /** The names of the packages that the build leaves to be loaded at run time. */
  readonly externals = new Set<string>();
  /** Counts the guesses that were wrong. A result is outdated once this changes. */
  corrections = 0;
  /** How many analyses are waiting for the bundler. Until it answers, a guess may be wrong. */
  waiting = 0;
  private readonly files = new Files();
  /** For each import seen so far, the bundler's file if it differs from fncli's guess. */
  private readonly choices = new Map<string, string | undefined>();
  private readonly questions: ((ask: AskBundler) => Promise<void>)[] = [];
  private answers: Promise<unknown> = Promise.resolve();

  /** Returns the candidates for an import, or undefined to use fncli's own. */
  readonly choose = (
    specifier: string,
    request: Omit<ImportRequest, 'files'>,
  ): string[] | undefined => {
    const { from, style, packages, isOverview } = request;
    // Asking about every import of a large project would double its build time.
    if (isOverview && isRelative(specifier)) return undefined;
    const key = JSON.stringify([specifier, style, isOverview && specifier[0] !== '#' ? '' : from]);
    if (!this.choices.has(key)) {
      this.choices.set(key, undefined);
      this.questions.push(async (ask) =>
        this.record(key, specifier, request, await ask(specifier, from, style)),
      );
    }
    const path = this.choices.get(key);
    if (path === undefined) return undefined;
    return isScript(path) && (packages || !isInNodeModules(path) || isRelative(specifier))
      ? [path]
      : [];
  };

  private record(
    key: string,
    specifier: string,
    request: Omit<ImportRequest, 'files'>,
    answer: BundlerAnswer,
  ): void {
    const { files } = this;
    const guess = (more: Partial<ImportRequest> = {}): string | undefined =>
      firstCandidate(specifier, { ...request, files, packages: !request.isOverview, ...more });
    const importer = enclosingPackage(files, request.from)?.manifest.name ?? '';
    if (answer.isExternal || this.externals.has(importer)) {
      const [name] = splitSpecifier(specifier);
      if (!isRelative(specifier) && !this.externals.has(name) && !request.isOverview) {
        this.externals.add(name);
        this.corrections++;
      }
      return;
    }
    const path = answer.conditions ? guess({ conditions: answer.conditions }) : answer.path;
    if (!path || path === guess() || (answer.asRequire && path === guess({ style: 'require' })))
      return;
    if (request.isOverview && isInNodeModules(path) && !guess()) return;
    this.choices.set(key, path);
    this.corrections++;
  }

  /** Repeats `work` until the bundler agrees with every import that it followed. */
  async settle<T>(ask: AskBundler, work: () => T): Promise<T> {
    for (;;) {
      const before = this.corrections;
      const result = work();
      const asked = this.questions.splice(0).map((question) => question(ask));
      if (asked.length > 0) this.answers = Promise.all([this.answers, ...asked]);
      this.waiting++;
      await this.answers;
      this.waiting--;
      if (this.corrections === before) return result;
    }
  }
}

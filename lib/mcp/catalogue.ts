// Which commands are tools, and what each is called.
import { compact } from '../compact.js';
import { DefinitionError, messageOf, UsageError } from '../errors.js';
import { mistake } from '../model/check-details.js';
import type { Command } from '../model/command.js';
import { sourceOf } from '../model/param.js';
import type { Param } from '../model/param.js';
import { defaultIsSet, fromVariable } from '../parse/gather.js';
import type { Line } from '../parse/scan.js';
import type { Handover } from '../run/extras.js';
import { perform } from '../steps.js';
import { hash } from '../text/hash.js';
import { fieldsOf } from './fields.js';
import type { Catalogue, Tool } from './request.js';
import { inputSchema } from './schema.js';

/** Clients put the server's name before a tool's, and allow 64 characters for some models. */
const LONGEST_NAME = 60;

const programName = ({ program: { name } }: Command): string =>
  name.replace(/(?<=.)\.(?:[cm]?[jt]sx?|exe)$/, '') || 'program';

function toolName(command: Command): string {
  const whole = command.path.join('_') || programName(command);
  const name = whole
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    // Names in another script must stay apart.
    .replace(/[^\w-]/gu, (char) => (char > '\x7f' ? `u${char.codePointAt(0)!.toString(16)}` : '_'));
  if (name.length <= LONGEST_NAME) return name;
  const digest = hash(whole).slice(0, 6);
  return `${name.slice(0, LONGEST_NAME - digest.length - 1)}_${digest}`;
}

const isKeptOut = ({ details }: Command): boolean =>
  details.hidden === true || details.tool === false;

/** A group and its `default` are described together, as in help. */
function descriptionOf(command: Command): string | undefined {
  const { lineage, path } = command;
  const own = lineage.filter((each) => each.path.length === path.length);
  const texts = own.map(({ details }) => details.description);
  const deprecated = lineage.map(({ details }) => details.deprecated).findLast(Boolean);
  if (deprecated) texts.push(deprecated === true ? 'Deprecated.' : `Deprecated: ${deprecated}`);
  return [...new Set(texts.filter(Boolean))].join('\n\n') || undefined;
}

/** A command's own hints stand in place of its group's, since the two may contradict each other. */
function hintsOf({ lineage }: Command): Tool['annotations'] {
  const hints = lineage
    .map(({ details }) => details.tool)
    .findLast((tool) => Object(tool) === tool);
  if (typeof hints !== 'object') return undefined;
  return compact({ readOnlyHint: hints.readOnly, destructiveHint: hints.destructive });
}

/** Tells which parameters have a value from a variable or a config file, and so need no input. */
async function suppliedFor(
  command: Command,
  { run, line, late }: Handover,
): Promise<(param: Param) => boolean> {
  const { variables } = run.host;
  const asking = { command, asked: line.asked } as Line;
  const file =
    command.program.config.configFile === undefined
      ? undefined
      : await perform(late.config().configured(asking, variables)).catch((error) => {
          // Each call reports a broken file, until it is mended.
          if (!(error instanceof UsageError)) throw error;
        });
  return (param) =>
    [param, sourceOf(param)].some(
      (each) =>
        fromVariable(each, variables) || defaultIsSet(each, variables) || file?.given.has(each),
    );
}

async function toolFor(command: Command, handover: Handover): Promise<Tool> {
  const fields = fieldsOf(command, handover.line.given);
  return compact({
    name: toolName(command),
    description: descriptionOf(command),
    inputSchema: inputSchema(fields, command.form!.collects, await suppliedFor(command, handover)),
    annotations: hintsOf(command),
  });
}

/** The tools at and below a command. One that cannot be served does not stop the others. */
async function collect(
  command: Command,
  handover: Handover,
  found: Pick<Catalogue, 'tools' | 'warnings'>,
  above: unknown[],
): Promise<void> {
  const loads = [...above];
  let inside: Command[] = [];
  try {
    while (command.load && !isKeptOut(command)) {
      // A lazy group can hold itself, and then has no end.
      if (loads.includes(command.load)) return;
      loads.push(command.load);
      command.loaded(await command.load());
    }
    if (isKeptOut(command)) return;
    const { fn, address, path } = command;
    if (fn) found.tools.push({ tool: await toolFor(command, handover), address, path });
    else inside = [command.fallback ?? [], command.children].flat();
  } catch (error) {
    const isOwn = error instanceof DefinitionError;
    if (!isOwn && !command.load) throw error;
    const why = messageOf(error);
    found.warnings.push(isOwn ? why : `${command.where}: it cannot be loaded: ${why}`);
  }
  for (const each of inside) await collect(each, handover, found, loads);
}

function checkNames({ where }: Command, tools: Catalogue['tools']): void {
  const owners = new Map<string, string>();
  for (const { tool, address } of tools) {
    const [owner, own] = [owners.get(tool.name), address.join(' ')];
    if (owner !== undefined) {
      const clash = `the commands ${owner} and ${own} are both the tool ${tool.name}`;
      throw mistake(where, `${clash}. Rename one, or give it \`tool: false\``);
    }
    owners.set(tool.name, own);
  }
}

/** The tools of the command that `--mcp` was given to. */
export async function catalogueOf(handover: Handover): Promise<Catalogue> {
  const { run, line } = handover;
  const { root } = run;
  const found: Pick<Catalogue, 'tools' | 'warnings'> = { tools: [], warnings: [] };
  // An option of a `default` leads the scanner there, but names no command.
  const top = line.command.lineage.findLast(({ key }) => key !== 'default')!;
  if (!top.lineage.some(isKeptOut)) await collect(top, handover, found, []);
  run.signatures.save();
  const { tools, warnings } = found;
  if (tools.length === 0)
    throw new DefinitionError(warnings.join('\n') || `${top.where}: no command is a tool`);
  checkNames(root, tools);
  return compact({
    name: programName(root),
    version: handover.version() ?? '0.0.0',
    instructions: root.fn ? undefined : root.details.description,
    tools,
    warnings: warnings.map((warning) => `warning: not a tool: ${warning}`),
  });
}

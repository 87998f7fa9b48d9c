// Which commands are tools, and what each is called.
import { compact } from '../util/compact.js';
import { DefinitionError, UsageError } from '../errors.js';
import { mistake } from '../model/params/check-details.js';
import type { Command } from '../model/commands/command.js';
import { sourceOf } from '../model/params/param.js';
import type { Param } from '../model/params/param.js';
import { walk } from '../model/commands/walk.js';
import { defaultIsSet, fromVariable } from '../parse/gather.js';
import type { Line } from '../parse/scan.js';
import type { Handover } from '../run/extras.js';
import { perform } from '../util/steps.js';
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
  const tools: Catalogue['tools'] = [];
  const warnings: string[] = [];
  const visit = async (command: Command): Promise<void> => {
    const { fn, address, path } = command;
    if (fn) tools.push({ tool: await toolFor(command, handover), address, path });
  };
  // An option of a `default` leads the scanner there, but names no command.
  const top = line.command.lineage.findLast(({ key }) => key !== 'default')!;
  // A command that cannot be served does not stop the others.
  const onFault = ({ message }: Error): unknown => warnings.push(message);
  if (!top.lineage.some(isKeptOut)) await walk(top, { visit, skips: isKeptOut, onFault });
  run.signatures.save();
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

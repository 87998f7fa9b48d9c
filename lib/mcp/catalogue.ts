// Lists the commands that are served as MCP tools, each with its name, description and schema.
import { omitUndefined } from '../util/compact.js';
import { DefinitionError, UsageError } from '../errors.js';
import { definitionError } from '../model/params/check-details.js';
import type { Command } from '../model/commands/command.js';
import { globalOrSelf, type Param } from '../model/params/param.js';
import { walkCommands } from '../model/commands/walk.js';
import { defaultReadsEnv, inputFromEnv } from '../parse/gather.js';
import type { CommandLine } from '../parse/scan.js';
import type { McpContext } from '../run/extras.js';
import { runSteps } from '../util/steps.js';
import { hash } from '../text/hash.js';
import { fieldsOf } from './fields.js';
import type { Catalogue, Tool } from './request.js';
import { inputSchema } from './input-schema.js';

/** Some models allow 64 characters, and clients prefix a tool's name with the server's. */
const MAX_NAME_LENGTH = 60;

const programName = ({ program: { name } }: Command): string =>
  name.replace(/(?<=.)\.(?:[cm]?[jt]sx?|exe)$/, '') || 'program';

function toolName(command: Command): string {
  const fullName = command.path.join('_') || programName(command);
  const name = fullName
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    // Non-Latin letters become code points, because `_` would make different names the same.
    .replace(/[^\w-]/gu, (char) => (char > '\x7f' ? `u${char.codePointAt(0)!.toString(16)}` : '_'));
  if (name.length <= MAX_NAME_LENGTH) return name;
  const digest = hash(fullName).slice(0, 6);
  return `${name.slice(0, MAX_NAME_LENGTH - digest.length - 1)}_${digest}`;
}

const isExcluded = ({ details }: Command): boolean =>
  details.hidden === true || details.tool === false;

/** A group and its `default` command share one description, as they do in help. */
function descriptionOf({ lineage, path }: Command): string | undefined {
  const described = lineage.filter((each) => each.path.length === path.length);
  const paragraphs = described.map(({ details }) => details.description);
  const deprecated = lineage.map(({ details }) => details.deprecated).findLast(Boolean);
  if (deprecated)
    paragraphs.push(deprecated === true ? 'Deprecated.' : `Deprecated: ${deprecated}`);
  return [...new Set(paragraphs.filter(Boolean))].join('\n\n') || undefined;
}

/** A command's hints replace its group's. They are not merged, since they may contradict. */
function hintsOf({ lineage }: Command): Tool['annotations'] {
  const settings = lineage.map(({ details }) => details.tool);
  const hints = settings.findLast((tool) => typeof tool === 'object');
  return (
    hints && omitUndefined({ readOnlyHint: hints.readOnly, destructiveHint: hints.destructive })
  );
}

/** Returns a test for parameters that an environment variable or a config file already sets. */
async function presetTestFor(
  command: Command,
  { run, line, late }: McpContext,
): Promise<(param: Param) => boolean> {
  const { readEnv } = run.host;
  const commandLine = { command, builtins: line.builtins } as CommandLine;
  const file =
    command.program.config.configFile === undefined
      ? undefined
      : await runSteps(late.config().readConfigFile(commandLine, readEnv)).catch((error) => {
          // A broken config file does not stop the server. Each call reports it until it is fixed.
          if (!(error instanceof UsageError)) throw error;
        });
  return (param) =>
    [param, globalOrSelf(param)].some(
      (each) =>
        inputFromEnv(each, readEnv) || defaultReadsEnv(each, readEnv) || file?.inputs.has(each),
    );
}

async function toolFor(command: Command, context: McpContext): Promise<Tool> {
  const fields = fieldsOf(command, context.line.inputs);
  const isPreset = await presetTestFor(command, context);
  return omitUndefined({
    name: toolName(command),
    description: descriptionOf(command),
    inputSchema: inputSchema(fields, command.form!.acceptsUndeclared, isPreset),
    annotations: hintsOf(command),
  });
}

function checkUniqueNames({ where }: Command, tools: Catalogue['tools']): void {
  const commandByTool = new Map<string, string>();
  for (const { tool, address } of tools) {
    const [first, second] = [commandByTool.get(tool.name), address.join(' ')];
    if (first !== undefined) {
      const clash = `the commands ${first} and ${second} are both the tool ${tool.name}`;
      throw definitionError(where, `${clash}. Rename one, or give it \`tool: false\``);
    }
    commandByTool.set(tool.name, second);
  }
}

/** Lists the tools at or below the command that `--mcp` was passed to. */
export async function catalogueOf(context: McpContext): Promise<Catalogue> {
  const { root, signatures } = context.run;
  const tools: Catalogue['tools'] = [];
  const warnings: string[] = [];
  const visit = async (command: Command): Promise<void> => {
    const { fn, address, path } = command;
    if (fn) tools.push({ tool: await toolFor(command, context), address, path });
  };
  // An option of a `default` command selects it, but the user still means the whole group.
  const top = context.line.command.lineage.findLast(({ key }) => key !== 'default')!;
  // A command with a definition error is skipped with a warning, and the others are served.
  const onError = ({ message }: Error): unknown => warnings.push(message);
  if (!top.lineage.some(isExcluded)) await walkCommands(top, { visit, skips: isExcluded, onError });
  signatures.save();
  if (tools.length === 0)
    throw new DefinitionError(warnings.join('\n') || `${top.where}: no command is a tool`);
  checkUniqueNames(root, tools);
  return omitUndefined({
    name: programName(root),
    version: context.version() ?? '0.0.0',
    instructions: root.fn ? undefined : root.details.description,
    tools,
    warnings: warnings.map((warning) => `warning: not a tool: ${warning}`),
  });
}

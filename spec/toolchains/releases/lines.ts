// Generates inputs for a program from the interface that a release reports for it.

const VALUES = {
  string: ['a', '7', '007', '2020-01-01', 'a,b', '', 'true', 'k=1'],
  number: ['1', '2', '42', '1.5', '-2', '1e1', '0x1f', '1,2'],
  integer: ['1', '2', '42', '-2', '1,2'],
  bigint: ['1', '-2', '9007199254740993'],
  boolean: ['true', 'false', 'yes', 'off', '1', '0'],
  count: ['0', '3'],
  json: ['1', '"a"', '{"a":[1,null]}', 'null'],
  path: ['a/../b', './a/', 'a\\b', '~/a'],
  file: ['package.json', './package.json'],
  directory: ['.', 'generated/'],
  url: ['https://example.com/a?b=1', 'file:///a'],
  date: ['2020-01-01', '20200131', '2026-01-31T10:00+01:00'],
};
const ANY_VALUE = [...Object.values(VALUES).flat(), 'auto', '10px', '-', 'größe', ' 1'];
const JSON_VALUES = [7, 1.5, true, false, null, [], ['a', 2], { k: 1 }];

const camelCase = (name) => name.replace(/(?<=\w)-(\w)/g, (_, letter) => letter.toUpperCase());

function valueFor(param, { pick, chance }) {
  const fitting = param.choices ?? [...(VALUES[param.type] ?? []), ...(param.words ?? [])];
  const value = pick(chance(0.1) || fitting.length === 0 ? ANY_VALUE : fitting);
  return param.holds === 'record' ? `${pick(['k', 'a.b'])}=${value}` : value;
}

/** The words of one value, which are several for a tuple. */
const valuesFor = (param, random) => (param.items ?? [param]).map((item) => valueFor(item, random));

function optionWords(option, random) {
  const { pick, chance } = random;
  const spelling = pick(option.spellings).replace('[no-]', pick(['', 'no-']));
  const name = chance(0.15) ? camelCase(spelling) : spelling;
  const isFlag = ['boolean', 'count'].includes(option.type);
  if (chance(isFlag || option.bare ? 0.6 : 0.05))
    return [pick([name, name, `--no-${option.name}`])];
  const values = valuesFor(option, random);
  if (values.length > 1 || (!isFlag && chance(0.5))) return [name, ...values];
  return [`${name}${name.startsWith('--') ? '=' : ''}${values[0]}`];
}

function configValue(option, random) {
  if (random.chance(0.3)) return random.pick(JSON_VALUES);
  const values = valuesFor(option, random);
  if (option.holds === 'record') return Object.fromEntries([values[0].split('=')]);
  return option.holds || option.items ? values : values[0];
}

function setPath(object, [key, ...rest], value) {
  if (rest.length === 0) object[key] = value;
  else if (typeof (object[key] ??= {}) === 'object') setPath(object[key], rest, value);
}

function chooseCommand(command, random) {
  if (command.commands.length === 0 || (command.runnable && random.chance(0.3))) return command;
  return chooseCommand(random.pick(command.commands), random);
}

/** Returns `{ words, env, config }`, where `config` is the content of a config file, if there is one. */
export function generateInput(program, random) {
  const { pick, chance } = random;
  const command = chooseCommand(program, random);
  const readsConfig = program.options.some(({ name, builtin }) => builtin && name === 'config');
  const env = {};
  const config = {};
  const options = [];
  const args = [];

  for (const option of command.options) {
    if (option.builtin || !chance(option.required ? 0.95 : option.name === 'quiet' ? 0.3 : 0.8))
      continue;
    const inEnv = option.env && chance(0.3);
    const inConfig = readsConfig && chance(0.3);
    if (inEnv) env[option.env] = valuesFor(option, random).join(' ');
    if (inConfig) {
      const keys = pick([option.name, camelCase(option.name)]).split('.');
      setPath(config, [...command.path, ...keys], configValue(option, random));
    }
    if ((inEnv || inConfig) && chance(0.8)) continue;
    do options.push(...optionWords(option, random));
    while (chance(option.holds ? 0.5 : 0.2));
  }
  if (command.collects) options.push(pick(['--max-age=60', '--fast', '--no-cache']));

  for (const argument of command.arguments) {
    if (argument.env && chance(0.3)) env[argument.env] = valueFor(argument, random);
    else if (argument.required || chance(0.8))
      do args.push(...valuesFor(argument, random));
      while (argument.holds && chance(0.5));
  }

  const rest = pick([
    [...options, ...args],
    [...args, ...options],
    [...options, '--', ...args],
  ]);
  return {
    words: [...command.path, ...rest],
    env,
    config: Object.keys(config).length > 0 ? config : undefined,
  };
}

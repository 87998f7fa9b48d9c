// Generates programs that assemble two commands in many ways, from functions with identical text.
// Only a function's type, which is its own name as a literal, shows whose interface a command got.
import fc from 'fast-check';

const NAMES = ['scale', 'stop'];

/** Each returns the code that puts a function into the variable `id`, and any files that it needs. */
const SOURCES = {
  import: (id, ext) => [`import { run as ${id} } from './own/${id}.${ext}';`],
  namespace: (id, ext) => [
    `import * as all${id} from './own/${id}.${ext}'; const ${id} = all${id}.run;`,
  ],
  're-export': (id, ext) => [
    `import { ${id} } from './star-${id}.${ext}';`,
    {
      [`star-${id}.${ext}`]: `export * from './named-${id}.${ext}';`,
      [`named-${id}.${ext}`]: `export { run as ${id} } from './own/${id}.${ext}';`,
    },
  ],
  factory: (id, ext) => [
    `import { make as make${id} } from './own/${id}.${ext}'; const ${id} = make${id}();`,
  ],
  wrapper: (id, ext) => [
    `import { run as inner${id} } from './own/${id}.${ext}'; const ${id} = logged(inner${id});`,
  ],
  'computed import': (id, ext) => [
    `const { run: ${id} } = await import(\`./own/\${process.env.NOTHING ?? '${id}'}.${ext}\`);`,
  ],
};

/** Each returns the expression for the next object, after `name` in `all` has become `id`. */
const WAYS = {
  spread: (all, name, id) => `{ ...${all}, ...{ ${name}: ${id} } }`,
  'Object.assign to a copy': (all, name, id) => `Object.assign({}, ${all}, { ${name}: ${id} })`,
  'Object.assign': (all, name, id) => `${all}; Object.assign(${all}, { ${name}: ${id} })`,
  assignment: (all, name, id) => `${all}; ${all}.${name} = ${id}`,
  'computed key': (all, name, id) => `{ ...${all}, ['${name}'.trim()]: ${id} }`,
  'computed assignment': (all, name, id) =>
    `${all}; for (const key of ['${name}']) ${all}[key] = ${id}`,
  'object factory': (all, name, id) => `extend(${all}, { ${name}: ${id} })`,
  'register function': (all, name, id) => `${all}; register(${all}, '${name}', ${id})`,
  'function in a list': (all, name, id) =>
    `${all}; [(into) => { into.${name} = ${id}; }].forEach((install) => install(${all}))`,
};

/** These take effect only when the environment variable PRO is set. */
const OPTIONAL_WAYS = {
  'optional spread': (all, name, id) => `{ ...${all}, ...(process.env.PRO && { ${name}: ${id} }) }`,
  'optional Object.assign': (all, name, id) =>
    `${all}; if (process.env.PRO) Object.assign(${all}, { ${name}: ${id} })`,
};

const HELPERS = `export const logged = (fn) => (...args) => fn(...args);
export const extend = (base, more) => ({ ...base, ...more });
export function register(into, name, fn) { into[name] = fn; }`;

function functionsFile(id, ext) {
  const fn = ext === 'ts' ? `function run(n: '${id}')` : 'function run(n)';
  const doc = ext === 'ts' ? '' : `/** @param {'${id}'} n */`;
  return `${doc}\nexport ${fn} { return n; }\nexport function make() {\n${doc}\n${fn} { return n; }\nreturn run; }`;
}

/** The program prints which names of functions each command accepts. */
const entryFile = (ext, ids, lines, target) =>
  `import fncli from '${ext === 'ts' ? 'fncli/typed' : 'fncli'}';
import { extend, logged, register } from './helpers.${ext}';
${lines.join('\n')}
const accepted = {};
for (const name of ${JSON.stringify(NAMES)}) {
  for (const id of ${JSON.stringify(ids)}) {
    await fncli.parse(${target}, [name, id]).then(
      () => (accepted[name] = (accepted[name] ?? '') + id),
      (error) => { if (error.name !== 'UsageError') throw error; },
    );
  }
}
console.log(JSON.stringify(accepted));`;

function programFor({ ext, isExported, steps }) {
  const ids = [...NAMES, ...steps].map((_, index) => `f${index}`);
  const files = { [`helpers.${ext}`]: HELPERS };
  for (const id of ids) files[`own/${id}.${ext}`] = functionsFile(id, ext);
  const byName = (id) => SOURCES.import(id, ext)[0];
  const base = `${byName('f0')} ${byName('f1')} export const all0 = { scale: f0, stop: f1 };`;
  files[`base.${ext}`] = base;
  const lines = [
    isExported ? `import { all0 } from './base.${ext}';` : base.replace('export ', ''),
  ];
  const [plain, pro] = [0, 1].map(() => ({ scale: 'f0', stop: 'f1' }));
  for (const [index, { name, source, way }] of steps.entries()) {
    const id = ids[index + 2];
    const [code, more] = SOURCES[source](id, ext);
    Object.assign(files, more);
    lines.push(
      code,
      `const all${index + 1} = ${(WAYS[way] ?? OPTIONAL_WAYS[way])(`all${index}`, name, id)};`,
    );
    pro[name] = id;
    if (way in WAYS) plain[name] = id;
  }
  const entry = `cli.${ext}`;
  const named = entryFile(
    ext,
    ids,
    Object.values(pro).map(byName),
    `{ scale: ${pro.scale}, stop: ${pro.stop} }`,
  );
  return {
    entry,
    files: { ...files, [entry]: entryFile(ext, ids, lines, `all${steps.length}`) },
    /** What a run must print without PRO, and with it. */
    expected: [plain, pro].map((each) => `${JSON.stringify(each)}\n`),
    /** The entry file of the PRO edition, after following the advice to import each command by name. */
    advised: { [entry]: named },
  };
}

const oneOf = (...tables) => fc.constantFrom(...tables.flatMap(Object.keys));
const step = fc.record({
  name: fc.constantFrom(...NAMES),
  source: oneOf(SOURCES),
  way: oneOf(WAYS, OPTIONAL_WAYS),
});

export const assemblies = (...extensions) =>
  fc
    .record({
      ext: fc.constantFrom(...extensions),
      isExported: fc.boolean(),
      steps: fc.array(step, { minLength: 1, maxLength: 3 }),
    })
    .map((choices) => ({
      ...programFor(choices),
      [fc.toStringMethod]: () => JSON.stringify(choices),
    }));

export const EDITIONS = [{ PRO: '' }, { PRO: '1' }];
export const ADVICE =
  /Import (?:it|its function|each command) by name|Leave only one under that name|a unique name/;

// When a bundler plugin leaves a part of fncli out, each of that part's exports becomes one of these.
import { DefinitionError } from '../errors.js';

const throwing = (message: string) => (): never => {
  throw new DefinitionError(message);
};

const unusedSetting = (name: string): (() => never) =>
  throwing(
    `fncli's plugin saw no ${name} in this program, and left the code for it out of the bundle. ` +
      `Write ${name} in the object that fncli is given`,
  );

export const readerStub = throwing(
  "this call of fncli was not found by fncli's plugin, so its interface is not in the bundle. " +
    'Call it by the name fncli, in a file of the project',
);
export const cacheStub = (): undefined => undefined;
export const configStub = unusedSetting('configFile');
export const schemaStub = unusedSetting('schema');

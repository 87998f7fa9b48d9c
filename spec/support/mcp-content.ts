// What a call can send besides text, as specs for any client and runtime.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { connect, until } from './mcp.js';
import { folderWith, spawn } from './project.js';

export const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
export const image = { type: 'image', mimeType: 'image/png', data: PNG.toString('base64') };

/** A zombie has ended, and only waits for whoever adopted it. */
export const isRunning = (pid) =>
  /^\s*[^Z\s]/.test(spawn('ps', ['-o', 'stat=', '-p', `${pid}`]).stdout);

/** `args` start a server for fixtures/mcp/media.js. */
export async function expectMediaServed(args, options) {
  const server = await connect(args, options);
  const pids = [server.transport.pid];
  try {
    pids.push(await server.call('pid'));
    expect(await server.content('bytes', { hex: PNG.toString('hex') })).to.eql([image]);

    const [file, progress] = [join(folderWith(), 'file'), []];
    const onprogress = (each) => progress.push(each) === 2 && writeFileSync(file, '');
    expect(await server.call('steps', { file }, { onprogress })).to.equal('one\n{"step":2}');
    expect(progress).to.eql([{ progress: 1, message: 'one' }, { progress: 2 }]);

    const late = join(folderWith(), 'late');
    await server.call('later', { file: late });
    await until(() => existsSync(late) && readFileSync(late, 'utf8') === 'done');
    pids.push(await server.call('pid'));
    expect(server.faults).to.eql([]);
  } finally {
    await server.close();
  }
  // The child would end by itself after ten seconds, which this must not wait for.
  expect(pids.filter(isRunning)).to.eql([]);
}

import { expect } from 'chai';
import { bin } from '../support/bin.js';
import { expectMediaServed, image, isRunning, PNG } from '../support/mcp-content.js';
import { connect, until } from '../support/mcp.js';
import { fixture } from '../support/project.js';

const media = [bin, 'mcp', fixture('mcp/media.js')];
const png = PNG.toString('hex');
const hexOf = (latin1) => Buffer.from(latin1, 'latin1').toString('hex');
const base64Of = (hex) => Buffer.from(hex, 'hex').toString('base64');
const text = (content) => ({ type: 'text', text: content });
const resource = (hex, mimeType = 'application/octet-stream') => ({
  type: 'resource',
  resource: { uri: 'fncli://result/1', mimeType, blob: base64Of(hex) },
});

describe('a tool of a module with open handles', () => {
  it('answers, sends an image and progress, finishes late work, and ends with the connection', () =>
    expectMediaServed(media, {}));

  describe('in one connection', () => {
    let server;
    let firstPid;
    before(async () => {
      server = await connect(media);
      firstPid = await server.call('pid');
    });
    after(() => server.close());

    it('reports a failure', async () => {
      expect(await server.call('refuse')).to.eql({ error: 'error: not today\n[exit code 3]' });
    });

    const wav = hexOf('RIFF\x24\0\0\0WAVEfmt ');
    const svg = hexOf('<svg/>');
    const tar = `${hexOf('readme.txt')}fffe`;
    for (const [what, input, ...content] of [
      ['a Uint8Array', { hex: png, as: 'array' }, image],
      ['a Blob', { hex: png, as: 'blob' }, image],
      ['a stream', { hex: png, as: 'stream' }, image],
      ['a list of images', { hex: png, as: 'list' }, image, image],
      ['images among other items', { hex: png, as: 'items' }, text('first\nlast'), image, image],
      ['a sound', { hex: wav }, { type: 'audio', mimeType: 'audio/wav', data: base64Of(wav) }],
      [
        'a Blob by its type',
        { hex: svg, as: 'blob', type: 'image/svg+xml' },
        { type: 'image', mimeType: 'image/svg+xml', data: base64Of(svg) },
      ],
      ['other bytes', { hex: 'ff00', times: 5000 }, resource('ff00'.repeat(5000))],
      ['a stream that starts as text', { hex: tar, as: 'stream' }, resource(tar)],
      ['a Buffer of text', { hex: 'c3a9' }, text('é')],
      ['a Blob of text', { hex: 'c3a9', as: 'blob' }, text('é')],
      ['a stream of text', { hex: 'c3a9', times: 6, as: 'stream' }, text('éééééé')],
    ]) {
      it(`sends ${what}`, async () => {
        expect(await server.content('bytes', input)).to.eql(content);
      });
    }

    it('cuts a long stream of text, and refuses more binary data than a client accepts', async () => {
      const long = { times: 4_000_000, as: 'stream' };
      expect(await server.call('bytes', { hex: 'c3a9', ...long })).to.match(/were 8000000 bytes]$/);
      expect((await server.call('bytes', { hex: 'ff00', ...long })).error).to.include('over 6 MB');
    });

    it('does not let the processes of answered calls pile up', () =>
      until(() => !isRunning(firstPid)));
  });
});

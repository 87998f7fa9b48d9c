import { expect } from 'chai';
import { hash, hashOfPieces } from '../../lib/text/hash.js';

describe('the hash', () => {
  it('is the same for a text and for its bytes in pieces, wherever the last piece ends', () => {
    for (const size of [0, 1, 3, 4, 5, 65_535, 65_536, 65_537, 131_072, 131_075]) {
      const text = Array.from({ length: size }, (_, at) => (at * at) % 7).join('');
      const bytes = Buffer.from(text);
      let at = 0;
      const read = (into) => bytes.copy(into, 0, Math.min(at, size), (at += into.length));
      expect(hashOfPieces(size, read), `${size} bytes`).to.equal(hash(text));
    }
  });
});

// Bytes that stay the caller's. They are not copied, so the caller may change them while the workbook is open.
import { FidelityError } from '../errors.js';
import { type ByteSource, viewOf } from './bytes.js';

const BLOCK_LENGTH = 16 * 1024;

function blockHash(bytes: Uint8Array, block: number): number {
  const view = viewOf(bytes.subarray(block * BLOCK_LENGTH, (block + 1) * BLOCK_LENGTH));
  const length = view.byteLength;
  let hash = 0;
  let at = 0;
  for (; at + 4 <= length; at += 4) hash = Math.imul(hash ^ view.getInt32(at, true), 0x01000193) ^ (hash >>> 15);
  for (; at < length; at++) hash = Math.imul(hash ^ view.getUint8(at), 0x01000193);
  return hash;
}

/** Each read checks that its blocks are as they were, so that a reused buffer is not taken for a damaged file. */
export function borrowedSource(bytes: Uint8Array): ByteSource {
  const size = bytes.length;
  const hashes = Int32Array.from({ length: Math.ceil(size / BLOCK_LENGTH) }, (_, block) => blockHash(bytes, block));
  const read = async (offset: number, length: number, scratch?: Uint8Array): Promise<Uint8Array> => {
    const end = Math.min(offset + length, size);
    for (let block = Math.floor(offset / BLOCK_LENGTH); block * BLOCK_LENGTH < end; block++) {
      if (bytes.length === size && blockHash(bytes, block) === hashes[block]) continue;
      const cause = 'the buffer was changed, reused or transferred after the workbook was opened';
      throw new FidelityError(
        'unreadable',
        `cannot read the bytes: ${cause}; leave it alone until the last read, or pass a copy`,
      );
    }
    const piece = bytes.subarray(offset, end);
    // The scratch space keeps them safe while they are inflated.
    scratch?.set(piece);
    return scratch?.subarray(0, piece.length) ?? piece;
  };
  return { size, read };
}

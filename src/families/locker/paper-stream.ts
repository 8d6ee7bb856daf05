import { chacha12 } from '@noble/ciphers/chacha.js';

const U64 = (1n << 64n) - 1n;
const BLOCK_BYTES = 64;
const REFILL = new Uint8Array(16 * BLOCK_BYTES);

/** Eight outputs of PCG32 (XSH-RR), little-endian. */
function deriveKey(seed: bigint): Uint8Array {
  const key = new DataView(new ArrayBuffer(32));
  let state = seed;
  for (let i = 0; i < 8; i++) {
    state = (state * 6364136223846793005n + 11634580027462260723n) & U64;
    const mixed = Number((((state >> 18n) ^ state) >> 27n) & 0xffffffffn);
    const turn = Number(state >> 59n);
    key.setUint32(4 * i, (mixed >>> turn) | (mixed << (32 - turn)), true);
  }
  return new Uint8Array(key.buffer);
}

export interface PaperStream {
  below(n: number): number;
  coin(): boolean;
}

/** The random draws behind the paper's games: the ChaCha12 keystream, read as 32-bit words. */
export function paperStream(seed: bigint): PaperStream {
  const key = deriveKey(seed);
  let words: DataView = new DataView(new ArrayBuffer(0));
  let offset = 0;
  let block = 0;

  function word(): number {
    if (offset === words.byteLength) {
      const bytes = chacha12(key, new Uint8Array(12), REFILL, undefined, block);
      words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      block += REFILL.length / BLOCK_BYTES;
      offset = 0;
    }
    offset += 4;
    return words.getUint32(offset - 4, true);
  }

  return {
    below(n) {
      const zone = (n << Math.clz32(n)) >>> 0;
      for (;;) {
        const product = word() * n;
        if (product % 2 ** 32 < zone) return Math.floor(product / 2 ** 32);
      }
    },
    coin() {
      word();
      return word() < 2 ** 31;
    },
  };
}

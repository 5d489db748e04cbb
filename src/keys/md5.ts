// RFC 1321. Browsers offer no MD5, and a library's would be a tenth of the script.

const BLOCK_SIZE = 64;
/** Four rounds, each of which takes its four rotations in turn. */
const ROTATIONS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
const SINES = /*#__PURE__*/ Int32Array.from(
  { length: 64 },
  (_, step) => Math.abs(Math.sin(step + 1)) * 2 ** 32,
);

/** The digest of `text` in UTF-8, in hexadecimal. */
export function md5(text: string): string {
  const message = pad(text);
  const state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);
  for (let at = 0; at < message.byteLength; at += BLOCK_SIZE) mixBlock(state, message, at);
  let digest = "";
  for (const word of state) {
    for (const shift of [0, 8, 16, 24]) {
      digest += ((word >>> shift) & 0xff).toString(16).padStart(2, "0");
    }
  }
  return digest;
}

/** The bytes, a one bit, zeros, and the length in bits at the end of the last block. */
function pad(text: string): DataView {
  // One character for each byte. Half a surrogate pair has no UTF-8.
  const bytes = unescape(encodeURIComponent(text.replace(/\p{Cs}/gu, "\ufffd")));
  const size = Math.ceil((bytes.length + 9) / BLOCK_SIZE) * BLOCK_SIZE;
  const message = new DataView(new ArrayBuffer(size));
  for (let at = 0; at < bytes.length; at++) message.setUint8(at, bytes.charCodeAt(at));
  message.setUint8(bytes.length, 0x80);
  message.setBigUint64(size - 8, BigInt(bytes.length * 8), true);
  return message;
}

function mixBlock(state: Int32Array, message: DataView, start: number): void {
  let [a, b, c, d] = state;
  for (let step = 0; step < 64; step++) {
    const round = step >> 4;
    const mixed = [(b & c) | (~b & d), (b & d) | (c & ~d), b ^ c ^ d, c ^ (b | ~d)][round];
    const word = [step, 5 * step + 1, 3 * step + 5, 7 * step][round] % 16;
    const sum = (a + mixed + SINES[step] + message.getInt32(start + word * 4, true)) | 0;
    const rotation = ROTATIONS[round * 4 + (step % 4)];
    a = d;
    d = c;
    c = b;
    b = (b + ((sum << rotation) | (sum >>> (32 - rotation)))) | 0;
  }
  state.set([state[0] + a, state[1] + b, state[2] + c, state[3] + d]);
}

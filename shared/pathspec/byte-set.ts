/** 256 flags, one for each byte. */
export type ByteSet = Uint8Array

export const SLASH = 0x2f

export function byteSet(includes: (byte: number) => boolean): ByteSet {
  const set = new Uint8Array(256)
  for (let byte = 0; byte < 256; byte++) set[byte] = includes(byte) ? 1 : 0
  return set
}

export const ANY_BYTE = byteSet(() => true)
export const ANY_BUT_SLASH = byteSet((byte) => byte !== SLASH)

// Git folds ASCII alone, whatever the locale.
export const lowerByte = (byte: number): number => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte)
export const upperByte = (byte: number): number => (byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte)

const exactSets: ByteSet[] = []
const foldedSets: ByteSet[] = []

/** The bytes that equal `wanted`, after lower-casing if `icase`. An upper-case `wanted` then matches nothing. */
export function bytesEqualTo(wanted: number, icase: boolean): ByteSet {
  return ((icase ? foldedSets : exactSets)[wanted] ??= byteSet((byte) => (icase ? lowerByte(byte) : byte) === wanted))
}

import { asBytes } from '../../util/bytes'
import { DamagedPatch, prefixesIn, readFileHeader, startsFile, type PathHints } from './diff-header'
import type { PatchFile } from './mail'

const HUNK = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/
const WRAPPED = 'as happens when a mail program wraps lines'
const isSignature = (line: string | undefined) => line === '-- ' || line === '--'

interface Body {
  lines: string[]
  end: number
  added: number
  removed: number
}

function readHunk(lines: readonly string[], body: Body): void {
  const start = body.end
  const counts = HUNK.exec(lines[start]!)
  if (!counts) throw new DamagedPatch('the header of this hunk is broken', start)
  let [oldLeft, newLeft] = [Number(counts[1] ?? 1), Number(counts[2] ?? 1)]
  body.lines.push(lines[body.end++]!)
  while (oldLeft > 0 || newLeft > 0 || lines[body.end]?.startsWith('\\ ')) {
    const line = lines[body.end]
    // An editor that trims lines removes the space from an empty context line.
    const sign = line === '' ? ' ' : line?.[0]
    const runsIntoSignature =
      line === '-- ' && (oldLeft !== 1 || newLeft > 0) && /^\d+\.\d+/.test(lines[body.end + 1] ?? '')
    if (line === undefined || runsIntoSignature || line.startsWith('@@ -') || line.startsWith('diff --git ')) {
      throw new DamagedPatch(
        'the hunk ends too soon, so the patch is cut short or has lost lines',
        Math.min(body.end, lines.length - 1),
      )
    }
    if (!' +-\\'.includes(sign!))
      throw new DamagedPatch(`this line is in a hunk but starts with neither a space, + nor -, ${WRAPPED}`, body.end)
    if (sign === ' ' || sign === '-') oldLeft--
    if (sign === ' ' || sign === '+') newLeft--
    if (oldLeft < 0 || newLeft < 0)
      throw new DamagedPatch(`the hunk has other lines than its header counts, ${WRAPPED}`, body.end)
    if (sign === '+') body.added++
    if (sign === '-') body.removed++
    body.lines.push(line || ' ')
    body.end++
  }
}

function readHunks(lines: readonly string[], start: number): Body {
  const body: Body = { lines: [], end: start, added: 0, removed: 0 }
  do {
    if (!lines[body.end]?.startsWith('@@'))
      throw new DamagedPatch('the file has no hunk, so the patch is cut short', Math.min(body.end, lines.length - 1))
    readHunk(lines, body)
    while (
      lines[body.end] === '' &&
      lines
        .slice(body.end, body.end + 4)
        .find(Boolean)
        ?.startsWith('@@ -')
    )
      body.end++
  } while (lines[body.end]?.startsWith('@@ -'))
  const next = lines[body.end] ?? ''
  if (/^[ +-]/.test(next) && next.trim() !== '' && !isSignature(next) && !next.startsWith('---')) {
    throw new DamagedPatch(`the hunk before this line has more lines than its header counts, ${WRAPPED}`, body.end)
  }
  return body
}

/** Each line of base 85 starts with a letter that tells how many bytes it holds. */
function readBinary(lines: readonly string[], start: number): Body {
  let at = start + 1
  do {
    if (!/^(literal|delta) \d+$/.test(lines[at] ?? ''))
      throw new DamagedPatch('the binary data is missing', Math.min(at, lines.length - 1))
    for (at++; lines[at] !== ''; at++) {
      const letter = lines[at]?.charCodeAt(0) ?? 0
      const bytes = letter >= 97 ? letter - 70 : letter - 64
      const isLast =
        at === lines.length && /^H|^[A-Za-y]/.test(lines[at - 1]!) && !/^(literal|delta) /.test(lines[at - 1]!)
      if (isLast) break
      if (bytes < 1 || bytes > 52 || lines[at]!.length !== 1 + Math.ceil(bytes / 4) * 5) {
        throw new DamagedPatch('the binary data is cut short or wrapped', Math.min(at, lines.length - 1))
      }
    }
    at++
  } while (/^(literal|delta) \d+$/.test(lines[at] ?? ''))
  return { lines: [...lines.slice(start, at - 1), ''], end: at, added: 0, removed: 0 }
}

/** The files of the diff that starts at line `start`, and the line after its last. Throws `DamagedPatch`. */
export function splitDiff(
  lines: readonly string[],
  start: number,
  hints: PathHints = {},
): { files: PatchFile[]; end: number } {
  let prefixes: Set<string> | undefined
  const clues = { ...hints, prefixes: () => (prefixes ??= prefixesIn(lines, start)) }
  const files: PatchFile[] = []
  let end = start
  for (let at = start; at < lines.length;) {
    if (files.length > 0 && HUNK.test(lines[at]!)) {
      throw new DamagedPatch(`something stands between this hunk and the one before it, ${WRAPPED}`, end)
    }
    if (!startsFile(lines, at)) {
      at++
      continue
    }
    const { end: next, hasMarkers, hasMetadataChange, ...header } = readFileHeader(lines, at, clues)
    const lacksData = /^Binary files .* differ$/.test(lines[next] ?? '')
    const isBinary = lacksData || lines[next] === 'GIT binary patch'
    const isEmptyFile = !/^index (?!(0+|e69de29\w*|473a0f4\w*)\.\.(0+|e69de29\w*|473a0f4\w*)\b)/m.test(header.header)
    // `format-patch -D` leaves out the lines of a deleted file.
    const isWhole =
      (hasMetadataChange && isEmptyFile) || (header.change === 'delete' && !lines[next]?.startsWith('--- '))
    if (!hasMarkers && !isBinary && !isWhole) {
      throw new DamagedPatch(
        `the changes to this file are missing: the patch is cut short, or its header is wrapped`,
        Math.min(next, lines.length - 1),
      )
    }
    const bare: Body = { lines: lacksData ? [lines[next]!] : [], end: next + (lacksData ? 1 : 0), added: 0, removed: 0 }
    const body = hasMarkers ? readHunks(lines, next) : isBinary && !lacksData ? readBinary(lines, next) : bare
    const text = asBytes(body.lines.map((line) => `${line}\n`).join(''))
    files.push({ ...header, isBinary, body: text, added: body.added, removed: body.removed })
    at = end = body.end
  }
  return { files, end }
}

/** The patch that takes this one back, as for `patch -R`. Null if it is more than a change of lines. */
export function reversed(file: PatchFile): PatchFile | null {
  if (file.isBinary || file.oldPath || /^old mode/m.test(file.header)) return null
  const swaps: Record<string, string> = { '+': '-', '-': '+', new: 'deleted', deleted: 'new' }
  const otherSide = (name: string, side: string) => name.replace(/^("?)[ab]\//, `$1${side}/`)
  const header = file.header
    .replace(/^(new|deleted)(?= file)/m, (word) => swaps[word]!)
    .replace(/^index (\w+)\.\.(\w+)/m, 'index $2..$1')
    .replace(
      /^--- (.*)\n\+\+\+ (.*)/m,
      (_, from: string, to: string) => `--- ${otherSide(to, 'a')}\n+++ ${otherSide(from, 'b')}`,
    )
  const body = file.body
    .replace(/(?<![^\n])[+-]/g, (sign) => swaps[sign]!)
    .replace(/(?<![^\n])@@ -(\S+) \+(\S+)/g, '@@ -$2 +$1')
  const change = file.change === 'add' ? 'delete' : file.change === 'delete' ? 'add' : file.change
  return { ...file, change, header: asBytes(header), body: asBytes(body), added: file.removed, removed: file.added }
}

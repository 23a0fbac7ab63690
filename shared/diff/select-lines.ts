import { asBytes, type Bytes } from '../util/bytes'
import { cQuote } from '../util/c-quote'
import type { LineRange } from './diff'
import { otherSide, type FileLine, type FileLines } from './file-lines'
import { blocksOf, parsePatch, type Hunk, type Patch } from './parse'

/** `git apply` needs context to place a hunk, however little the diff shows. */
const CONTEXT = 3

interface Edit extends FileLine {
  sign: ' ' | '+' | '-'
}

interface LineChoice {
  path: Bytes
  ranges: readonly LineRange[]
  /** Undo the picked lines, starting from the diff's new side. */
  reverse: boolean
  /** The file that the patch applies to. Context comes from here, so whitespace that the diff ignores stays as it is. */
  base: FileLines
  /** The modes of the file that the patch applies to and of the diff's other side. Null if that file does not exist. */
  baseMode: string | null
  otherMode: string | null
}

interface PartialPatch {
  /** The patch, line by line, for `git apply`. It always applies forwards. */
  lines: Bytes[]
  effect: 'add' | 'modify' | 'delete'
}

/** Each picked addition takes the place of a picked removal, so a replaced line stays where it was. */
function editsFor(patch: Patch, hunk: Hunk, reverse: boolean, isPicked: (id: number) => boolean): Edit[] {
  const edits: Edit[] = []
  const push = (sign: Edit['sign'], id: number) => edits.push({ ...patch.lines[id]!, sign })
  for (const block of blocksOf(patch, hunk.lines)) {
    if ('context' in block) {
      push(' ', block.context)
      continue
    }
    const present = reverse ? block.added : block.removed
    const arriving = (reverse ? block.removed : block.added).filter(isPicked)
    const lastLeaving = present.findLast(isPicked) ?? present.at(-1)
    let arrived = 0
    let left = 0
    const arrive = (count: number) => {
      for (; arrived < Math.min(count, arriving.length); arrived++) push('+', arriving[arrived]!)
    }
    for (const id of present) {
      if (isPicked(id)) left++
      else arrive(left)
      push(isPicked(id) ? '-' : ' ', id)
      if (id === lastLeaving) arrive(Infinity)
    }
    arrive(Infinity)
  }
  return edits
}

/** The picked changes as hunks with context. `offset` is the number of lines of the base before each. */
function hunksFor(patch: Patch, choice: LineChoice, isPicked: (id: number) => boolean) {
  const { base, reverse } = choice
  const hunks: { offset: number; edits: Edit[] }[] = []
  /** How many lines of the base the hunks have passed. */
  let done = 0
  const keepUpTo = (end: number) => {
    while (done < Math.min(end, base.count)) hunks.at(-1)!.edits.push({ ...base.line(++done), sign: ' ' })
  }
  for (const hunk of patch.hunks) {
    let at = reverse ? hunk.newOffset : hunk.oldOffset
    for (const edit of editsFor(patch, hunk, reverse, isPicked)) {
      if (edit.sign !== ' ') {
        if (hunks.length === 0 || at - done > 2 * CONTEXT) {
          if (hunks.length > 0) keepUpTo(done + CONTEXT)
          hunks.push({ offset: (done = Math.max(0, at - CONTEXT)), edits: [] })
        }
        keepUpTo(at)
        hunks.at(-1)!.edits.push(edit)
        if (edit.sign === '-') done++
      }
      if (edit.sign !== '+') at++
    }
  }
  if (hunks.length > 0) keepUpTo(done + CONTEXT)
  return hunks
}

/** A line that had no newline needs one once another line follows it. */
function terminateInnerLines(edits: Edit[]): Edit[] {
  const last = edits.findLastIndex(({ sign }) => sign !== '-')
  const usesCrlf = edits.some(({ content }) => content.endsWith('\r'))
  return edits.flatMap((edit, at): Edit[] => {
    if (edit.terminated || edit.sign === '-' || at === last) return [edit]
    const content = asBytes(usesCrlf && !edit.content.endsWith('\r') ? `${edit.content}\r` : edit.content)
    const terminated: Edit = { sign: '+', content, terminated: true }
    return edit.sign === '+' ? [terminated] : [{ ...edit, sign: '-' }, terminated]
  })
}

/** Edits can cancel out, as when a line is to lose its newline but the next line stays. */
const textWithout = (left: Edit['sign'], edits: Edit[]) =>
  edits.map(({ sign, content, terminated }) => (sign === left ? '' : content + (terminated ? '\n' : ''))).join('')

function nameOn(side: 'a' | 'b', path: Bytes): string {
  const quoted = cQuote(asBytes(`${side}/${path}`))
  return quoted.includes(' ') && !quoted.startsWith('"') ? `"${quoted}"` : quoted
}

/** The first line of a file's patch. */
export const diffLineFor = (path: Bytes): string => `diff --git ${nameOn('a', path)} ${nameOn('b', path)}`

function fileHeader({ path, baseMode, otherMode }: LineChoice, effect: PartialPatch['effect']): string[] {
  return [
    diffLineFor(path),
    ...(effect === 'add'
      ? [`new file mode ${otherMode}`]
      : effect === 'delete'
        ? [`deleted file mode ${baseMode}`]
        : []),
    `--- ${effect === 'add' ? '/dev/null' : nameOn('a', path)}`,
    `+++ ${effect === 'delete' ? '/dev/null' : nameOn('b', path)}`,
  ]
}

/** The patch that makes just the picked changes; null if they come to nothing. */
export function selectLines(patch: Patch, choice: LineChoice): PartialPatch | null {
  const picked = new Uint8Array(patch.lines.length)
  for (const { from, to } of choice.ranges) picked.fill(1, Math.max(0, from), Math.max(0, to))
  const body: string[] = []
  let growth = 0
  for (const { offset, edits: wanted } of hunksFor(patch, choice, (id) => picked[id] === 1)) {
    const edits = terminateInnerLines(wanted)
    if (textWithout('+', edits) === textWithout('-', edits)) continue
    const before = edits.filter(({ sign }) => sign !== '+').length
    const after = edits.filter(({ sign }) => sign !== '-').length
    const span = (start: number, count: number) => `${count === 0 ? start : start + 1},${count}`
    body.push(`@@ -${span(offset, before)} +${span(offset + growth, after)} @@`)
    for (const { sign, content, terminated } of edits) {
      body.push(sign + content)
      if (!terminated) body.push('\\ No newline at end of file')
    }
    growth += after - before
  }
  if (body.length === 0) return null
  const isGone = choice.otherMode === null && picked.every(Boolean)
  const effect = choice.baseMode === null ? 'add' : isGone ? 'delete' : 'modify'
  return { lines: fileHeader(choice, effect).concat(body) as Bytes[], effect }
}

/** What the base becomes with a patch from `selectLines`. */
export const applied = (base: FileLines, partial: PartialPatch | null): FileLines =>
  partial ? otherSide(parsePatch(asBytes(partial.lines.join('\n'))), base, 'old') : base

// What commits change, as values that can be joined and compared.
import { MODE, isSubmodule, sameEntry, type Entry } from '../../../shared/model/entry'
import { parsePatch } from '../../../shared/diff/parse'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { batched, memo } from '../../../shared/util/memo'
import { consumeSpooled, isSpooled } from '../../fs/spool'
import { readPatches, splitPatches } from '../diff/patches'
import type { Git } from '../git'
import { readObjectSizes } from '../objects/cat-file'

/** A file's entry before and after. Null stands for no file. */
export type FileChange = [Entry | null, Entry | null]
export type TreeChange = Map<Bytes, FileChange>

/** A larger file is compared by its id alone. */
const MAX_FILE_BYTES = 4 * 2 ** 20

/** The change that `first` and then `second` make together. */
export function joinChanges(first: TreeChange, second: TreeChange): TreeChange {
  const joined = new Map(first)
  for (const [path, [before, after]] of second) {
    const from = first.has(path) ? first.get(path)![0] : before
    if (sameEntry(from, after)) joined.delete(path)
    else joined.set(path, [from, after])
  }
  return joined
}

export const invertChange = (change: TreeChange): TreeChange =>
  new Map([...change].map(([path, [before, after]]) => [path, [after, before]]))

/** A run of lines that is replaced by another. `from` and `to` count the old file's lines before its start and its end. */
interface Edit {
  from: number
  to: number
  removed: string
  added: string
  /** The lines just above and below. A merge without conflicts leaves them as they are. */
  around: string
}

function editsOf(text: Bytes): Edit[] | null {
  const { binary, hunks, lines } = parsePatch(text)
  if (binary) return null
  const edits: Edit[] = []
  for (const hunk of hunks) {
    let [at, above, edit] = [hunk.oldOffset, '', null as Edit | null]
    for (const { kind, content, terminated } of lines.slice(hunk.lines.from, hunk.lines.to)) {
      const line = terminated ? `${content}\n` : content
      if (kind === 'context') {
        if (edit) edit.around += line
        ;[at, above, edit] = [at + 1, line, null]
        continue
      }
      if (!edit) edits.push((edit = { from: at, to: at, removed: '', added: '', around: `${above}\0` }))
      edit[kind === 'added' ? 'added' : 'removed'] += line
      if (kind === 'removed') edit.to = ++at
    }
  }
  return edits
}

const isInsertion = ({ from, to }: Edit) => from === to

const overlap = (a: Edit, b: Edit) =>
  isInsertion(a) || isInsertion(b) ? a.from <= b.to && b.from <= a.to : a.from < b.to && b.from < a.to

/** Among lines that repeat, Git may place the same edit a few lines up or down. */
const isShifted = (a: Edit, b: Edit) =>
  a.removed === b.removed &&
  a.added === b.added &&
  Math.abs(a.from - b.from) <= (a.added + a.removed).split('\n').length

/** Compares changes line by line. All that is asked at about the same time shares its Git processes. */
export class ChangeComparer {
  private readonly editsBetween = memo(
    batched((pairs: [string, string][]) => this.read(pairs)),
    Infinity,
    String,
  )

  /** In a partial clone, an older Git fails here for a blob that it may not fetch. */
  private readonly sizeOf = memo(
    batched((oids: string[]) => readObjectSizes(this.git, oids).catch(() => oids.map(() => null))),
  )

  constructor(private readonly git: Git) {}

  /** Whether two changes to the same paths make the same edits between the same lines. Whitespace counts. */
  async areSame(a: TreeChange, b: TreeChange): Promise<boolean> {
    const modes = ([before, after]: FileChange) =>
      before?.mode === after?.mode ? '' : `${before?.mode} ${after?.mode}`
    const pairs = [...a].map(([path, file]) => [file, b.get(path)!] as const)
    if (pairs.some(([x, y]) => modes(x) !== modes(y))) return false
    const differing = pairs.filter(([x, y]) => x[0]?.oid !== y[0]?.oid || x[1]?.oid !== y[1]?.oid)
    // The same edits make a file grow by the same number of bytes, which is far quicker to learn.
    const growths = await Promise.all(differing.map(([x, y]) => Promise.all([this.growthOf(x), this.growthOf(y)])))
    if (growths.some(([x, y]) => x === null || x !== y)) return false
    const same = differing.map(async ([x, y]) => {
      const texts = (await Promise.all([this.edits(x), this.edits(y)])).map(
        (edits) => edits && JSON.stringify(edits.map(({ removed, added, around }) => [removed, added, around])),
      )
      return texts[0] !== null && texts[0] === texts[1]
    })
    return (await Promise.all(same)).every(Boolean)
  }

  /** Whether a file that is now `later` has, anywhere that `change` altered it, gone back to what it was before. */
  async isUndone([before, after]: FileChange, later: Entry | null): Promise<boolean> {
    if (sameEntry(after, later)) return false
    if (sameEntry(before, later) || !after) return true
    if (!before || !later) return false
    if (before.mode !== after.mode && later.mode === before.mode) return true
    if (before.oid === after.oid || after.oid === later.oid) return false
    const [made, found] = await Promise.all([this.edits([before, after]), this.edits([before, later])])
    if (!made || !found) return before.oid === later.oid
    return made.some((edit) => !found.some((other) => overlap(edit, other) || isShifted(edit, other)))
  }

  /** Null unless both sides are files that are at hand, and not too large. */
  private async growthOf([before, after]: FileChange): Promise<number | null> {
    if (!before || !after || isSubmodule(before) || isSubmodule(after)) return null
    const [from, to] = await Promise.all([this.sizeOf(before.oid), this.sizeOf(after.oid)])
    return from === null || to === null || Math.max(from, to) > MAX_FILE_BYTES ? null : to - from
  }

  /** Null unless both sides are also text. */
  private async edits(change: FileChange): Promise<Edit[] | null> {
    return (await this.growthOf(change)) === null ? null : this.editsBetween([change[0]!.oid, change[1]!.oid])
  }

  private async read(pairs: [string, string][]): Promise<(Edit[] | null)[]> {
    const files = pairs.map(([from, to], at) => ({
      path: asBytes(String(at).padStart(9, '0')),
      mode: MODE.file,
      from,
      to,
    }))
    const patches = await readPatches(this.git, files, null, ['--unified=1'])
    const output = isSpooled(patches) ? await consumeSpooled(patches) : patches
    return splitPatches(
      output,
      files.map(({ path }) => path),
    ).map(editsOf)
  }
}

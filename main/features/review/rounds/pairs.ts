// Which patch, and which file, of one round became which of another.
import type { Mail, PatchFile } from '../../../../shared/features/review/mail'
import type { Bytes } from '../../../../shared/util/bytes'
import { groupBy } from '../../../../shared/util/group-by'

/** Beyond this many pairs, what is left over is not compared by its content. */
const MAX_COMPARED = 40_000
const MIN_SIMILARITY = 0.5

export type Pair<T> = [older: T | null, newer: T | null]

function similarity(a: Set<string>, b: Set<string>): number {
  let shared = 0
  for (const line of a) if (b.has(line)) shared++
  return (2 * shared) / (a.size + b.size || 1)
}

/**
 * Pairs by each of the `names` in turn, and what is left by the changed lines that `filesOf` gives. The pairs are in the
 * order of `newer`, followed by what only `older` has.
 */
function pairUp<T>(
  older: readonly T[],
  newer: readonly T[],
  names: ((item: T, isOlder: boolean) => string)[],
  filesOf: (item: T) => PatchFile[],
): Pair<T>[] {
  const partners = new Map<T, T>()
  const left = new Set(older)
  const join = (a: T | undefined, b: T) => a && !partners.has(b) && left.delete(a) && partners.set(b, a)
  const unpaired = () => newer.filter((item) => !partners.has(item))
  for (const nameOf of names) {
    const named = groupBy([...left], (item) => nameOf(item, true))
    for (const item of unpaired()) join(named.get(nameOf(item, false))?.shift(), item)
  }
  if (left.size > 0 && left.size * unpaired().length <= MAX_COMPARED) {
    const withLines = (item: T) =>
      [item, new Set(filesOf(item).flatMap(({ body }) => body.match(/^[+-].*\w.*/gm) ?? []))] as const
    const others = unpaired().map(withLines)
    const scored = [...left]
      .map(withLines)
      .flatMap(([a, lines]) => others.map(([b, own]) => ({ a, b, score: similarity(lines, own) })))
    for (const { a, b, score } of scored.sort((x, y) => y.score - x.score)) if (score >= MIN_SIMILARITY) join(a, b)
  }
  return [
    ...newer.map((item): Pair<T> => [partners.get(item) ?? null, item]),
    ...[...left].map((item): Pair<T> => [item, null]),
  ]
}

export function pairPatches(older: readonly Mail[], newer: readonly Mail[]): Pair<Mail>[] {
  if (older.length === 1 && newer.length === 1 && older[0]!.total + newer[0]!.total === 2)
    return [[older[0]!, newer[0]!]]
  const pathsIn = ({ files }: Mail) => files.map(({ path }) => path).join('\0')
  const names = [(patch: Mail) => `${patch.subject}\0${pathsIn(patch)}`, ({ subject }: Mail) => subject]
  return pairUp(older, newer, names, ({ files }) => files)
}

/** `renames` are those that the base has made between the two rounds. */
export function pairFiles(
  older: readonly PatchFile[],
  newer: readonly PatchFile[],
  renames?: Map<Bytes, Bytes>,
): Pair<PatchFile>[] {
  const originOf = ({ path, oldPath }: PatchFile, isOlder: boolean) =>
    (isOlder && renames?.get(oldPath ?? path)) || (oldPath ?? path)
  return pairUp(older, newer, [({ path }) => path, originOf], (file) => (file.change === 'add' ? [file] : []))
}

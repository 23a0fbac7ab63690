// What a feature supplies so that the diff viewer can show its files.
import type { Comparison } from '../../../shared/diff/diff'
import type { DiffOptions } from '../../../shared/diff/options'
import type { DiffFile, DiffSource, DiffTarget, FileDiff } from '../../../shared/ipc/diff'
import type { LoadedDiff } from '../../state/diffs'

/** Where a file's lines come from: two sides for Git to compare, or a diff that the feature makes itself. */
export type DiffContent =
  | { comparison: Comparison }
  | { comparison: null; numbers: FileDiff['numbers']; load: (options: DiffOptions) => Promise<LoadedDiff> }

export interface SourceFile extends Omit<DiffFile, 'key' | 'isGenerated'> {
  content: () => DiffContent | Promise<DiffContent>
}

/** A source can have a million files, so they are described only when asked for. */
export interface SourceFiles {
  total: number
  all: () => SourceFile[]
  find: (key: DiffFile['key']) => SourceFile | undefined
}

type Sources = {
  [Source in Exclude<DiffSource, { kind: 'one' }> as `${Source['kind']}Files`]: (source: Source) => Promise<SourceFiles>
}
type Targets = {
  [Target in Exclude<DiffTarget, { kind: 'sides' }> as `${Target['kind']}Content`]: (
    target: Target,
  ) => Promise<DiffContent>
}

/** A function for each kind of source, such as `commitsFiles`, and for each kind of target, such as `patchContent`. */
export type DiffProviders = Sources & Targets

export function keyOf({ target, path }: Pick<SourceFile, 'target' | 'path'>): DiffFile['key'] {
  if (target.kind === 'range') return String(target.index)
  if (target.kind === 'since') return `${target.part}:${path}`
  return target.kind === 'section' ? `${target.section}:${path}` : path
}

/** For rows whose key is their path. */
export function filesByPath<Row extends { path: string }>(
  rows: readonly Row[],
  describe: (row: Row) => SourceFile,
): SourceFiles {
  return {
    total: rows.length,
    all: () => rows.map(describe),
    find(key) {
      const row = rows.find(({ path }) => path === key)
      return row && describe(row)
    },
  }
}

export const listedFiles = (files: SourceFile[]): SourceFiles => ({
  total: files.length,
  all: () => files,
  find: (key) => files.find((file) => keyOf(file) === key),
})

/** The part of a file that two known sides decide. */
export const betweenSides = ({ path, from, to }: Comparison): Pick<SourceFile, 'path' | 'target' | 'content'> => {
  const comparison = { path, from, to }
  return { path, target: { kind: 'sides', comparison }, content: () => ({ comparison }) }
}

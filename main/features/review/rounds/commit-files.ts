// Reads the output of `readBranchPatches`.
import { DamagedPatch } from '../../../../shared/features/review/diff-header'
import type { PatchFile } from '../../../../shared/features/review/mail'
import { splitDiff } from '../../../../shared/features/review/split-diff'
import { asBytes } from '../../../../shared/util/bytes'
import { cUnquote } from '../../../../shared/util/c-quote'
import { bytesOf } from '../../../fs/buffers'
import type { CommitFile } from './store'

export interface CommitDiff {
  files: CommitFile[]
  damage: string | null
}

const RAW = /^:(\d+) (\d+) (\w+) (\w+) .*\t(.*)$/

const entryOf = (mode = '', oid = '') => (Number(mode) === 0 ? null : { mode, oid })

/** Git writes a file that becomes a link, or the reverse, as a deletion and then an addition. */
function withRetypedJoined(files: PatchFile[]): PatchFile[] {
  return files.flatMap((file, at) => {
    const before = files[at - 1]
    if (files[at + 1]?.path === file.path) return []
    if (before?.path !== file.path) return file
    const header = asBytes(before.header + before.body + file.header)
    return { ...file, header, change: 'modify' as const, removed: before.removed }
  })
}

function diffIn(lines: string[]): CommitDiff {
  const sides = new Map<string, Pick<CommitFile, 'from' | 'to'>>()
  for (const line of lines) {
    const [, oldMode, newMode, oldOid, newOid, path] = RAW.exec(line) ?? []
    if (path === undefined) break
    sides.set(cUnquote(asBytes(path)) ?? path, { from: entryOf(oldMode, oldOid), to: entryOf(newMode, newOid) })
  }
  try {
    const files = withRetypedJoined(splitDiff(lines, sides.size).files)
    return {
      files: files.map((file) => ({ ...file, ...(sides.get(file.path) ?? { from: null, to: null }) })),
      damage: null,
    }
  } catch (error) {
    if (error instanceof DamagedPatch) return { files: [], damage: `It cannot be shown as a patch: ${error.message}.` }
    throw error
  }
}

const linesOf = (output: Uint8Array) => bytesOf(output).split('\n').slice(0, -1)

export const wholeDiffIn = (output: Uint8Array): CommitDiff => diffIn(linesOf(output))

/** No line of a patch can be a commit's id alone. */
export function commitDiffsIn(output: Uint8Array, commits: string[]): CommitDiff[] {
  const groups: string[][] = []
  for (const line of linesOf(output)) {
    if (line === commits[groups.length]) groups.push([])
    else groups.at(-1)!.push(line)
  }
  return groups.map(diffIn)
}

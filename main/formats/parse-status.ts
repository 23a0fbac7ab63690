import { asBytes, compareBytes, toText, type Bytes } from '../../shared/util/bytes'
import { MODE, type Entry } from '../../shared/model/entry'
import { withoutTrailingSlash } from '../../shared/util/paths'
import type { Branch } from '../../shared/model/repository'
import { bytesOf } from '../fs/buffers'

export type Letter = 'A' | 'M' | 'D' | 'T'

export interface ChangedFile {
  path: Bytes
  /** The position in the path table of the state that holds this file: -1 at first, and set only once. */
  position: number
  staged: Letter | null
  unstaged: Letter | null
  untracked: boolean
  /** An untracked folder that is a nested repository. */
  nested: boolean
  /** Git's two letters, such as UU. */
  conflict: string | null
  /** What HEAD holds, if something is staged. */
  head: Entry | null
  /** The mode on disk of a tracked path; null if it is missing. */
  diskMode: string | null
  /** `dirty`: it has edits or untracked files. `edited`: it has edits. */
  submodule: { moved: boolean; dirty: boolean; edited: boolean } | null
}

export interface Status {
  branch: Branch
  /** Sorted by path. */
  files: ChangedFile[]
  /** Untracked files were not looked for, so `files` may lack them. */
  hidesUntracked: boolean
}

// A record is `1 XY sub mH mI mW hH hI path`, or `u XY sub m1 m2 m3 mW h1 h2 h3 path`. All fields have fixed widths.
const [LETTERS, SUBMODULE, MODES, MODE_WIDTH] = [2, 5, 10, 7]
const [SHA1_DIGITS, SHA256_DIGITS] = [40, 64]
const ABSENT = '000000'

const blankFile = (path: string): ChangedFile => ({
  path: asBytes(path),
  position: -1,
  staged: null,
  unstaged: null,
  untracked: false,
  nested: false,
  conflict: null,
  head: null,
  diskMode: null,
  submodule: null,
})

function readHeader(branch: Branch, record: string): void {
  const [, key, value = '', second = ''] = toText(asBytes(record)).split(' ')
  if (key === 'branch.oid') branch.commit = value === '(initial)' ? null : value
  if (key === 'branch.head') branch.name = value === '(detached)' ? null : value
  if (key === 'branch.upstream') branch.upstream = value
  if (key === 'branch.ab') [branch.ahead, branch.behind] = [Number(value), Math.abs(Number(second))]
}

function modeAt(text: string, at: number): string | null {
  const mode = text.slice(at, at + MODE_WIDTH - 1)
  // Reuse one string for the mode that nearly all files have, to save memory.
  return mode === MODE.file ? MODE.file : mode === ABSENT ? null : mode
}

const letterAt = (text: string, at: number) => (text[at] === '.' ? null : (text[at] as Letter))

function readTracked(text: string, start: number, end: number): ChangedFile {
  const versions = text[start] === 'u' ? 3 : 2
  const oids = start + MODES + (versions + 1) * MODE_WIDTH
  const oidWidth = text[oids + SHA1_DIGITS] === ' ' ? SHA1_DIGITS : SHA256_DIGITS
  const file = blankFile(text.slice(oids + versions * (oidWidth + 1), end))
  file.diskMode = modeAt(text, oids - MODE_WIDTH)
  if (text[start + SUBMODULE] === 'S')
    file.submodule = {
      moved: text[start + SUBMODULE + 1] === 'C',
      edited: text[start + SUBMODULE + 2] === 'M',
      dirty: !text.startsWith('..', start + SUBMODULE + 2),
    }
  if (text[start] === 'u') {
    file.conflict = text.slice(start + LETTERS, start + LETTERS + 2)
    return file
  }
  file.staged = letterAt(text, start + LETTERS)
  file.unstaged = letterAt(text, start + LETTERS + 1)
  const mode = file.staged && modeAt(text, start + MODES)
  if (mode) file.head = { mode, oid: text.slice(oids, oids + oidWidth) }
  return file
}

function readUntracked(name: string): ChangedFile {
  const file = blankFile(withoutTrailingSlash(asBytes(name)))
  file.untracked = true
  file.nested = name.endsWith('/')
  return file
}

/**
 * A path that is staged for deletion can also be untracked, and then has two records. This merges them. The untracked
 * one is second: Git lists it later, and the sort is stable.
 */
function mergeDuplicates(sorted: ChangedFile[]): ChangedFile[] {
  return sorted.filter(({ path, untracked, nested }, at) => {
    const isDuplicate = untracked && at > 0 && sorted[at - 1]!.path === path
    if (isDuplicate) Object.assign(sorted[at - 1]!, { untracked, nested })
    return !isDuplicate
  })
}

/** The built-in backend lists untracked files even when it is asked not to. */
export function parseStatus(output: Uint8Array, { hidesUntracked = false } = {}): Status {
  const text = bytesOf(output)
  const branch: Branch = { name: null, commit: null, upstream: null, ahead: 0, behind: 0 }
  const files: ChangedFile[] = []
  for (let start = 0, end; (end = text.indexOf('\0', start)) >= 0; start = end + 1) {
    if (text[start] === '#') readHeader(branch, text.slice(start, end))
    else if (text[start] !== '?') files.push(readTracked(text, start, end))
    else if (!hidesUntracked) files.push(readUntracked(text.slice(start + 2, end)))
  }
  return { branch, hidesUntracked, files: mergeDuplicates(files.sort((a, b) => compareBytes(a.path, b.path))) }
}

import { asBytes, toText, type Bytes } from '../../shared/bytes'
import type { Entry } from '../../shared/entry'
import { withoutTrailingSlash } from '../../shared/paths'
import type { Branch } from '../../shared/repository'
import { splitNul } from '../buffers'
import type { Git } from './git'

/** Without renames: looking for them, Git can pair a deleted file with one in conflict and then list neither. */
const STATUS = ['status', '--porcelain=v2', '-z', '--branch', '-uall', '--no-renames', '--ignore-submodules=none']

/** With `paths`, only of those and what is below them. */
export const readStatus = (git: Git, paths: Bytes[] = []): Promise<Uint8Array> =>
  git.output(paths.length === 0 ? STATUS : [...STATUS, '--', ...paths.map((path) => `:(literal)${toText(path)}`)])

export type Letter = 'A' | 'M' | 'D' | 'T'

export interface FileStatus {
  staged: Letter | null
  unstaged: Letter | null
  untracked: boolean
  /** An untracked folder that is a repository of its own. */
  nested: boolean
  /** Git's two letters, such as UU. */
  conflict: string | null
  /** What HEAD holds, if something is staged. */
  head: Entry | null
  /** The mode on disk of a tracked path; null if it is missing. */
  diskMode: string | null
  submodule: { moved: boolean; dirty: boolean } | null
}

export interface Status {
  branch: Branch
  files: Map<Bytes, FileStatus>
}

const ABSENT = '000000'

function splitFields(record: string, count: number): { fields: string[]; path: Bytes } {
  const fields = record.split(' ', count)
  const length = fields.reduce((sum, field) => sum + field.length + 1, 0)
  return { fields, path: asBytes(record.slice(length)) }
}

function readHeader(branch: Branch, record: Bytes): void {
  const [, key, value = '', second = ''] = toText(record).split(' ')
  if (key === 'branch.oid') branch.commit = value === '(initial)' ? null : value
  if (key === 'branch.head') branch.name = value === '(detached)' ? null : value
  if (key === 'branch.upstream') branch.upstream = value
  if (key === 'branch.ab') [branch.ahead, branch.behind] = [Number(value), Math.abs(Number(second))]
}

function readDisk(file: FileStatus, submodule: string, diskMode: string): void {
  file.diskMode = diskMode === ABSENT ? null : diskMode
  if (submodule[0] === 'S') file.submodule = { moved: submodule[1] === 'C', dirty: !submodule.endsWith('..') }
}

export function parseStatus(output: Uint8Array): Status {
  const branch: Branch = { name: null, commit: null, upstream: null, ahead: 0, behind: 0 }
  const files = new Map<Bytes, FileStatus>()
  const fileAt = (path: Bytes): FileStatus => {
    const file = files.get(path) ?? {
      staged: null,
      unstaged: null,
      untracked: false,
      nested: false,
      conflict: null,
      head: null,
      diskMode: null,
      submodule: null,
    }
    files.set(path, file)
    return file
  }

  for (const record of splitNul(output)) {
    if (record[0] === '#') readHeader(branch, record)
    else if (record[0] === '?') {
      const file = fileAt(withoutTrailingSlash(asBytes(record.slice(2))))
      file.untracked = true
      file.nested = record.endsWith('/')
    } else if (record[0] === 'u') {
      const { fields, path } = splitFields(record, 10)
      const file = fileAt(path)
      file.conflict = fields[1]!
      readDisk(file, fields[2]!, fields[6]!)
    } else {
      const { fields, path } = splitFields(record, 8)
      const [, letters = '', submodule = '', headMode = '', , diskMode = '', headOid = ''] = fields
      const file = fileAt(path)
      readDisk(file, submodule, diskMode)
      if (letters[0] !== '.') file.staged = letters[0] as Letter
      if (letters[1] !== '.') file.unstaged = letters[1] as Letter
      if (file.staged && headMode !== ABSENT) file.head = { mode: headMode, oid: headOid }
    }
  }
  return { branch, files }
}

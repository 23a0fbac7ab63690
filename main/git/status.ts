import { join } from 'node:path'
import { asBytes, toText, type Bytes } from '../../shared/bytes'
import type { Entry } from '../../shared/entry'
import { withoutTrailingSlash } from '../../shared/paths'
import type { Branch } from '../../shared/repository'
import { splitNul } from '../buffers'
import { writeIndexSlice } from '../disk/index-slice'
import { activeBackend } from '../embedded/choice'
import type { Git } from './git'
import { withTemporaryFolder } from './scratch'

/** Without renames: looking for them, Git can pair a deleted file with one in conflict and then list neither. */
const STATUS = ['status', '--porcelain=v2', '-z', '--branch', '-uall', '--no-renames', '--ignore-submodules=none']

const WITHOUT_CACHES = ['-c', 'core.fsmonitor=false', '-c', 'core.untrackedCache=false']

export const readStatus = (git: Git, { yields = false } = {}): Promise<Uint8Array> => git.output(STATUS, { yields })

/**
 * Only of these paths and what is below them. Given the length of an object's id, it spares Git the reading of the
 * whole index; leave that out where the index may spell the paths otherwise.
 */
export async function readStatusOf(git: Git, paths: Bytes[], oidBytes: number | null): Promise<Uint8Array> {
  const args = [...STATUS, '--', ...paths.map((path) => `:(literal)${toText(path)}`)]
  const fromSlice = async (folder: string) => {
    const env = { GIT_INDEX_FILE: join(folder, 'index') }
    const isWritten = await writeIndexSlice(git, paths, oidBytes!, env.GIT_INDEX_FILE)
    return isWritten ? git.quickOutput([...WITHOUT_CACHES, ...args], env) : null
  }
  // Whatever is wrong, be it a full disk, the ordinary way will tell of it or get by.
  const isSliced = oidBytes !== null && activeBackend() === 'git'
  return (isSliced ? await withTemporaryFolder(fromSlice).catch(() => null) : null) ?? git.output(args)
}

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
  const fields = new Array<string>(count)
  let start = 0
  // Several times as quick as `split` with a limit.
  for (let at = 0; at < count; at++) {
    const end = record.indexOf(' ', start)
    fields[at] = record.slice(start, end)
    start = end + 1
  }
  return { fields, path: asBytes(record.slice(start)) }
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

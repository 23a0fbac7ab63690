import { join } from 'node:path'
import { toText, type Bytes } from '../../../shared/util/bytes'
import type { AttributeValue } from '../../../shared/pathspec/magic'
import { splitNul } from '../../fs/buffers'
import { gitDirOf } from '../git-folder'
import type { Git } from '../git'

/**
 * `paths` are NUL-terminated. With no `names`, every attribute that is specified is listed. `withoutIndex` saves most
 * of the time: Git needs the index only for a .gitattributes that is not on disk.
 */
export async function readAttributes(
  git: Git,
  names: string[],
  paths: Uint8Array,
  withoutIndex = false,
): Promise<Uint8Array> {
  const env = { GIT_FLUSH: '0', ...(withoutIndex && { GIT_INDEX_FILE: join(await gitDirOf(git), 'no-index') }) }
  return git.output(['check-attr', '-z', '--stdin', ...(names.length > 0 ? names : ['--all'])], { input: paths, env })
}

const STATES = new Map<string, AttributeValue>([
  ['set', true],
  ['unset', false],
  ['unspecified', null],
])

export function parseAttributes(output: Uint8Array): { path: Bytes; name: string; value: AttributeValue }[] {
  const fields = splitNul(output)
  return Array.from({ length: fields.length / 3 }, (_, record) => {
    const value = fields[record * 3 + 2]!
    const state = STATES.get(value)
    return {
      path: fields[record * 3]!,
      name: fields[record * 3 + 1]!,
      value: state === undefined ? toText(value) : state,
    }
  })
}

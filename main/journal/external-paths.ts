// Snapshots of paths outside this working tree, such as another worktree or a newly cloned submodule. They are kept as
// plain files, with the file system's root as their scope.
import { isAbsolute, parse, sep } from 'node:path'
import { asBytes, toBytes, toText, type Bytes } from '../../shared/util/bytes'
import { ancestorsOf } from '../../shared/util/paths'
import { inspectPaths, listBelow } from '../fs/inspect'
import type { Key } from './items'

export const isExternal = ({ scope }: { scope: Bytes }): boolean => scope !== '' && isAbsolute(toText(scope))

async function keysAt(path: string): Promise<Key[]> {
  const { root } = parse(path)
  const name = toBytes(path.slice(root.length).replaceAll(sep, '/'))
  const [found] = await inspectPaths({ folder: root }, [name])
  const below = found?.kind === 'folder' ? await listBelow({ folder: root }, name) : { files: [name], folders: [] }
  const scope = asBytes(toBytes(root))
  return [...ancestorsOf(name), ...below.folders, ...below.files].map((name) => ({ kind: 'file', scope, name }))
}

/** The keys of everything that is now at or below these paths. The paths must not lead through a symbolic link. */
export async function externalKeys(paths: readonly string[]): Promise<Key[]> {
  const keys = (await Promise.all(paths.map(keysAt))).flat()
  return [...new Map(keys.map((key) => [key.scope + key.name, key])).values()]
}

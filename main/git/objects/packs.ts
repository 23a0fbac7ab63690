import type { Git } from '../git'

const lines = (oids: readonly string[]) => oids.map((oid) => `${oid}\n`).join('')

/** A pack that holds just these objects. `--window=0` skips the search for deltas, which is quicker. */
export const packObjects = (git: Git, oids: readonly string[]): Promise<Buffer> =>
  git.output(['pack-objects', '--quiet', '--stdout', '--window=0'], { input: lines(oids) })

/** Stores the objects of a pack in the repository. */
export async function unpackObjects(git: Git, pack: Uint8Array): Promise<void> {
  await git.output(['unpack-objects', '-q'], { input: pack })
}

/** The ids of the commits, trees and blobs that these commits reach and no ref does. */
export async function listUnreferencedObjects(git: Git, commits: readonly string[]): Promise<string[]> {
  if (commits.length === 0) return []
  const args = ['rev-list', '--objects', '--no-object-names', '--ignore-missing', '--stdin', '--not', '--all']
  return (await git.output(args, { input: lines(commits) })).toString().split('\n').slice(0, -1)
}

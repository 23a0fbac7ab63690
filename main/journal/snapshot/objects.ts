// Objects that only a snapshot refers to are copied into it. A ref would keep them from gc too, but would show.
import { randomUUID } from 'node:crypto'
import { readFile, readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { shortOid } from '../../../shared/model/entry'
import { ProblemError } from '../../../shared/util/problem'
import { writeWhole } from '../../fs/write-whole'
import { readObjectSizes } from '../../git/objects/cat-file'
import type { Git } from '../../git/git'

const lines = (oids: readonly string[]) => oids.map((oid) => `${oid}\n`).join('')

/** `prefix` is the path of the pack up to its last part, which starts with `name`. No pack replaces another. */
export async function keepObjects(git: Git, oids: readonly string[], prefix: string, name: string): Promise<void> {
  if (oids.length === 0) return
  const pack = await git.output(['pack-objects', '--quiet', '--stdout', '--window=0'], { input: lines(oids) })
  await writeWhole(`${prefix}${name}-${randomUUID().slice(0, 8)}.pack`, pack)
}

/** Everything that these commits reach and no ref does. */
export async function unreachableFrom(git: Git, commits: readonly string[]): Promise<string[]> {
  if (commits.length === 0) return []
  const args = ['rev-list', '--objects', '--no-object-names', '--ignore-missing', '--stdin', '--not', '--all']
  return (await git.output(args, { input: lines(commits) })).toString().split('\n').slice(0, -1)
}

/** Puts the kept objects back, and throws if any that is `needed` is still missing. */
export async function reviveObjects(git: Git, folder: string, namePrefix: string, needed: string[]): Promise<void> {
  if (needed.length === 0) return
  for (const name of await readdir(folder)) {
    if (!name.startsWith(namePrefix) || !name.endsWith('.pack')) continue
    await git.output(['unpack-objects', '-q'], { input: await readFile(join(folder, name)) })
  }
  const missing = (await readObjectSizes(git, needed)).indexOf(null)
  if (missing >= 0) {
    throw new ProblemError(
      `The object ${shortOid(needed[missing]!)} is no longer in the repository, so nothing was changed.`,
    )
  }
}

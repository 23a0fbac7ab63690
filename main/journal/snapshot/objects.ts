// Copies into a snapshot the objects that nothing else refers to. A ref would also protect them from gc, but the user
// would see it.
import { randomUUID } from 'node:crypto'
import { readFile, readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { shortOid } from '../../../shared/model/entry'
import { ProblemError } from '../../../shared/util/problem'
import type { Git } from '../../git/git'
import { readObjectSizes } from '../../git/objects/cat-file'
import { packObjects, unpackObjects } from '../../git/objects/packs'
import { writeAtomically } from '../../fs/atomic-write'

/** Writes the objects to `<prefix><name>-<random>.pack`. The random part keeps one pack from replacing another. */
export async function keepObjects(git: Git, oids: readonly string[], prefix: string, name: string): Promise<void> {
  if (oids.length === 0) return
  const pack = await packObjects(git, oids)
  await writeAtomically(`${prefix}${name}-${randomUUID().slice(0, 8)}.pack`, pack)
}

/** Puts the kept objects back, and throws if any that is `needed` is still missing. */
export async function restoreObjects(git: Git, folder: string, namePrefix: string, needed: string[]): Promise<void> {
  if (needed.length === 0) return
  for (const name of await readdir(folder)) {
    if (!name.startsWith(namePrefix) || !name.endsWith('.pack')) continue
    await unpackObjects(git, await readFile(join(folder, name)))
  }
  const missing = (await readObjectSizes(git, needed)).indexOf(null)
  if (missing >= 0) {
    throw new ProblemError(
      `The object ${shortOid(needed[missing]!)} is no longer in the repository, so nothing was changed.`,
    )
  }
}

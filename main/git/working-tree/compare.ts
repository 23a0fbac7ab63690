import type { Bytes } from '../../../shared/util/bytes'
import { MODE, type Entry } from '../../../shared/model/entry'
import { readAsCheckedOut, readBlob } from '../objects/cat-file'
import type { Git } from '../git'
import { readContent } from '../../fs/inspect'

const BATCH = 200

/** For each file, whether it already holds the bytes that checking out the entry would write. */
export async function holdsCheckout(git: Git, files: (Entry & { path: Bytes })[]): Promise<boolean[]> {
  const answers: boolean[] = []
  for (let start = 0; start < files.length; start += BATCH) {
    const batch = files.slice(start, start + BATCH)
    const contents = await readAsCheckedOut(git, batch)
    for (const [at, { path, mode, oid }] of batch.entries()) {
      const wanted = mode === MODE.symlink ? await readBlob(git, oid) : contents[at]!
      answers.push((await readContent(git, path))?.equals(wanted) ?? false)
    }
  }
  return answers
}

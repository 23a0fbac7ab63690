import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import type { IndexEntry } from '../../../shared/model/entry'
import { ancestorsOf } from '../../../shared/util/paths'
import { bufferOf, joinNul } from '../../fs/buffers'
import { copyInto, inspectPaths, readContent } from '../../fs/inspect'
import type { Git } from '../git'
import { PLAIN_INDEX, withScratch } from '../scratch-index'
import { writeIndexRecords } from '../index-file/update-index'

interface Conflict {
  path: Bytes
  stages: IndexEntry[]
  /** The same for all conflicts of one call. */
  style: string | null
}

/**
 * For each conflict, whether the file already is what `checkout --merge` would write. Only Git's own merge can
 * tell, so it is run on just these files in a scratch folder.
 */
export function holdsConflicts(git: Git, conflicts: Conflict[]): Promise<boolean[]> {
  return withScratch(git, async (scratch, folder) => {
    const copy = { folder: join(folder, 'files') }
    await mkdir(copy.folder)
    const paths = conflicts.map(({ path }) => path)
    const folders = new Set(['', ...paths.flatMap(ancestorsOf).map((ancestor) => `${ancestor}/`)])
    for (const each of folders) await copyInto(git, copy, asBytes(`${each}.gitattributes`))
    const records = conflicts.flatMap(({ path, stages }) => stages.map((entry) => ({ ...entry, path })))
    await writeIndexRecords(scratch, records, PLAIN_INDEX)

    const style = conflicts[0]?.style
    const checkout = ['checkout', '-q', style ? `--conflict=${style}` : '--merge', '--pathspec-from-file=-']
    const globals = [...PLAIN_INDEX, `--work-tree=${copy.folder}`, '--literal-pathspecs']
    await scratch.output([...globals, ...checkout, '--pathspec-file-nul'], { input: joinNul(paths) })

    const [real, written] = await Promise.all([inspectPaths(git, paths), inspectPaths(copy, paths)])
    const isSame = async (path: Bytes, at: number) =>
      real[at]?.kind === 'file' &&
      (real[at].mode & 0o100) === (written[at]!.mode & 0o100) &&
      (await readContent(git, path))!.equals((await readContent(copy, path)) ?? bufferOf(''))
    return Promise.all(paths.map(isSame))
  })
}

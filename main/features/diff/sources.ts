// Passes a source or a target to the feature that supplies it.
import { MAX_FILES_IN_ONE_SCROLL, type DiffSource, type DiffTarget } from '../../../shared/ipc/diff'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { listedFiles, type DiffContent, type DiffProviders, type SourceFile, type SourceFiles } from './provider'

function pathOf(target: DiffTarget): Bytes {
  if (target.kind === 'sides') return target.comparison.path
  if (target.kind === 'file') return target.version.path
  return target.kind === 'range' ? asBytes('') : target.path
}

export function contentOf(providers: DiffProviders, target: DiffTarget): Promise<DiffContent> {
  if (target.kind === 'sides') return Promise.resolve({ comparison: target.comparison })
  return (providers[`${target.kind}Content`] as (target: DiffTarget) => Promise<DiffContent>)(target)
}

async function filesOf(providers: DiffProviders, source: DiffSource): Promise<SourceFiles> {
  if (source.kind !== 'one')
    return (providers[`${source.kind}Files`] as (source: DiffSource) => Promise<SourceFiles>)(source)
  const { target } = source
  const content = await contentOf(providers, target)
  return listedFiles([{ target, path: pathOf(target), content: () => content }])
}

/** With `only`, the file of that key. Otherwise every file, unless they are too many. */
export async function chosenFiles(
  providers: DiffProviders,
  source: DiffSource,
  only: string | null,
): Promise<{ total: number; files: SourceFile[] }> {
  const { total, all, find } = await filesOf(providers, source)
  if (only === null) return { total, files: total > MAX_FILES_IN_ONE_SCROLL ? [] : all() }
  const file = find(only)
  return { total, files: file ? [file] : [] }
}

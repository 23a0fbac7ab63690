// Makes text of the versions whose stored bytes are not the lines that a person wants to read.
import type { TextOrigin } from '../../../shared/diff/diff'
import type { DiffOptions } from '../../../shared/diff/options'
import type { Bytes } from '../../../shared/util/bytes'
import { bytesOf } from '../../fs/buffers'
import type { RepositoryState } from '../state'
import { toUtf8, wideEncodingOf } from './decoding'
import type { FileRules } from './rules'
import { withContent, type ReadVersion } from './sides'

/** Git's patch of the file, if it was read with those of other files. */
export type KnownPatch = () => Promise<Bytes | undefined>

/** What is known about a file while its diff is made. */
export interface Subject {
  state: RepositoryState
  path: Bytes
  rules: FileRules
  options: DiffOptions
  limit: { file: number; patch: number }
  /** Cancels its reads. */
  tag: string
  knownPatch?: KnownPatch
}

export interface Converted {
  versions: ReadVersion[]
  conversion: TextOrigin['conversion']
  /** Set if the versions were in this encoding, and are UTF-8 now. */
  encoding?: string
}

/** Whether Git's filters and line-end conversion come between the version's content and what Git compares. */
export function isFiltered({ side }: ReadVersion, all: ReadVersion[]): boolean {
  if (side?.kind !== 'content') return side?.kind === 'disk'
  return side.path !== undefined || all.some((each) => each.side?.kind === 'disk')
}

async function throughTextconv(subject: Subject, driver: string, versions: ReadVersion[]) {
  const { state, path, rules, limit, tag } = subject
  const convert = async (version: ReadVersion) => {
    if (!version.side) return version
    const { content, facts } = version
    // Git checks a blob out for the driver, so a working file is first stored as Git would store it.
    const filters = isFiltered(version, versions) && !rules.isLfs && { path }
    const side =
      version.side.kind === 'blob' ? version.side : { kind: 'content' as const, content, mode: facts!.mode, ...filters }
    const text = await state.reader.textconv({ path, driver, side, maxBytes: limit.file }, tag)
    return text && withContent(version, bytesOf(text))
  }
  const converted = await Promise.all(versions.map(convert))
  return converted.every((each) => each !== null) ? converted : null
}

/** Null if the result is too large. */
export async function convert(subject: Subject, versions: ReadVersion[]): Promise<Converted | null> {
  const { rules, options } = subject
  if (versions.some(({ lfs }) => lfs === 'missing')) return { versions, conversion: 'lfs' }
  if (rules.textconv !== null) {
    const converted = await throughTextconv(subject, rules.textconv, versions)
    return converted && { versions: converted, conversion: 'textconv' }
  }

  const wide = versions.map(({ content }) => (content === '' ? null : wideEncodingOf(content, rules, options)))
  // With working-tree-encoding, Git converts the working file itself.
  const isOurs = (at: number) => wide[at] !== null && !(rules.diskEncoding && isFiltered(versions[at]!, versions))
  const isLfs = versions.some(({ lfs }) => lfs) || (rules.isLfs && versions.some((each) => isFiltered(each, versions)))
  const isWide = versions.some((_, at) => isOurs(at))
  if (!isWide && !isLfs) return { versions, conversion: null }
  return {
    versions: versions.map((each, at) => withContent(each, wide[at] ? toUtf8(each.content, wide[at]) : each.content)),
    conversion: isLfs ? 'lfs' : 'utf-16',
    ...(isWide && { encoding: (wide[1] ?? wide[0])! }),
  }
}

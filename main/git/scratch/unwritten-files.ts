// A command that only checks files out runs as in a sparse checkout of the copied paths, so it writes none of the others.
// What would become of those follows from their index entries, with the facts that are gathered here.
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Entry } from '../../../shared/model/entry'
import type { AttributeValue } from '../../../shared/pathspec/magic'
import type { Bytes } from '../../../shared/util/bytes'
import { baseName } from '../../../shared/util/paths'
import type { Config } from '../../formats/config/config'
import { bufferOf, joinNul } from '../../fs/buffers'
import type { Git } from '../git'
import { gitDirOf } from '../git-folder'
import { readObjectSizes } from '../objects/cat-file'
import { parseAttributes, readAttributes } from '../working-tree/check-attr'
import type { ScratchGit } from './scratch-git'

export const SPARSE_OVERRIDES = [
  'core.sparseCheckout=true',
  'core.sparseCheckoutCone=false',
  'sparse.expectFilesOutsideOfPatterns=true',
]

const CONVERSIONS = ['text', 'eol', 'crlf', 'filter', 'ident', 'working-tree-encoding']

export const isAttributesFile = (path: Bytes) => baseName(path) === '.gitattributes'

export async function writeSparsePatterns(scratch: Git, patterns: readonly string[]): Promise<void> {
  const folder = join(await gitDirOf(scratch), 'info')
  await mkdir(folder, { recursive: true })
  await writeFile(join(folder, 'sparse-checkout'), bufferOf(`${patterns.join('\n')}\n`))
}

/** Has Git write only these paths, and every attributes file. */
export async function limitCheckoutTo(scratch: Git, paths: readonly Bytes[]): Promise<void> {
  const patterns = paths
    .filter((path) => !isAttributesFile(path))
    .map((path) => `/${path.replace(/[*?[\\ ]/g, '\\$&').replace(/[\r\n]/g, '?')}`)
  await writeSparsePatterns(scratch, ['.gitattributes', ...patterns])
}

export interface Conversion {
  path: Bytes
  /** The sizes of the old and the new blob. */
  sizes: [from: number | null, to: number | null]
  /** A checkout may write other line ends than the blob has, or other bytes altogether. */
  writes: 'blob' | 'crlf' | 'other'
}

/** Those of the files whose bytes on disk may not be those of their blob. Two blobs may then give the same file. */
export async function readConversions(
  scratch: ScratchGit,
  config: Config,
  files: readonly { path: Bytes; from: Entry; to: Entry }[],
  hasNewAttributes: boolean,
): Promise<Conversion[]> {
  if (files.length === 0) return []
  const listed = await readAttributes(scratch, [], joinNul(files.map(({ path }) => path)), true)
  const attributes = new Map<Bytes, Map<string, AttributeValue>>()
  for (const { path, name, value } of parseAttributes(listed))
    if (value && CONVERSIONS.includes(name)) attributes.set(path, new Map(attributes.get(path)).set(name, value))
  const [autocrlf, eol] = [config.get('core.autocrlf'), config.get('core.eol')]
  const hasCrlf =
    (config.flag('core.autocrlf') && autocrlf !== 'input') ||
    (eol === undefined || eol === 'native' ? process.platform === 'win32' : eol === 'crlf')
  const writes = (path: Bytes): Conversion['writes'] => {
    const values = attributes.get(path) ?? new Map()
    if (CONVERSIONS.slice(3).some((name) => values.has(name))) return 'other'
    return (values.has('eol') ? values.get('eol') === 'crlf' : hasCrlf) ? 'crlf' : 'blob'
  }
  const converted =
    hasNewAttributes || config.flag('core.autocrlf') ? files : files.filter(({ path }) => attributes.has(path))
  const oids = converted.flatMap(({ from, to }) => [from.oid, to.oid])
  // A partial clone would download the blobs one by one.
  const sizes = await readObjectSizes(scratch.with({ env: { GIT_NO_LAZY_FETCH: '1' } }), oids).catch(() => [])
  return converted.map(({ path }, at) => ({
    path,
    sizes: [sizes[2 * at] ?? null, sizes[2 * at + 1] ?? null],
    writes: writes(path),
  }))
}

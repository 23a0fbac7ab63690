// A command that only checks files out runs as in a sparse checkout of the copied paths, so it writes none of the others.
// What would become of those follows from their index entries, with the facts that are gathered here.
import { mkdir, readdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { isSubmodule, type Entry } from '../../../shared/model/entry'
import type { AttributeValue } from '../../../shared/pathspec/magic'
import type { Bytes } from '../../../shared/util/bytes'
import { baseName } from '../../../shared/util/paths'
import type { Config } from '../../formats/config/config'
import { bufferOf, bytesOf, joinNul } from '../../fs/buffers'
import { MAX_SHOWN } from '../../fs/file-copies'
import { nullIfMissing } from '../../fs/inspect'
import { activeBackend } from '../backend'
import type { Git } from '../git'
import { commonDirOf, gitDirOf } from '../git-folder'
import { readObjectSizes } from '../objects/cat-file'
import { parseAttributes, readAttributes } from '../working-tree/check-attr'

export const SPARSE_OVERRIDES = [
  'core.sparseCheckout=true',
  'core.sparseCheckoutCone=false',
  'sparse.expectFilesOutsideOfPatterns=true',
]

const CONVERSIONS = ['text', 'eol', 'crlf', 'filter', 'ident', 'working-tree-encoding']

export const isAttributesFile = (path: Bytes) => baseName(path) === '.gitattributes'

/** Has Git write only these paths, and every attributes file. */
export async function limitCheckoutTo(scratch: Git, paths: readonly Bytes[]): Promise<void> {
  const patterns = paths
    .filter((path) => !isAttributesFile(path))
    .map((path) => `/${path.replace(/[*?[\\ ]/g, '\\$&').replace(/[\r\n]/g, '?')}\n`)
  const folder = join(await gitDirOf(scratch), 'info')
  await mkdir(folder, { recursive: true })
  await writeFile(join(folder, 'sparse-checkout'), bufferOf(`.gitattributes\n${patterns.join('')}`))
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
  scratch: Git,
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
  const sizes = await readObjectSizes(
    scratch,
    converted.flatMap(({ from, to }) => [from.oid, to.oid]),
  )
  return converted.map(({ path }, at) => ({ path, sizes: [sizes[2 * at]!, sizes[2 * at + 1]!], writes: writes(path) }))
}

/** Those of the blobs that the real repository lacks, each with its content if that is small enough to show. */
export async function readNewBlobs(real: Git, scratch: Git, entries: readonly Entry[], made: readonly string[]) {
  const oids = [...new Set(entries.filter((entry) => !isSubmodule(entry)).map(({ oid }) => oid))]
  const packs =
    oids.length > 0 && (await readdir(join(await commonDirOf(scratch), 'objects', 'pack')).catch(nullIfMissing))
  const [inReal, isMade] = [packs && packs.length > 0 ? await readObjectSizes(real, oids) : [], new Set(made)]
  const missing = oids.filter((oid, at) => isMade.has(oid) || inReal[at] === null)
  const blobs = new Map<string, Bytes | null>(missing.map((oid) => [oid, null]))
  if (missing.length === 0 || activeBackend() !== 'git') return blobs

  const sizes = await readObjectSizes(scratch, missing)
  let total = 0
  const shown = missing
    .map((oid, at) => ({ oid, size: sizes[at] ?? Infinity }))
    .filter(({ size }) => size <= MAX_SHOWN.file && (total += size) <= MAX_SHOWN.total)
  const output = await scratch.output(['cat-file', '--batch='], { input: shown.map(({ oid }) => `${oid}\n`).join('') })
  let start = 1
  for (const { oid, size } of shown) {
    blobs.set(oid, bytesOf(output.subarray(start, start + size)))
    start += size + 2
  }
  return blobs
}

// Makes the diff of one file, of whatever kind.
import type { Comparison, Diff, DiffBody, Side } from '../../../shared/diff/diff'
import { sideOf } from '../../../shared/diff/file-lines'
import type { DiffOptions } from '../../../shared/diff/options'
import { parsePatch } from '../../../shared/diff/parse'
import { MODE, isSubmodule } from '../../../shared/model/entry'
import type { Bytes } from '../../../shared/util/bytes'
import { MAX_DIFF_LINES, holdsMoreThan } from '../../../shared/util/limits'
import { lookUp } from '../../../shared/util/look-up'
import { extensionOf } from '../../../shared/util/paths'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { tagOf } from '../../git/cancellation'
import type { RepositoryState } from '../state'
import { convert, isFiltered, type Converted, type KnownPatch, type Subject } from './convert'
import { diffFromPatch, type LoadedDiff } from './from-patch'
import { diffArguments, hasGit, needsOwnDiff, type FileRules } from './rules'
import { findVersion, readVersion, type ReadVersion, type Version } from './sides'
import { submoduleBody } from './submodule'

const MEGABYTE = 2 ** 20
/** Above these sizes, a diff is shown only when the user asks for it. */
const LARGE = { file: 8 * MEGABYTE, patch: 2 * MEGABYTE }
const TOO_LARGE = { file: 100 * MEGABYTE, patch: 100 * MEGABYTE }
/** More lines than a file within the limit can have. */
const ALL_CONTEXT = `--unified=${TOO_LARGE.file}`

const IMAGE_TYPES: Record<string, string> = {
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.avif': 'image/avif',
  '.bmp': 'image/bmp',
  '.ico': 'image/x-icon',
}

export const imageTypeOf = (path: Bytes) => lookUp(IMAGE_TYPES, extensionOf(path).toLowerCase())

const factsOf = ([from, to]: Version[]) => ({ from: from!.facts, to: to!.facts })
const only = (versions: Version[], body: DiffBody): LoadedDiff => ({ diff: { ...factsOf(versions), body } })
const largest = (versions: Version[]) => Math.max(...versions.map(({ facts }) => facts?.size ?? 0))

const tooLarge = (versions: Version[], { showLarge }: DiffOptions) =>
  only(versions, { kind: 'large', canShow: !showLarge && largest(versions) <= TOO_LARGE.file })

function withRemarks(loaded: LoadedDiff, remarks: string[]): LoadedDiff {
  const all = [...remarks, ...(loaded.diff.remarks ?? [])]
  return all.length > 0 ? { ...loaded, diff: { ...loaded.diff, remarks: all } } : loaded
}

async function imageOf({ state, path, rules }: Subject, { side, content, lfs }: ReadVersion) {
  if (!side || lfs === 'missing') return null
  // A filter such as git-crypt's stores something other than the image.
  const isEncoded = side.kind === 'blob' && typeof rules.attributes.filter === 'string' && !rules.isLfs
  return isEncoded ? (await state.reader.checkedOut([{ path, oid: side.oid }]))[0]! : bufferOf(content)
}

function lfsRemarks([from, to]: ReadVersion[]): string[] {
  const [lacksOld, lacksNew] = [from!.lfs === 'missing', to!.lfs === 'missing']
  if (!lacksOld && !lacksNew) return []
  const which = lacksOld && lacksNew ? 'either version' : `the ${lacksOld ? 'old' : 'new'} version`
  return [`Git LFS has not downloaded ${which}. "git lfs fetch" does that.`]
}

function remarksOnSame([from, to]: ReadVersion[], { versions, conversion }: Converted, hidesChange: boolean): string[] {
  if (!from!.facts || !to!.facts) return []
  if (hidesChange) return ['Only whitespace has changed.']
  if (from!.content === to!.content || versions[0]!.content !== versions[1]!.content) return []
  return [conversion === 'textconv' ? 'The file has changed, but its text has not.' : 'Only the encoding has changed.']
}

async function compareText(subject: Subject, stored: ReadVersion[], converted: Converted): Promise<LoadedDiff> {
  const { state, path, rules, options, limit, tag } = subject
  const { versions, conversion, encoding } = converted
  const [from, to] = versions as [ReadVersion, ReadVersion]
  const readPatch = async (args: string[], maxBytes: number) => {
    const asText = conversion === 'textconv' ? ['--text'] : []
    const patch = await state.reader.diff({ path, from: from.side, to: to.side }, [...args, ...asText], maxBytes, tag)
    return patch && bytesOf(patch)
  }
  const known = conversion || needsOwnDiff(rules, options) ? undefined : await subject.knownPatch?.()
  const text = known ?? (await readPatch(await diffArguments(state, options, rules), limit.patch))
  if (text === null || text.length > limit.patch || holdsMoreThan(MAX_DIFF_LINES, '\n', text))
    return tooLarge(stored, options)

  const contents: Partial<Record<Side, Bytes>> = {}
  const isAsRead = (version: ReadVersion) => !isFiltered(version, versions) || isStoredAsItIs(rules, version.content)
  if (isAsRead(from)) contents.old = from.content
  if (isAsRead(to)) contents.new = to.content
  if (Object.keys(contents).length < (options.ignoreWhitespace ? 2 : 1)) {
    // Only Git knows what its filters make of a file. With all lines as context, its patch holds both sides.
    const whole = await readPatch([ALL_CONTEXT], 3 * limit.file)
    if (whole === null || holdsMoreThan(MAX_DIFF_LINES, '\n', whole)) return tooLarge(stored, options)
    const patch = parsePatch(whole)
    Object.assign(contents, { old: sideOf(patch, 'old'), new: sideOf(patch, 'new') })
  }

  // Converted text is in no encoding that an attribute names, unless it is an object of Git LFS.
  const isUtf8 = encoding !== undefined
  const textRules = isUtf8 || conversion === 'textconv' ? { ...rules, encoding: null, diskEncoding: null } : rules
  const loaded = diffFromPatch(
    text,
    factsOf(stored),
    textRules,
    isUtf8 ? { ...options, encoding: null } : options,
    contents,
  )
  const { body, text: origin } = loaded.diff
  if (body.kind === 'same')
    return withRemarks(
      loaded,
      remarksOnSame(stored, converted, options.ignoreWhitespace && contents.old !== contents.new),
    )
  const described: Diff['text'] = origin && { encoding: encoding ?? origin.encoding, conversion }
  return described ? { ...loaded, diff: { ...loaded.diff, text: described } } : loaded
}

/** True if no filter applies, and there is no line end to convert. */
function isStoredAsItIs({ attributes }: FileRules, content: Bytes): boolean {
  return !attributes.filter && !attributes.ident && !attributes['working-tree-encoding'] && !content.includes('\r\n')
}

async function compareFiles(subject: Subject, found: Version[]): Promise<LoadedDiff> {
  const { state, path, rules, options, limit } = subject
  const versions = await Promise.all(found.map((each) => readVersion(state, each, rules.isLfs, limit.file)))
  if (versions.some(({ lfs }) => lfs === 'large')) return tooLarge(versions, options)
  const remarks = lfsRemarks(versions)

  const type = imageTypeOf(path)
  if (type && versions.some(({ side, lfs }) => side && lfs !== 'missing')) {
    const [from = null, to = null] = await Promise.all(versions.map((each) => imageOf(subject, each)))
    return withRemarks(only(versions, { kind: 'image', type, from, to }), remarks)
  }
  // With an object missing, the two pointers are compared, as Git does.
  const comparable = versions.map((each) => (remarks.length > 0 && each.pointer ? each.pointer : each))
  const converted = await convert(subject, comparable)
  if (!converted) return tooLarge(versions, options)
  return withRemarks(await compareText(subject, versions, converted), [...remarks, ...rules.remarks])
}

export async function compare(
  state: RepositoryState,
  comparison: Comparison,
  fileRules: FileRules,
  wanted: DiffOptions,
  knownPatch?: KnownPatch,
): Promise<LoadedDiff> {
  const { path } = comparison
  const limit = wanted.showLarge ? TOO_LARGE : LARGE
  const found = await Promise.all([comparison.from, comparison.to].map((side) => findVersion(state, side, limit.file)))
  if (found.every(({ facts }) => !facts)) return only(found, { kind: 'same' })
  if (found.some(({ facts }) => isSubmodule(facts))) return only(found, await submoduleBody(state, path, found))
  if (largest(found) > limit.file) return tooLarge(found, wanted)

  // As in Git, the target of a link goes through no driver.
  const isLink = found.some(({ facts }) => facts?.mode === MODE.symlink)
  const textconv = isLink || wanted.skipsTextconv ? null : fileRules.textconv
  const rules = { ...fileRules, textconv, isLfs: fileRules.isLfs && !isLink }
  const options = { ...wanted, ignoreWhitespace: wanted.ignoreWhitespace && (await hasGit(state)) }
  const loaded = await compareFiles({ state, path, rules, options, limit, tag: tagOf(comparison), knownPatch }, found)
  const isUnmet = wanted.ignoreWhitespace !== options.ignoreWhitespace && loaded.patch
  return withRemarks(loaded, isUnmet ? ['Ignoring whitespace needs Git installed.'] : [])
}

import type { Command } from '../../../../shared/command/command'
import { MODE, isEmptyBlob } from '../../../../shared/model/entry'
import { note, warning } from '../../../../shared/pathspec/advice/advice'
import { NoAttributePattern, attributePatterns, quotePattern } from '../../../../shared/pathspec/attribute-patterns'
import { parseRule } from '../../../../shared/pathspec/ignore-rules'
import { asBytes, displayPath, toText, type Bytes } from '../../../../shared/util/bytes'
import { ancestorsOf } from '../../../../shared/util/paths'
import { countOf, listOf } from '../../../../shared/util/wording'
import { bytesOf } from '../../../fs/buffers'
import { splitBlobs } from '../../../git/objects/blobs'
import { MAX_POINTER_BYTES, parseLfsPointer } from '../../../git/objects/lfs'
import { commandNamesOf } from '../../../plan/parse/aliases'
import { Picked } from '../../../plan/picked'
import { Refused } from '../../../plan/refusal'
import { appendLines, readRules } from '../../../plan/simulate/append-lines'
import { FROM_DISK, REWRITE } from '../../../plan/simulate/index-effects'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import type { RepositoryState } from '../../../state/state'

const GITATTRIBUTES = asBytes('.gitattributes')
/** What `git lfs track` writes. */
const LFS_ATTRIBUTES = 'filter=lfs diff=lfs merge=lfs -text'
const READ_BY_GIT = /(^|\/)\.(git(attributes|ignore|modules)|lfsconfig)$/
const ADD = { name: 'add', options: [{ name: 'renormalize' }] }

/** The patterns for .gitattributes, and the files that they match now. */
async function convertPathspec({ state, picked }: Request): Promise<{ patterns: Bytes[]; files: Bytes[] }> {
  const { hits, selected } = await picked.in(state)
  const patterns = picked.elements.flatMap((element, index) => {
    const lengths = hits[index]!.map((at) => state.table.at(at).length - element.pattern.length)
    try {
      return attributePatterns(element, { file: lengths.includes(0), folder: lengths.some((more) => more > 0) })
    } catch (error) {
      throw error instanceof NoAttributePattern ? new Refused('rejected', error.message) : error
    }
  })
  const rules = patterns.flatMap((pattern) => parseRule(asBytes(pattern.replace(/ $/, '\\ '))) ?? [])
  const matches = (path: Bytes) => rules.some((rule) => rule.matches(path, false))
  // A pathspec is also tried as a plain name, wildcards and all, which the patterns leave out.
  const odd = state.paths.find((path, at) => !state.table.isFolder(at) && Boolean(selected[at]) !== matches(path))
  if (odd)
    throw new Refused(
      'rejected',
      `The pathspec and its lines in .gitattributes would disagree on ${displayPath(odd)}.`,
      'To name a file whose name has wildcards, use :(literal).',
    )
  const files = state.paths.filter((_, at) => selected[at] && !state.table.isFolder(at))
  const own = [GITATTRIBUTES, ...files].find((path) => READ_BY_GIT.test(path) && matches(path))
  if (own)
    throw new Refused(
      'rejected',
      `This matches ${displayPath(own)}, which Git cannot read from LFS.`,
      'Narrow the pathspec.',
    )
  return { patterns: [...new Set(patterns)], files }
}

/** Those of the files that the index holds whole, and not as a pointer. LFS leaves an empty file as it is. */
async function storedWhole(state: RepositoryState, files: Bytes[]): Promise<Bytes[]> {
  const entries = files.flatMap((path) => {
    const entry = state.entry(path)
    return entry && entry.mode !== MODE.symlink && !isEmptyBlob(entry.oid) ? { path, oid: entry.oid } : []
  })
  const sizes = await state.reader.objectSizes(entries.map(({ oid }) => oid))
  const small = entries.filter((_, at) => (sizes[at] ?? Infinity) < MAX_POINTER_BYTES)
  const blobs = small.length > 0 ? splitBlobs(await state.reader.blobs(small.map(({ oid }) => oid)), small.length) : []
  const pointers = new Set(small.filter((_, at) => parseLfsPointer(bytesOf(blobs[at]!))))
  return entries.filter((entry) => !pointers.has(entry)).map(({ path }) => path)
}

/** Refuses where a file that counts for more than the top .gitattributes may set another filter for these files. */
async function refuseOverridden({ state }: Request, files: Bytes[]): Promise<void> {
  const folders = [...new Set(files.flatMap(ancestorsOf))].map((folder) => asBytes(`${folder}/`))
  const sources = (await state.reader.attributeFiles(folders))?.files ?? []
  const stronger = sources.filter(({ isInTree }, at) => isInTree || sources[at + 1]?.isInTree !== false)
  for (const { folder, content, isInTree } of stronger) {
    const lines = [...content.matchAll(/^[ \t]*(\S+)[ \t](?:.*[ \t])?([-!]filter|filter=(?!lfs\s|lfs$)\S*)(?=\s|$)/gm)]
    const rules = lines.flatMap(([, pattern]) => parseRule(asBytes(pattern!)) ?? [])
    const file = files.find(
      (path) =>
        path.startsWith(folder) && rules.some((rule) => rule.matches(asBytes(path.slice(folder.length)), false)),
    )
    const source = isInTree ? `${displayPath(folder)}.gitattributes` : 'info/attributes in the Git folder'
    if (file)
      throw new Refused(
        'rejected',
        `${source} decides the filter of ${displayPath(file)}, whatever the top .gitattributes says.`,
        'Change it there, or narrow the pathspec.',
      )
  }
}

async function setUpFilter({ state, simulation }: Request): Promise<Command[]> {
  if (!(await commandNamesOf(state)).installed.includes('lfs'))
    throw new Refused(
      'rejected',
      'Git LFS is not installed: there is no git-lfs on the PATH.',
      'Install it from git-lfs.com, or with your package manager.',
    )
  const config = await state.config()
  if (config.get('filter.lfs.process') || config.get('filter.lfs.clean')) return []
  simulation.sections.push('filter.lfs', 'lfs')
  // LFS adds its hooks when the filter first runs. Here it would fail on a hook of the user's own.
  return [{ argv: ['git', 'lfs', 'install', '--local', '--skip-repo'] }]
}

/** Why staging the file again would do more than convert it, or fail. */
function obstacleTo(state: RepositoryState, path: Bytes, hasRule: boolean): string | null {
  const unstaged = state.status(path)?.unstaged
  if (state.isFlaggedAt(state.positionOf(path))) return 'Not checked out, or flagged'
  // Once there is a rule, Git lists a file that is not converted as modified.
  return unstaged && !(hasRule && unstaged === 'M') ? 'Has changes that are not staged' : null
}

function stageAgain(request: Request, paths: Bytes[]): Command[] {
  const { state, place, simulation } = request
  for (const path of paths) simulation.index.set(path, REWRITE)
  const picked = Picked.from(state, { kind: 'names', names: paths }, { ...place, exclusionsFrom: 'top' })
  return [spell(ADD, request, { options: { renormalize: true }, picked })]
}

async function predict(request: Request): Promise<Prediction> {
  const { state, place, action, picked, simulation, advice } = request
  if (picked.isEmpty) throw new Refused('incomplete', 'Give a pathspec, such as *.psd.')
  if (place.folder !== '') throw new Refused('rejected', 'This works from the top of the working tree.')
  const commands = await setUpFilter(request)
  const { patterns, files } = await convertPathspec(request)
  await refuseOverridden(request, files)
  if (state.status(GITATTRIBUTES)?.conflict)
    throw new Refused('rejected', '.gitattributes is in conflict.', 'Resolve that first.')
  const content = await readRules(state, GITATTRIBUTES)
  const present = new Set(content.split(/\r?\n/))
  const lines = patterns
    .map((pattern) => asBytes(`${quotePattern(pattern)} ${LFS_ATTRIBUTES}`))
    .filter((line) => !present.has(line))
  if (lines.length > 0) commands.push(appendLines(simulation, GITATTRIBUTES, content, lines.map(toText)))

  const whole = await storedWhole(state, files)
  const reasons = whole.map((path) => ({
    path,
    reason: action.options.convert ? obstacleTo(state, path, lines.length === 0) : 'Not converted',
  }))
  const converted = reasons.filter(({ reason }) => !reason).map(({ path }) => path)
  if (converted.length > 0) {
    // A commit of the pointers without the rule would check out as pointers.
    if (lines.length > 0 || state.status(GITATTRIBUTES)) {
      simulation.index.set(GITATTRIBUTES, lines.length > 0 ? REWRITE : FROM_DISK)
      commands.push({ argv: ['git', 'add', '--', GITATTRIBUTES] })
    }
    commands.push(...stageAgain(request, converted))
    advice.push(note('side-effect', null, 'Earlier commits keep the whole files.'))
  }
  const left = whole.length - converted.length
  if (left > 0)
    advice.push(
      note(
        'side-effect',
        null,
        `Git will list ${countOf(left, 'tracked file')} as modified until converted or staged again.`,
      ),
    )
  if (files.length === 0) advice.push(note('side-effect', null, 'No file matches yet.'))
  if (commands.length === 0) advice.push(note('side-effect', null, '.gitattributes has these lines already.'))
  if (await state.reader.hasOwnPrePush())
    advice.push(
      warning(
        'side-effect',
        null,
        'Your pre-push hook does not run git lfs pre-push, so a push would leave out the files’ content.',
      ),
    )
  return {
    commands,
    moves: [`Tracks ${listOf(patterns.map(displayPath))} with LFS`],
    hasOtherEffects: true,
    leftAlone: reasons.flatMap(({ path, reason }) => (reason ? { path, reason } : [])),
    destructive: false,
  }
}

/** Writes the lines itself: `git lfs track` takes attribute patterns, and changes what they mean as it escapes them. */
export const trackWithLfs: Verb<'track-with-lfs'> = {
  name: 'track-with-lfs',
  typable: false,
  seesUntracked: () => true,
  options: [{ name: 'convert' }],
  unsupported: [],
  title: () => 'Track with LFS',
  explain: () =>
    'Adds lines to .gitattributes, so that Git stores a small pointer for each of these files, and LFS their content.',
  predict,
}

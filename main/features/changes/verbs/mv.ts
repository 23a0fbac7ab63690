import type { Action } from '../../../../shared/model/action'
import {
  asBytes,
  displayPath,
  lowerCaseAscii,
  toBytes,
  toText,
  visible,
  type Bytes,
} from '../../../../shared/util/bytes'
import { spellOptions, type Arguments } from '../../../../shared/command/options'
import type { GitCommand } from '../../../../shared/command/command'
import { canBeArgument } from '../../../../shared/command/shell'
import { ancestorsOf, baseName, folderOf, relativeTo, withoutTrailingSlash } from '../../../../shared/util/paths'
import { note } from '../../../../shared/pathspec/advice/advice'
import { positionsIn } from '../../../../shared/pathspec/match-element'
import { resolvePath } from '../../../../shared/pathspec/normalize'
import type { RepositoryState } from '../../../state/state'
import { presenceOf } from '../../../plan/simulate/disk-effects'
import { REMOVE, REWRITE } from '../../../plan/simulate/index-effects'
import { ignoresCase } from '../../../plan/simulate/letter-case'
import { Refused, cannotPredict, gitRefuses } from '../../../plan/refusal'
import { gitPrefix } from '../../../plan/spell'
import type { ParseContext, Prediction, Request, Verb } from '../../../plan/verb'
import { VERBOSE, FORCE } from '../../../plan/common-options'
import { role } from '../../../plan/explain/roles'
import { filesInPlace } from '../../../plan/explain/flows'
import { modeOnDisk } from '../../../fs/inspect'
import { MAX_COMMAND_CHARACTERS, commandLineLength, composed } from '../../../plan/platform-arguments'

function fromRoot(word: string, { folder, roots }: Pick<ParseContext, 'folder' | 'roots'>): Bytes {
  const resolved = resolvePath(toBytes(word), folder, roots)
  if (!resolved) throw gitRefuses(`'${visible(word)}' is outside the repository`)
  if (/(^|\/)\.git(\/|$)/i.test(resolved.path)) throw cannotPredict("a move into or out of Git's own folder")
  return resolved.path
}

/** The operands of `git mv` are plain paths, never pathspecs. */
function parse(action: Action, { operands }: Arguments, context: ParseContext): Action {
  const names = operands.slice(0, -1).map((word) => fromRoot(word, context))
  return { ...action, selection: { kind: 'names', names }, operand: operands.at(-1) }
}

const asArgument = (state: RepositoryState, word: string): string => (state.composesArguments ? composed(word) : word)

async function sourcesOf({ state, action, picked, advice }: Request): Promise<Bytes[]> {
  if (action.selection.kind === 'names') {
    const asKnown = (name: Bytes) => (state.table.has(name) ? name : toBytes(asArgument(state, toText(name))))
    return action.selection.names.map(withoutTrailingSlash).map(asKnown)
  }
  if (picked.isEmpty) return []
  advice.push(note('side-effect', null, 'git mv takes no patterns, so the plan names the files.'))
  return state.table.pathsAt((await picked.in(state)).positions().filter((at) => state.isTrackedAt(at)))
}

async function isSameFile(state: RepositoryState, a: Bytes, b: Bytes): Promise<boolean> {
  const [first, second] = await state.inspect([a, b])
  if (!first || !second || modeOnDisk(first) !== modeOnDisk(second) || first.size !== second.size) return false
  const contents = await Promise.all([a, b].map((path) => state.reader.content(path)))
  return Buffer.compare(contents[0]!, contents[1]!) === 0
}

async function move({ state, action, simulation }: Request, source: Bytes, target: Bytes): Promise<void> {
  const refuse = (reason: string) =>
    gitRefuses(`${reason}, source=${displayPath(source)}, destination=${displayPath(target)}`)
  const [from, to, parent] = await presenceOf(state, [
    source,
    withoutTrailingSlash(target),
    withoutTrailingSlash(folderOf(target)),
  ])
  const tracked = from === 'folder' ? positionsIn(state.table.startingWith(`${source}/`)) : [state.positionOf(source)]
  const paths = state.table.pathsAt(tracked.filter((at) => state.isTrackedAt(at)))
  const moved = (path: Bytes) => asBytes(target + path.slice(source.length))

  const isInSparseCheckout = await state.sparseCheckout()
  if ([source, ...paths].some((path) => state.submodules.has(path))) throw cannotPredict('the move of a submodule')
  if (
    paths.some(
      (path) =>
        state.isSkippedAt(state.positionOf(path)) || !isInSparseCheckout(path) || !isInSparseCheckout(moved(path)),
    ) ||
    (to === 'none' && state.table.hasBelow(withoutTrailingSlash(target)))
  ) {
    throw cannotPredict('a move across the edge of a sparse checkout, or to a tracked folder that is missing')
  }
  const ancestors = [...ancestorsOf(source), ...ancestorsOf(target)]
  if (
    (await state.inspect(ancestors)).some((entry) => entry?.kind === 'symlink') ||
    ancestors.some((path) => state.table.has(path))
  ) {
    throw cannotPredict('a move through a symbolic link, a submodule or a folder that is a file in the index')
  }
  if (from === 'none' || (await presenceOf(state, paths)).includes('none')) throw refuse('bad source')
  if (target === source || target.startsWith(`${source}/`)) throw refuse('can not move directory into itself')
  if (paths.length === 0) throw refuse(from === 'folder' ? 'source directory is empty' : 'not under version control')
  if (paths.some((path) => state.status(path)?.conflict)) throw refuse('conflicted')
  const changesCase = lowerCaseAscii(source) === lowerCaseAscii(target) && (await ignoresCase(state))
  if (to !== 'none' && !changesCase && (from === 'folder' || to === 'folder' || !action.options.force))
    throw refuse('destination exists')
  if (simulation.disk.has(target) || simulation.folders.includes(target))
    throw refuse('multiple sources for the same target')
  if (target.endsWith('/') || (parent !== 'folder' && folderOf(target) !== ''))
    throw refuse('destination directory does not exist')
  if (paths.some((path) => simulation.index.has(path)) || (await presenceOf(state, paths)).includes('folder')) {
    throw cannotPredict('a move of overlapping sources')
  }

  const { files, folders } = from === 'folder' ? await state.listBelow(source) : { files: [source], folders: [] }
  for (const folder of folders) simulation.folders.push(folder, moved(folder))
  for (const path of files) {
    simulation.disk.set(path, REMOVE)
    const same = to === 'file' && (await isSameFile(state, path, target))
    simulation.disk.set(moved(path), { kind: 'move', from: path, same })
  }
  for (const path of paths) {
    const entry = state.entry(path)!
    simulation.index.set(path, REMOVE)
    simulation.index.set(moved(path), entry.intentToAdd ? REWRITE : { kind: 'entry', entry })
  }
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, picked } = request
  const { context } = picked.pathspec
  const sources = await sourcesOf(request)
  if (sources.length === 0 || !action.operand) {
    throw new Refused('incomplete', 'A move needs tracked files and a destination.')
  }
  const destination = fromRoot(asArgument(state, action.operand), context)
  const folder = withoutTrailingSlash(destination)
  const isFolder = destination === '' || (await presenceOf(state, [folder]))[0] === 'folder'
  if (!isFolder && sources.length > 1) throw gitRefuses(`destination '${visible(action.operand)}' is not a directory`)

  const words = sources.map((source) => toText(relativeTo(context.folder, source)))
  if (!words.every(canBeArgument) || commandLineLength(words) > MAX_COMMAND_CHARACTERS) {
    const message = 'git mv takes names on its command line only, and these are too many or are not UTF-8.'
    throw new Refused('unpredictable', message, 'Move their folder, or move them on disk and stage both sides.')
  }
  const decomposed = words.find((word) => asArgument(state, word) !== word)
  if (decomposed) {
    throw cannotPredict(`the move of ${visible(decomposed)}, which the index has with its accents apart`)
  }
  if (
    isFolder &&
    sources.some((source) => source !== folder && lowerCaseAscii(source) === lowerCaseAscii(folder)) &&
    (await ignoresCase(state))
  ) {
    throw gitRefuses('can not move directory into itself', 'To change only its case, move it to another name first.')
  }
  for (const source of sources) {
    if (source === '' || context.folder.startsWith(`${source}/`)) throw cannotPredict('a move of the current folder')
    const renamesFolder = sources.length === 1 && state.table.hasBelow(source)
    const inFolder = asBytes(folder === '' ? baseName(source) : `${folder}/${baseName(source)}`)
    await move(request, source, isFolder ? inFolder : renamesFolder ? folder : destination)
  }
  return { commands: [commandFor(request, words)] }
}

function commandFor(request: Pick<Request, 'place' | 'action'>, sources: string[]): GitCommand {
  const { options, operand } = request.action
  const operands = operand === undefined ? sources : [...sources, operand]
  return { argv: [...gitPrefix(request), 'mv', ...spellOptions(mv.options, options), '--', ...operands] }
}

function asCommand(request: Pick<Request, 'place' | 'action' | 'picked'>): GitCommand {
  const { selection } = request.action
  const here = (name: Bytes) => toText(relativeTo(request.picked.pathspec.context.folder, name))
  return commandFor(request, selection.kind === 'names' ? selection.names.map(here) : selection.elements)
}

export const mv: Verb<'mv'> = {
  name: 'mv',
  options: [{ ...FORCE, help: 'Overwrite a file at the destination' }, VERBOSE],
  unsupported: ['dry-run', 'n', 'k', 'sparse'],
  argumentsOnly: true,
  operand: { label: 'To', placeholder: 'a new name, or a folder' },
  presets: [{ label: 'Move', help: 'Rename files, or move them into a folder', everything: [] }],
  parse,
  help: {
    text: 'Moves or renames tracked files, and stages the move.',
    roles: [role('Source', 'The file or folder that moves. It is a plain path: wildcards mean nothing here.')],
    lastRole: role('Destination', 'The new name, or the folder to move into.'),
    options: { force: 'Overwrites a file that is at the destination.' },
  },
  title: () => 'Move',
  explain: () => 'Moves the files on disk, and stages the move.',
  predict,
  asCommand,
  flows: (_, plan) => filesInPlace(plan),
}

import type { Action } from '../../../shared/action'
import { asBytes, displayPath, toText, type Bytes } from '../../../shared/bytes'
import type { GitCommand } from '../../../shared/command/command'
import type { Arguments } from '../../../shared/command/options'
import { canBeArgument } from '../../../shared/command/shell'
import { ancestorsOf, folderOf, relativeTo, withoutTrailingSlash } from '../../../shared/paths'
import { warning, type Advice } from '../../../shared/pathspec/advice/advice'
import { escapeWildcards } from '../../../shared/pathspec/literal'
import type { Matches } from '../../../shared/pathspec/match'
import { resolvePath } from '../../../shared/pathspec/normalize'
import { pathSource } from '../../engine/sources'
import { PathTable } from '../../../shared/pathspec/path-table'
import { REMOVE } from '../index-effects'
import { Picked } from '../picked'
import { Refused, cannotPredict, gitRefuses } from '../refusal'
import { spell } from '../spell'
import { dropUnmatched } from '../unmatched'
import type { Prediction, Request, Verb } from '../verb'
import { QUIET, force } from './common-options'

const NAMES_PER_COMMAND = 200

function parse(action: Action, { given }: Arguments): Action {
  if (given.filter(({ spec }) => spec.name === 'force').length > 1) {
    throw cannotPredict('git clean -ff, which deletes nested repositories', 'With one -f they are left alone.')
  }
  return action
}

interface Candidates {
  matches: Matches
  /** Whether clean has any business with the path at this position. */
  isOther: (position: number) => boolean
}

async function candidatesOf({ state, action }: Request, picked: Picked): Promise<Candidates[]> {
  const { x, X } = action.options
  const untracked = { matches: await picked.in(state), isOther: (at: number) => state.statusAt(at)?.untracked === true }
  const ignored = x || X ? [{ matches: await picked.in(await state.ignored()), isOther: () => true }] : []
  return X ? ignored : [untracked, ...ignored]
}

/** Without `-d` or paths, Git stays out of folders that hold nothing tracked, or with `-X` nothing but ignored files. */
function isInSkippedFolder({ state, action, picked }: Request, path: Bytes): boolean {
  const folder = folderOf(path)
  if (action.options.d || !picked.isEmpty || folder === '') return false
  const { from, to } = state.table.startingWith(folder)
  for (let at = from; at < to; at++) {
    if (state.isTrackedAt(at) || (action.options.X && state.statusAt(at)?.untracked)) return false
  }
  return true
}

/** Git matches an untracked folder as one path, and then deletes or keeps all of it, whatever its files match. */
async function findWholeFolders(request: Request, picked: Picked, candidates: Candidates[]): Promise<Advice[]> {
  const { state } = request
  const isPlain = picked.elements.every((each) => !each.exclude && each.headLength === each.pattern.length)
  if (picked.byName || (isPlain && picked.elements.every(({ written }) => written.attributes.length === 0))) return []
  const verdicts = new Map<Bytes, Set<number>>()
  for (const { matches, isOther } of candidates) {
    matches.selected.forEach((isSelected, at) => {
      if (!isOther(at)) return
      for (const folder of ancestorsOf(matches.source.table.at(at))) {
        verdicts.set(folder, (verdicts.get(folder) ?? new Set<number>()).add(isSelected))
      }
    })
  }
  const folders = PathTable.of([...verdicts.keys()].flatMap((folder) => [folder, asBytes(`${folder}/`)]))
  const asFolders = await picked.in(pathSource(state.reader, folders))
  const isExcluded = (at: number) => asFolders.elementsAt(at).some((index) => picked.elements[index]!.exclude)
  const misread = [...verdicts].find(([folder, seen]) =>
    [folder, `${folder}/`]
      .map((path) => folders.positionOf(path))
      .some((at) =>
        asFolders.selected[at] ? seen.has(0) && !holdsTracked(request, folder) : isExcluded(at) && seen.has(1),
      ),
  )
  if (!misread) return []
  const message = `git clean would treat the folder ${displayPath(misread[0])} as a whole, whatever its files match.`
  return [warning('git-reads-differently', null, message)]
}

function holdsTracked({ state }: Request, folder: Bytes): boolean {
  const { from, to } = state.table.startingWith(`${folder}/`)
  for (let at = from; at < to; at++) if (state.isTrackedAt(at)) return true
  return false
}

/** `git clean` reads no list, so a stray byte has to be matched by a wildcard, and many names need several commands. */
async function commandsFor(request: Request, picked: Picked, doomed: Bytes[]): Promise<GitCommand[]> {
  const { state } = request
  const { context } = picked.pathspec
  if (!picked.byName) {
    if (picked.elements.every(({ text }) => canBeArgument(text))) return [spell(clean, request, { picked })]
    return commandsFor(request, Picked.from(state, { kind: 'names', names: doomed }, context), doomed)
  }
  const wildcardFor = (path: Bytes) =>
    `:(glob)${escapeWildcards(toText(relativeTo(context.folder, path))).replace(/\p{Cs}/gu, '[^ -~]')}`
  const elements = picked.including
    .map((index) => picked.elements[index]!)
    .map(({ text, pattern }) => (canBeArgument(text) ? text : wildcardFor(pattern)))
  const commands: GitCommand[] = []
  const allowed = new Set(doomed)
  for (let start = 0; start < elements.length; start += NAMES_PER_COMMAND) {
    const part = Picked.from(
      state,
      { kind: 'pattern', elements: elements.slice(start, start + NAMES_PER_COMMAND) },
      context,
    )
    if (part.elements.some(({ glob }) => glob)) {
      for (const { matches, isOther } of await candidatesOf(request, part)) {
        const other = matches.source.table
          .pathsAt(matches.positions().filter(isOther))
          .find((path) => !allowed.has(path))
        if (other) throw cannotPredict(`a clean that tells ${displayPath(other)} from a like name that is not UTF-8`)
      }
    }
    commands.push(spell(clean, request, { picked: part }))
  }
  return commands
}

/** Asks Git itself, as the last step before files are deleted, and notes the empty folders that will go. */
async function confirm({ state, place, picked, simulation }: Request, commands: GitCommand[]): Promise<void> {
  const { folder } = picked.pathspec.context
  for (const { argv } of commands) {
    const verbAt = argv.lastIndexOf('clean', argv.includes('--') ? argv.indexOf('--') : undefined)
    const globals = ['-C', toText(place.folder) || '.', ...argv.slice(1, verbAt)]
    const args = argv.slice(verbAt + 1).filter((word, at, all) => word !== '-q' || all.slice(0, at).includes('--'))
    for (const listed of await state.reader.cleanDryRun(globals, args)) {
      const path = resolvePath(listed, folder, [])!.path
      const below = path.endsWith('/')
        ? await state.listBelow(withoutTrailingSlash(path))
        : { files: [path], folders: [] }
      const unexpected = below.files.find((file) => !simulation.disk.has(file))
      if (unexpected) {
        throw new Refused(
          'unpredictable',
          `Git would also delete ${displayPath(unexpected)}.`,
          'Pick the files by name.',
        )
      }
      simulation.folders.push(...below.folders)
    }
  }
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, simulation } = request
  const { x, X, force } = action.options
  if (x && X) throw gitRefuses("options '-x' and '-X' cannot be used together")
  if (!force && (await state.config()).flag('clean.requireforce', true)) {
    throw gitRefuses('clean.requireForce is true and -f was not given', 'Add -f.')
  }
  const candidates = await candidatesOf(request, request.picked)
  const unmatched = request.picked.including.filter(
    (index) => !candidates.some(({ matches, isOther }) => matches.hits[index]!.some(isOther)),
  )
  const picked = await dropUnmatched(request, unmatched, { because: 'would not clean' })
  if (!picked) return { commands: [] }

  const spared: Prediction['spared'] = []
  for (const { matches, isOther } of candidates) {
    const { table } = matches.source
    for (const at of matches.positions().filter(isOther)) {
      const path = table.at(at)
      if (table.isFolder(at)) spared.push({ path, reason: 'A nested repository; left alone' })
      else if (!isInSkippedFolder(request, path)) simulation.disk.set(path, REMOVE)
    }
  }
  const doomed = [...simulation.disk.keys()]
  const commands = await commandsFor(request, picked, doomed)
  const misreadings = await findWholeFolders(request, request.picked, candidates)
  return { commands, subjects: doomed, spared, misreadings, confirm: () => confirm(request, commands) }
}

export const clean: Verb = {
  name: 'clean',
  options: [
    force('Really delete; Git does nothing without it'),
    { name: 'd', help: 'Reach into untracked folders' },
    { name: 'x', help: 'Ignored files too' },
    { name: 'X', help: 'Only ignored files' },
    QUIET,
  ],
  unsupported: ['dry-run', 'n', 'interactive', 'i', 'exclude', 'e'],
  reading: { tracksMatches: false },
  argumentsOnly: true,
  startsInFolder: true,
  presets: [{ label: 'Clean', help: 'Delete untracked files', options: { force: true, d: true }, everything: [] }],
  parse,
  title: () => 'Clean',
  explain: ({ options }) =>
    `Deletes ${options.X ? 'ignored' : options.x ? 'untracked and ignored' : 'untracked'} files from disk.`,
  predict,
}

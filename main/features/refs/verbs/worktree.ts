import { basename, join } from 'node:path'
import type { Action } from '../../../../shared/model/action'
import { displayPath, visible, type Bytes } from '../../../../shared/util/bytes'
import { warning } from '../../../../shared/pathspec/advice/advice'
import { countOf, listOf } from '../../../../shared/util/wording'
import { Refused, cannotPredict, gitRefuses } from '../../../plan/refusal'
import { rehearse } from '../../../plan/rehearse'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { QUIET, FORCE, VERBOSE } from '../../../plan/common-options'
import { role } from '../../../plan/explain/roles'

const FOLDER = role('Folder', 'The folder of the worktree.')

const operandOf = ({ operands = [] }: Action, at: number) => visible(operands[at] ?? '')

function placeAt({ state, place, action }: Request, at: number) {
  const name = action.operands?.[at]
  if (!name)
    throw new Refused('incomplete', at === 0 ? 'Name the folder of the worktree.' : 'Name the folder that it moves to.')
  return state.reader.place(action.folder ?? place.folder, name)
}

async function add(verb: Verb, request: Request): Promise<Prediction> {
  const { action, simulation } = request
  const { path, commonDir, exists, isEmpty } = await placeAt(request, 0)
  if (exists && !isEmpty)
    throw gitRefuses(`'${operandOf(action, 0)}' already exists`, 'Choose a new or an empty folder.')
  // Without a branch name Git names the branch after the folder, so the rehearsal uses the same folder name.
  const operands = [`../elsewhere/${basename(path)}`, ...action.operands!.slice(1)]
  const scratchCommand = spell(
    verb,
    { ...request, action: { ...action, folder: undefined } },
    { options: { ...action.options, checkout: false }, operands },
  )
  const commands = [spell(verb, request)]
  const atTop = { ...request, action: { ...action, folder: '' as Bytes } }
  const rehearsed = await rehearse(atTop, commands, {
    refsOnly: true,
    scratchCommands: [scratchCommand],
    moves: [`Makes a worktree in ${visible(path)}`],
  })
  simulation.externalPaths.push(path, ...(rehearsed.report?.newHeads ?? []).map((head) => join(commonDir, head, '..')))
  return { ...rehearsed, destination: 'new worktree' }
}

async function existing(request: Request, doing: string) {
  const { path, gitDir, exists, worktree } = await placeAt(request, 0)
  const name = operandOf(request.action, 0)
  if (!exists)
    throw new Refused('rejected', `There is no folder ${name}.`, 'If it was a worktree, git worktree prune forgets it.')
  if (!worktree) throw gitRefuses(`'${name}' is not a linked worktree of this repository`)
  if (worktree.admin === gitDir)
    throw new Refused('rejected', 'This is the worktree that is open.', `Open another one to ${doing} it.`)
  if (worktree.isLocked)
    throw gitRefuses(`cannot ${doing} a locked working tree`, 'Unlock it first, with git worktree unlock.')
  if (worktree.hasSubmodules) throw cannotPredict(`what it would take to ${doing} a worktree with submodules`)
  request.simulation.externalPaths.push(path, worktree.admin)
  return { path, ...worktree }
}

async function remove(verb: Verb, request: Request): Promise<Prediction> {
  const { action, advice } = request
  const { path, changed, ignored } = await existing(request, 'remove')
  const names = (paths: Bytes[]) => listOf(paths.map(displayPath), 5)
  if (changed.length > 0 && !action.options.force) {
    const offers = [{ label: 'Remove it anyway', action: { ...action, options: { force: true } } }]
    throw gitRefuses(`the worktree has changes to ${names(changed)}`, 'Commit or stash them there first.').with({
      offers,
    })
  }
  const lost = [...changed, ...ignored]
  if (lost.length > 0)
    advice.push(warning('side-effect', null, `This also deletes what is in no commit: ${names(lost)}.`))
  const moves = [
    `Deletes the folder ${visible(path)}${lost.length > 0 ? `, with ${countOf(lost.length, 'path')} not committed` : ''}`,
  ]
  return { commands: [spell(verb, request)], moves, destructive: true, hasOtherEffects: true }
}

async function move(verb: Verb, request: Request): Promise<Prediction> {
  const { path } = await existing(request, 'move')
  const target = await placeAt(request, 1)
  const final = target.isFolder
    ? await request.state.reader.place('' as Bytes, join(target.path, basename(path)))
    : target
  if (final.exists) throw gitRefuses(`'${visible(final.path)}' already exists`)
  if (!(await request.state.reader.place('' as Bytes, join(final.path, '..'))).isFolder) {
    throw gitRefuses(`the folder that ${visible(final.path)} would be in does not exist`)
  }
  request.simulation.externalPaths.push(final.path)
  return {
    commands: [spell(verb, request)],
    moves: [`Moves ${visible(path)} to ${visible(final.path)}`],
    hasOtherEffects: true,
  }
}

async function prune(verb: Verb, request: Request): Promise<Prediction> {
  const { reader } = request.state
  const [ids, { commonDir }] = await Promise.all([reader.prunable(), reader.place('' as Bytes, '.')])
  request.simulation.externalPaths.push(...ids.map((id) => join(commonDir, 'worktrees', id)))
  const moves = ids.map((id) => `Forgets the worktree ${visible(id)}, whose folder is gone`)
  return { commands: [spell(verb, request)], moves, hasOtherEffects: ids.length > 0 }
}

type Subcommand = 'add' | 'remove' | 'move' | 'prune'

function worktreeVerb(
  subcommand: Subcommand,
  predict: (verb: Verb, request: Request) => Promise<Prediction>,
  rest: Pick<Verb, 'options' | 'help' | 'parentText' | 'explain'> & Partial<Pick<Verb, 'unsupported'>>,
): Verb<`worktree ${Subcommand}`> {
  const verb: Verb<`worktree ${Subcommand}`> = {
    name: `worktree ${subcommand}`,
    takesOperands: true,
    unsupported: [],
    title: () => `${subcommand[0]!.toUpperCase()}${subcommand.slice(1)} worktree`,
    predict: (request) => predict(verb, request),
    replay: { reachesOutside: true },
    ...rest,
  }
  return verb
}

export const WORKTREE_VERBS: Verb<`worktree ${Subcommand}`>[] = [
  worktreeVerb('add', add, {
    options: [
      { name: 'b', value: 'branch' },
      { name: 'B', value: 'branch' },
      { name: 'detach', short: 'd' },
      { name: 'checkout', negatable: true },
      { name: 'track', negatable: true },
      { name: 'guess-remote', negatable: true },
      { name: 'lock' },
      FORCE,
      QUIET,
    ],
    unsupported: ['reason', 'orphan', 'relative-paths'],
    parentText: 'Manages further folders of this repository, each with its own branch checked out.',
    help: {
      text: 'Checks a branch out in a new folder that shares this repository.',
      roles: [FOLDER, 'revision'],
      options: {
        b: 'Makes a branch of this name for the worktree.',
        B: 'Makes a branch of this name for the worktree. If it exists, it is moved.',
        checkout: 'Fills the folder with the files. This is the default.',
        'no-checkout': 'Leaves the folder without files.',
        'guess-remote': 'Starts from the remote branch that is named like the folder, if there is one.',
        'no-guess-remote': 'Starts from HEAD, even if a remote branch is named like the folder.',
        lock: 'Protects the worktree from being pruned, moved or removed.',
        force: 'Goes ahead even if the branch is checked out elsewhere.',
      },
    },
    explain: (action) => `Checks a second branch out in ${operandOf(action, 0)}. It shares this repository's commits.`,
  }),
  worktreeVerb('remove', remove, {
    options: [FORCE],
    help: {
      text: 'Deletes the folder of a worktree. Its branch stays.',
      roles: [FOLDER],
      options: { force: 'Removes it even if it has changes or untracked files.' },
    },
    explain: (action) => `Deletes ${operandOf(action, 0)}. Its branch and commits stay.`,
  }),
  worktreeVerb('move', move, {
    options: [],
    unsupported: ['force', 'f'],
    help: {
      text: 'Moves a worktree to another folder.',
      roles: [FOLDER, role('Folder', 'Where it moves to.')],
    },
    explain: (action) => `Moves the worktree to ${operandOf(action, 1)}.`,
  }),
  worktreeVerb('prune', prune, {
    options: [VERBOSE],
    unsupported: ['dry-run', 'n', 'expire'],
    help: {
      text: 'Forgets the worktrees whose folders are gone.',
    },
    explain: () => 'Forgets the worktrees whose folders have been deleted.',
  }),
]

import type { Action } from '../../../../shared/model/action'
import { displayPath, hasStrayBytes, toText, visible, type Bytes } from '../../../../shared/util/bytes'
import type { Arguments } from '../../../../shared/command/options'
import { sameEntry, shortOid, type Entry } from '../../../../shared/model/entry'
import { describeRef } from '../../../../shared/model/ref-names'
import { ancestorsOf } from '../../../../shared/util/paths'
import { note, warning } from '../../../../shared/pathspec/advice/advice'
import { decodeText } from '../../../../shared/util/saved-text'
import { countOf } from '../../../../shared/util/wording'
import type { Tree } from '../../../state/sources'
import { stagesAs } from '../../../state/content'
import { differencesFrom, pickedDifferences } from '../../../plan/simulate/differences'
import { presenceOf } from '../../../plan/simulate/disk-effects'
import { FROM_DISK, REMOVE } from '../../../plan/simulate/index-effects'
import type { Picked } from '../../../plan/picked'
import { Refused, cannotPredict, gitRefuses } from '../../../plan/refusal'
import { UNKNOWN_TO_GIT, dropUnmatched, unmatchedInIndexAnd } from '../../../plan/simulate/unmatched'
import type { ParseContext, Prediction, Request, Verb } from '../../../plan/verb'
import type { RepositoryState } from '../../../state/state'
import { localFlows, stagingFlow, fileFlow } from '../../../plan/explain/flows'
import { stageTracked } from './add'
import { joinParagraphs } from '../../../plan/common-options'
import { COMMIT_OPTIONS, commitAfterHook, commitCommand } from '../../../plan/message/commit-command'
import { preparedMessageOf } from '../../../plan/message/prepared'
import { CLEANUP_HELP, alwaysStrips, hasCommentLine } from '../../../plan/message/storing'

async function readMessage(file: string, { state, readInput }: ParseContext): Promise<string> {
  const message = toText(decodeText(await readInput(file)))
    .replace(/\r\n?/g, '\n')
    .trimEnd()
  const line = message.split('\n').findIndex(hasStrayBytes) + 1
  if (line > 0 && (await state.config()).get('i18n.commitencoding') === undefined) {
    throw new Refused('invalid', `Line ${line} of ${visible(file)} is not UTF-8.`, 'Save the message as UTF-8.')
  }
  return message
}

async function parse(action: Action, typed: Arguments, context: ParseContext): Promise<Action> {
  const { file, ...options } = action.options
  if (file === undefined && options.message === undefined && options.edit === undefined)
    return { ...action, options: { ...options, edit: !context.skipsEditor } }
  if (typeof file !== 'string') return joinParagraphs(action, typed)
  if (options.message !== undefined) throw gitRefuses("options '-m' and '-F' cannot be used together")
  // Git then keeps the line ends and the blank lines that `readMessage` would drop.
  if ((await context.state.config()).get('commit.cleanup') === 'verbatim')
    throw cannotPredict('a message that is kept verbatim')
  const [message, config] = [await readMessage(file, context), await context.state.config()]
  // Unlike a line that was typed as the message, a comment in a file is left to the setting.
  const strips = alwaysStrips(config) && hasCommentLine(config, message)
  return { ...action, options: { ...(strips && { cleanup: 'strip' }), ...options, message } }
}

async function checkPreconditions({ state, action, picked }: Request): Promise<void> {
  const { amend, all, only } = action.options
  const { concluding } = state.gitFolder
  if (all && (only || !picked.isEmpty)) throw gitRefuses('paths with -a does not make sense')
  if (only && picked.isEmpty) throw cannotPredict('--only without paths')
  if (amend && !state.branch.commit) throw gitRefuses('you have nothing to amend')
  if (amend && concluding) throw gitRefuses(`you are in the middle of a ${concluding} -- cannot amend`)
  if (!picked.isEmpty && concluding) throw gitRefuses(`cannot do a partial commit during a ${concluding}`)
  const conflicts = state.changed.filter(({ conflict }) => conflict).length
  if (conflicts > 0 && picked.isEmpty && !all) {
    throw gitRefuses(`${countOf(conflicts, 'file')} still in conflict`, 'Resolve each conflict and stage the file.')
  }
  // Git can mistake the deleted file for the old name of the conflicted one, and then fails.
  if (conflicts > 0 && all && state.changed.some(({ unstaged }) => unstaged === 'D')) {
    throw cannotPredict('git commit -a with both conflicts and deleted files', 'Stage them first.')
  }
  if (!(await state.hasIdentity())) {
    throw new Refused(
      'no-identity',
      'Git does not know who you are.',
      'Set user.name and user.email, and commit again.',
    )
  }
}

async function refuseWithoutMessage({ state, action }: Request): Promise<void> {
  const { message, edit, amend, cleanup } = action.options
  if (typeof message === 'string' && message.includes('\0')) throw gitRefuses('a NUL byte in the commit message')
  if (cleanup !== undefined && cleanup !== 'whitespace') throw cannotPredict('what --cleanup leaves of the message')
  if (edit === true) return
  if (typeof message === 'string' && message.trim() !== '') {
    // Git may take such a message as empty.
    if (!/^(?!Signed-off-by: ).*\S/m.test(message)) throw cannotPredict('a message of only sign-offs')
    return
  }
  const keepsMessage =
    message === undefined && edit === false && (amend || state.gitFolder.operation || (await preparedMessageOf(state)))
  if (!keepsMessage) throw new Refused('incomplete', 'A commit needs a message.')
}

/** `git commit -- <paths>` stages those paths as they are on disk, and commits nothing else. */
async function stagePicked(request: Request, head: Tree): Promise<Picked | null> {
  const { state, simulation } = request
  const unmatched = await unmatchedInIndexAnd(head, request)
  const picked = await dropUnmatched(request, unmatched, UNKNOWN_TO_GIT)
  if (!picked) return null
  const paths = (await pickedDifferences(state, head, picked))
    .filter(({ position, inTree }) => (inTree || state.isTrackedAt(position)) && !state.isSkippedAt(position))
    .map(({ path }) => path)
  const presence = await presenceOf(state, paths)
  for (const [at, path] of paths.entries()) {
    const isBeyondLink =
      presence[at] === 'none' && (await state.inspect(ancestorsOf(path))).some((entry) => entry?.kind === 'symlink')
    if (isBeyondLink || (presence[at] === 'folder' && !state.submodules.has(path))) {
      throw cannotPredict(`a commit by path of ${displayPath(path)}, which changed its kind`, 'Stage it, then commit.')
    }
    simulation.index.set(path, presence[at] === 'none' ? REMOVE : FROM_DISK)
  }
  return picked
}

/** The paths at which the new commit would differ from `base`. */
async function differingFrom({ state, simulation, picked }: Request, head: Tree, base: Tree): Promise<Bytes[]> {
  const inBase = new Map(differencesFrom(state, base).map(({ path, inTree }) => [path, inTree]))
  const inHead = new Map(differencesFrom(state, head).map(({ path, inTree }) => [path, inTree]))
  const entryIn = (tree: Map<Bytes, Entry | null>, path: Bytes) =>
    tree.has(path) ? tree.get(path)! : state.entry(path)
  const differing: Bytes[] = []
  const toCompare = []
  for (const path of new Set([...inBase.keys(), ...inHead.keys()])) {
    const edit = simulation.index.get(path)
    const before = entryIn(inBase, path)
    const staged = state.entry(path)
    const kept = picked.isEmpty ? (staged?.intentToAdd ? null : staged) : entryIn(inHead, path)
    if (edit === FROM_DISK && before) toCompare.push({ path, mode: before.mode, oid: before.oid })
    else if (edit === FROM_DISK || !sameEntry(edit ? null : kept, before)) differing.push(path)
  }
  const same = await stagesAs(state, toCompare)
  return differing.concat(toCompare.filter((_, at) => !same[at]).map(({ path }) => path))
}

async function refuseEmpty(request: Request, head: Tree, recorded: Bytes[]): Promise<void> {
  const { state, action } = request
  if (action.options['allow-empty'] || state.gitFolder.concluding === 'merge') return
  if (!action.options.amend) {
    if (recorded.length === 0) throw new Refused('incomplete', 'There is nothing to commit.', 'Stage something first.')
    return
  }
  const { parents } = await state.commit(state.branch.commit!)
  if (parents.length < 2 && (await differingFrom(request, head, await state.tree(parents[0] ?? null))).length === 0) {
    throw gitRefuses('amending would make the commit empty')
  }
}

function adviseOnBranch({ state, action, advice }: Request): void {
  const { name, upstream, ahead } = state.branch
  if (action.options.amend && upstream && ahead === 0) {
    advice.push(
      warning('side-effect', null, `This commit is already on ${upstream}; amending rewrites shared history.`),
    )
  }
  if (name === null && !state.gitFolder.operation) {
    advice.push(note('side-effect', null, 'HEAD is detached, so this commit will be on no branch.'))
  }
}

function describeMove({ state: { branch }, action }: Request): string {
  const name = branch.name === null ? 'HEAD' : describeRef(`refs/heads/${branch.name}`)
  return action.options.amend
    ? `Replaces the last commit of ${name}, ${shortOid(branch.commit!)}`
    : `Adds a commit to ${name}`
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, simulation } = request
  await checkPreconditions(request)
  const head = await state.head()
  if (action.options.all) await stageTracked(request, new Uint8Array(state.table.size).fill(1))
  const picked = request.picked.isEmpty ? request.picked : await stagePicked(request, head)
  if (!picked) return { commands: [] }

  const unstaged = state.changed.find(({ path, conflict }) => conflict && !simulation.index.has(path))
  if (unstaged && action.options.all)
    throw gitRefuses(`${displayPath(unstaged.path)} is in conflict outside the sparse checkout`)

  const paths = await differingFrom(request, head, head)
  await refuseEmpty(request, head, paths)
  await refuseWithoutMessage(request)
  adviseOnBranch(request)
  simulation.moves.push('head', 'operation')
  const isAfterHook = action.hasHookText && picked.isEmpty && typeof action.options.message === 'string'
  const affectedPaths = [...simulation.index.keys()]
  return {
    commands: [
      isAfterHook ? await commitAfterHook(request) : commitCommand(request, { picked, config: await state.config() }),
    ],
    affectedPaths,
    recorded: { into: 'commit', paths },
    moves: [describeMove(request)],
    opensEditor: action.options.edit === true,
    hasOtherEffects: true,
  }
}

async function newCommit({ options }: Action, state: RepositoryState) {
  const head = state.branch.commit
  const replaced = options.amend && head ? await state.commit(head) : null
  const merged = state.gitFolder.concluding === 'merge' ? await state.reader.resolve('MERGE_HEAD', 'commit') : null
  const message =
    typeof options.message === 'string' ? options.message : (replaced?.message ?? (await preparedMessageOf(state)))
  return {
    parents: replaced?.parents ?? [head, merged].filter((oid) => oid !== null),
    subject: message?.split('\n')[0] ?? '',
  }
}

export const commit: Verb<'commit'> = {
  name: 'commit',
  options: COMMIT_OPTIONS,
  // prettier-ignore
  unsupported: [
    'reedit-message', 'c', 'reuse-message', 'C', 'fixup', 'squash', 'reset-author', 'trailer', 'template',
    't', 'status', 'include', 'i', 'interactive', 'patch', 'p', 'verify', 'dry-run', 'short',
    'branch', 'ahead-behind', 'porcelain', 'long', 'null', 'z', 'post-rewrite', 'untracked-files', 'u', 'allow-empty-message',
  ],
  matcher: { tracksMatches: true },
  presets: [{ label: 'Commit', help: 'Commit just these files, whatever else is staged', everything: [] }],
  parse,
  recordsCommit: true,
  help: {
    text: 'Records what is in the index as a new commit, and moves the branch to it.',
    roles: ['pathspec'],
    input: 'the message',
    options: {
      all: 'First stages every change to a tracked file. New files are left out.',
      only: 'Commits only the named paths, whatever else is staged.',
      amend: 'Replaces the last commit with a new one, which has another id.',
      'no-verify': 'Skips the pre-commit and commit-msg hooks.',
      'allow-empty': 'Commits even if no file has changed.',
      author: 'Names someone else as the author.',
      date: 'Sets the date on which it was written.',
      verbose: 'Shows the diff in the editor, below the message.',
      'gpg-sign': 'Signs the commit with your key.',
      'no-gpg-sign': 'Does not sign the commit, whatever the settings say.',
      cleanup: CLEANUP_HELP,
      file: 'Reads the message from this file.',
      message: 'The message of the commit. Several -m make several paragraphs.',
    },
  },
  title: ({ amend }) => (amend ? 'Amend' : 'Commit'),
  explain: ({ options, selection }) => {
    const isPartial = selection.kind === 'names' || selection.elements.length > 0
    const what = isPartial
      ? 'just these files, as they are on disk,'
      : options.all
        ? 'every tracked change'
        : 'the index'
    return `Records ${what} ${options.amend ? 'in a commit that replaces the last one' : 'as a new commit'}.`
  },
  predict,
  asCommand: (request) => commitCommand(request, { picked: request.picked }),
  flows: (_, plan) => localFlows(stagingFlow(plan), fileFlow('index', 'head', plan.recorded?.paths.length ?? 0)),
  effectOnHead: ({ options }) => (options.amend ? 'replaced' : 'new commit'),
  newCommit,
  fixesFor: (error, action) =>
    error === 'no-match'
      ? [{ label: 'Stage it first', action: { ...action, verb: 'add', options: {} }, then: action }]
      : [],
  hasSkippableHooks: true,
  replay: { makesObjects: true },
}

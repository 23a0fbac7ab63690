// Plans one interactive rebase of HEAD with a given list, and the commands around it that keep the local changes.
import type { GitCommand } from '../../../../shared/command/command'
import { formatCommands } from '../../../../shared/command/shell'
import { revisionOf } from '../../../../shared/model/entry'
import { note, warning } from '../../../../shared/pathspec/advice/advice'
import { asBytes, displayPath, type Bytes } from '../../../../shared/util/bytes'
import { isBefore } from '../../../../shared/util/git-version'
import { listOf } from '../../../../shared/util/wording'
import type { Config } from '../../../formats/config/config'
import { hasCommentLine } from '../../../plan/message/storing'
import { rehearse, type Rehearsed } from '../../../plan/rehearse'
import { noteSubmodulesLeft } from '../../../plan/rehearse/follow-submodules'
import { gitPrefix, withSettings } from '../../../plan/spell'
import { takeApart, temporaryMessage } from '../../../plan/temporary-commits'
import type { Request } from '../../../plan/verb'
import type { RepositoryState } from '../../../state/state'
import { TODO_EDITOR, settingsForMessages } from '../verbs/rebase/todo'
import { askHook, asksHook, mayHaveHook } from './hooks'
import { prepare, type Parts, type Preparation } from './local-changes'
import { explainOutcome, warnIfPushed } from './outcome'
import { amendCommand, pick, stageFilesOf, type Step } from './steps'
import { commitsIn, todoLines } from './todo-lines'

export interface TodoRun {
  /** It has to end where HEAD is to be. An `exec` step is the user's, and is left out of the rehearsal. */
  todo: readonly Step[]
  /** Null for `--root`. */
  upstream: string | null
  onto?: string
  /** Further words for `git rebase`. */
  options?: string[]
  /** The commits that get new ids or are dropped. */
  rewritten: string[]
  /** Any other stop is a reason to refuse. */
  stopsOnlyAtConflicts?: boolean
  parts?: Parts
  /** The files on disk stay as they are: what the commits lose becomes unstaged changes. `onto` has to be HEAD. */
  keepsFiles?: boolean
}

const START = 'start'

/** These shape or check the list that Git makes, which ours replaces. */
const NEUTRAL_SETTINGS = {
  'rebase.missingCommitsCheck': 'ignore',
  'rebase.updateRefs': 'false',
  'rebase.rebaseMerges': 'false',
}

function settingsFor(config: Config, lines: string[]): string[] {
  const neutral = Object.entries(NEUTRAL_SETTINGS).filter(
    ([key, value]) => (config.get(key.toLowerCase()) ?? value) !== value,
  )
  return [...neutral.map((setting) => setting.join('=')), ...settingsForMessages(config, lines), TODO_EDITOR]
}

const isId = (word: string) => /^[0-9a-f]{40,64}$/.test(word)
const wordFor = (revision: string) => (isId(revision) ? revisionOf(revision) : revision)

/** The paths that the rebase writes on its way. */
async function touchedBy({ state }: Request, { todo, upstream, onto, rewritten }: TodoRun): Promise<Bytes[]> {
  const base = onto ?? upstream
  const start = base === null || isId(base) ? base : await state.reader.resolve(base, 'commit')
  const visited = [start ?? [], todo.flatMap((step) => (step.step === 'reset' ? step.target : []))].flat()
  const lines = [
    ...new Set([...rewritten, ...commitsIn(todo)].filter(isId)),
    ...visited.filter(isId).map((oid) => `${oid} ${state.branch.commit}`),
  ]
  return state.reader.pathsBetween(lines.map((line) => `${line}\n`).join(''))
}

/** Ends with a temporary commit that has the files of the start. */
function backToSameFiles(): Step[] {
  const [steps, stage] = stageFilesOf(START, 'end')
  const commit = {
    argv: ['git', 'commit', '--no-verify', '--allow-empty', `--message=${temporaryMessage('unstaged')}`],
  }
  return [...steps, { step: 'run', commands: [stage, commit] }]
}

/** Patches and paths are from the root, and the rebase may remove the current folder on its way. */
function atRoot(request: Request): Request {
  const { place, action } = request
  return (action.folder ?? place.folder) === '' ? request : { ...request, action: { ...action, folder: asBytes('') } }
}

/** Before Git 2.32, a fixup removes the lines of the message that look like comments. */
async function keepingMessages(state: RepositoryState, steps: readonly Step[]): Promise<readonly Step[]> {
  if (!isBefore(await state.constants.version(), 2, 32)) return steps
  const isFixup = (step?: Step) => step?.step === 'fold' || step?.step === 'fixup'
  const kept: Step[] = []
  for (const [at, step] of steps.entries()) {
    const first = kept.findLast((each) => !isFixup(each))
    kept.push(step)
    if (!isFixup(step) || /^(fold|fixup|squash|message)$/.test(steps[at + 1]?.step ?? '')) continue
    if (first?.step !== 'pick' || first.message !== undefined || ('message' in step && step.message !== undefined))
      continue
    if (hasCommentLine(await state.config(), (await state.commit(first.commit)).message))
      kept.push({
        step: 'run',
        commands: [amendCommand(`--reuse-message=${revisionOf(first.commit)}`)],
        effect: 'amends',
      })
  }
  return kept
}

function adviseOnStop({ advice }: Request, { untracked }: Preparation, ending: GitCommand[]): void {
  if (ending.length === 0) return
  const message = `Your local changes wait in temporary commits until Pathlight continues or aborts the rebase. If you end it with Git alone, then run: ${formatCommands(ending, 'posix')}`
  advice.push(note('side-effect', null, message))
  const exposed = `Until then the branch also has ${listOf(untracked.map(displayPath))}, which Git does not track. Do not push it meanwhile.`
  if (untracked.length > 0) advice.push(warning('side-effect', null, exposed))
}

export async function runTodo(given: Request, run: TodoRun): Promise<Rehearsed> {
  const request = atRoot(given)
  const { state } = request
  const { onto, options = [], parts, keepsFiles } = run
  const upstream = run.upstream === null ? '--root' : wordFor(run.upstream)
  const [config, version, touched] = await Promise.all([
    state.config(),
    state.constants.version(),
    touchedBy(request, run),
  ])
  const prepared = await prepare(state, touched, parts)
  const steps: Step[] = [
    ...(keepsFiles ? [{ step: 'label' as const, label: START }] : []),
    ...(await keepingMessages(state, run.todo)),
    ...prepared.carried.map(({ revision }) => pick(revision)),
    ...(keepsFiles ? backToSameFiles() : []),
  ]
  const hasOwnCommands = steps.some(({ step }) => step === 'run')
  // A hook of the first commands may edit files too.
  const stashes =
    prepared.commands.length > 0 || state.changed.some(({ unstaged, untracked }) => unstaged && !untracked)
  const pauses = steps.some(({ step }) => step === 'break' || step === 'edit')
  const ending = takeApart([...prepared.carried.map(({ kind }) => kind), ...(keepsFiles ? ['unstaged' as const] : [])])
  // If the hook refuses before the temporary commits are made, everything is still as it was.
  const asksFirst =
    prepared.commands.length > 0 && !options.includes('--no-verify') && (await mayHaveHook(state, 'pre-rebase'))
  const before = [...(asksFirst ? [askHook('pre-rebase', '--', upstream)] : []), ...prepared.commands]
  const argv = [
    ...['git', 'rebase', '-i', ...options],
    ...(stashes && !options.includes('--autostash') ? ['--autostash'] : []),
    ...(asksFirst ? ['--no-verify'] : []),
    // To go on without one of our commands would lose changes.
    ...(hasOwnCommands ? ['--reschedule-failed-exec'] : []),
    ...(keepsFiles ? ['--onto', 'HEAD'] : onto && onto !== run.upstream ? ['--onto', wordFor(onto)] : []),
    upstream,
  ]
  const commandsFor = (first: GitCommand[], list: Step[]): GitCommand[] => {
    const inputLines = todoLines(list, { config, version, parts: prepared.parts })
    const rebase = withSettings({ argv, inputLines }, ...settingsFor(config, inputLines))
    return [...first, rebase, ...(pauses ? [] : ending)].map((command) => ({
      ...command,
      argv: [...gitPrefix(request), ...command.argv.slice(1)],
    }))
  }

  const [rehearsed] = await Promise.all([
    rehearse(request, commandsFor(before, steps), {
      scratchCommands: commandsFor(
        before.filter((command) => !asksHook(command)),
        steps.filter(({ step }) => step !== 'exec'),
      ),
      mayStop: true,
      rewrites: true,
      touches: touched,
      needsFiles: hasOwnCommands || stashes,
    }),
    warnIfPushed(request, run.rewritten),
  ])
  await explainOutcome(request, run.todo, rehearsed, run.stopsOnlyAtConflicts ?? false)
  if (rehearsed.stops || pauses) adviseOnStop(request, prepared, ending)
  noteSubmodulesLeft(request, rehearsed)
  return { ...rehearsed, changesMuch: true }
}

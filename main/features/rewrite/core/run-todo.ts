// Plans one interactive rebase of HEAD with a given list, and the commands around it that keep the local changes.
import type { GitCommand } from '../../../../shared/command/command'
import { asBytes, type Bytes } from '../../../../shared/util/bytes'
import type { Config } from '../../../formats/config/config'
import { rehearse, type Rehearsed } from '../../../plan/rehearse'
import { noteSubmodulesLeft } from '../../../plan/rehearse/follow-submodules'
import { gitPrefix, withSettings } from '../../../plan/spell'
import { markOf, takeApart } from '../../../plan/temporary-commits'
import type { Request } from '../../../plan/verb'
import { TODO_EDITOR, settingsForMessages } from '../verbs/rebase/todo'
import { prepare, type Parts } from './local-changes'
import { explainOutcome, warnIfPushed } from './outcome'
import { idOf, pick, stageFilesOf, type Step } from './steps'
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
const wordFor = (revision: string) => (isId(revision) ? idOf(revision) : revision)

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
  const commit = { argv: ['git', 'commit', '--no-verify', '--allow-empty', `--message=${markOf('unstaged')}`] }
  return [...steps, { step: 'run', commands: [stage, commit] }]
}

/** Patches and paths are from the root, and the rebase may remove the current folder on its way. */
export function atRoot(request: Request): Request {
  const { place, action } = request
  return (action.folder ?? place.folder) === '' ? request : { ...request, action: { ...action, folder: asBytes('') } }
}

export async function runTodo(given: Request, run: TodoRun): Promise<Rehearsed> {
  const request = atRoot(given)
  const { state } = request
  const { upstream, onto, options = [], parts, keepsFiles } = run
  const [config, version, touched] = await Promise.all([
    state.config(),
    state.constants.version(),
    touchedBy(request, run),
  ])
  const prepared = await prepare(state, touched, parts)
  const steps: Step[] = [
    ...(keepsFiles ? [{ step: 'label' as const, label: START }] : []),
    ...run.todo,
    ...prepared.carried.map(({ revision }) => pick(revision)),
    ...(keepsFiles ? backToSameFiles() : []),
  ]
  const hasOwnCommands = steps.some(({ step }) => step === 'run')
  // A hook of the first commands may edit files too.
  const stashes =
    prepared.commands.length > 0 || state.changed.some(({ unstaged, untracked }) => unstaged && !untracked)
  const pauses = steps.some(({ step }) => step === 'break' || step === 'edit')
  const kept = [...prepared.carried.map(({ kind }) => kind), ...(keepsFiles ? ['unstaged' as const] : [])]
  const startsAt = keepsFiles ? ['--onto', 'HEAD'] : onto && onto !== upstream ? ['--onto', wordFor(onto)] : []
  const argv = [
    ...['git', 'rebase', '-i', ...options],
    ...(stashes && !options.includes('--autostash') ? ['--autostash'] : []),
    // To go on without one of our commands would lose changes.
    ...(hasOwnCommands ? ['--reschedule-failed-exec'] : []),
    ...[...startsAt, upstream === null ? '--root' : wordFor(upstream)],
  ]
  const commandsFor = (list: Step[]): GitCommand[] => {
    const inputLines = todoLines(list, { config, version, parts: prepared.parts })
    const rebase = withSettings({ argv, inputLines }, ...settingsFor(config, inputLines))
    return [...prepared.commands, rebase, ...(pauses ? [] : takeApart(kept))].map((command) => ({
      ...command,
      argv: [...gitPrefix(request), ...command.argv.slice(1)],
    }))
  }

  const [rehearsed] = await Promise.all([
    rehearse(request, commandsFor(steps), {
      scratchCommands: commandsFor(steps.filter(({ step }) => step !== 'exec')),
      mayStop: true,
      rewrites: true,
      touches: touched,
      needsFiles: hasOwnCommands || stashes,
    }),
    warnIfPushed(request, run.rewritten),
  ])
  await explainOutcome(request, run.todo, rehearsed, run.stopsOnlyAtConflicts ?? false)
  noteSubmodulesLeft(request, rehearsed)
  return { ...rehearsed, changesMuch: true }
}

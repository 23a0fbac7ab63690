import type { Action } from '../../shared/model/action'
import { formatCommands, type Shell } from '../../shared/command/shell'
import { isGitCommand, type GitCommand } from '../../shared/command/command'
import type { TypedCommand } from '../../shared/model/plan'
import { partsOfId } from '../../shared/model/repository-id'
import { ProblemError } from '../../shared/util/problem'
import type { Bytes } from '../../shared/util/bytes'
import { tagOf } from '../git/cancellation'
import type { QueryContext } from './query-context'
import type { PlanCache } from './plan-cache'
import { presetsOf } from './presets'
import { readCommand, readCommandLine } from './parse/command-line'
import { certaintyOf, summarize, rowsOf, fingerprintOf } from './summary'
import { verbOf } from './find-verb'
import { spell } from './spell'
import { shorten } from './shorten'
import type { Depth } from './verb'
import { finalRefusal } from './planner'
import { adviseOnPlan } from './advice'

/** The queries that work for any action, whichever feature its verb belongs to. */
export function planQueries({ state, place, verbs, plan }: QueryContext, plans: PlanCache) {
  const planText = async (action: Action, shell: Shell) => formatCommands((await plan(action, 'quick')).commands, shell)

  return {
    presets: () => Promise.resolve(presetsOf(verbs)),

    /**
     * For the command line, whose engine is in its own process: a function such as `readInput` cannot be sent to another.
     * `typed` is a command that a shell has split, or a line of text. A preview may contact a remote without asking.
     */
    async parse(typed: string[] | string, readInput: () => Promise<Bytes>, isAttended = false): Promise<TypedCommand> {
      const context = { state: await state(), place, verbs }
      const parsed = await (typeof typed === 'string'
        ? readCommandLine(context, typed, () => null, isAttended)
        : readCommand(context, typed, readInput, isAttended))
      if ('refusal' in parsed) return parsed
      return { ...parsed, action: (await plan(parsed.action, 'quick')).askRemote?.action ?? parsed.action }
    },

    /** Throws unless the action only reads. */
    async commandsToRead(action: Action): Promise<GitCommand[]> {
      const { commands, onlyReads, refusal } = await plan(action, 'quick')
      if (!onlyReads)
        throw new ProblemError(refusal?.message ?? 'This command does more than read, so it needs a plan.')
      return commands.filter(isGitCommand)
    },

    plan: async (action: Action, shell: Shell) => summarize(await plan(action), shell),

    /** The whole plan if it needs no rehearsal, and otherwise its commands alone. */
    quickPlan: async (action: Action, shell: Shell) => summarize(await plan(action, 'quick'), shell),

    async planUnlessAbandoned(action: Action, shell: Shell) {
      const planned = await plans.unlessAbandoned(action)
      return planned && summarize(planned, shell)
    },

    abandonPlan: async (action: Action) => (await state()).reader.abandon(tagOf(action)),

    planRows: async (action: Action, start: number, count: number) =>
      rowsOf(await plan(action)).slice(start, start + count),

    planText,

    /** A terminal cannot find a Git folder that lies apart from its working tree, so each command names the two. */
    async textToCopy(action: Action, shell: Shell, repository: string) {
      const { root, gitDir } = partsOfId(repository)
      const place = gitDir === undefined ? [] : [`--git-dir=${gitDir}`, `--work-tree=${root}`]
      const placed = (await plan(action, 'quick')).commands.map((command) =>
        isGitCommand(command) ? { ...command, argv: command.argv.toSpliced(1, 0, ...place) } : command,
      )
      return formatCommands(placed, shell)
    },

    async spellAction(given: Action, shell: Shell) {
      const action = verbOf(verbs, given).respell?.(given, await state())?.action ?? given
      const verb = verbOf(verbs, action)
      return verb.typable === false ? null : formatCommands([spell(verb, { place, action })], shell)
    },

    async shorten(action: Action) {
      const planned = await plan(action)
      return shorten({ state: planned.simulation.state, place, verbs }, planned)
    },

    /**
     * The whole plan, after the checks that are too slow for a keystroke, with advice on its pathspec. `runsNext`: those
     * checks are left to the run, which makes them anyway.
     */
    async preview(action: Action, depth: Depth = 'full', { runsNext = false } = {}) {
      const planned = await plan(action, depth)
      const refusal = runsNext ? planned.refusal : await finalRefusal(planned)
      const { commands, changes, moves = [], conflicts = [], offers = [] } = planned
      return {
        commands,
        certainty: certaintyOf(planned),
        noPreview: planned.noPreview ?? null,
        opensEditor: planned.opensEditor ?? false,
        isInteractive: planned.isInteractive ?? false,
        changes: refusal ? [] : changes,
        moves,
        conflicts,
        offers: await Promise.all(
          offers.map(async ({ label, action }) => ({ label, shell: await planText(action, 'posix') })),
        ),
        advice: [...(await adviseOnPlan(planned)), ...planned.advice],
        refusal,
        fingerprint: fingerprintOf(planned),
      }
    },
  }
}

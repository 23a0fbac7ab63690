import { realpathSync } from 'node:fs'
import { asBytes, displayPath, visible } from '../../../../shared/util/bytes'
import type { ReplayScript } from '../../../../shared/ipc/explain'
import { formatCommands, quotePosix } from '../../../../shared/command/shell'
import { ProblemError } from '../../../../shared/util/problem'
import { countOf, listOf } from '../../../../shared/util/wording'
import type { Git } from '../../../git/git'
import type { Repository } from '../../../session/repository'
import { byId, idOf, sameValue, type Item } from '../../../journal/items'
import type { JournalRecord } from '../../../journal/journal'
import { isOtherHead } from '../../../journal/snapshot/refs'
import type { VerbDefinition } from '../../../plan/verb'
import { isExternal } from '../../../journal/external-paths'
import { readCommitOrTag } from '../../../git/objects/cat-file'
import { resolveRevision } from '../../../git/refs/rev-parse'
import { asksForMessage, formatEach, joinAsTyped, reachesOutside, describerOf, type Describe } from './commands'
import type { StateFingerprint } from '../../../journal/trace/fingerprint'
import { Ids } from './ids'
import { HELPERS, comment, editLines } from './lines'
import { readTrace, type Trace, type TraceEvent } from '../../../journal/trace/trace'
import { isReplayed, keepLines, restoreLines } from './undo'
import { datesIn, objectsMadeBy } from './made-objects'

/** A run, an undo or a redo. An old journal entry that has no trace gives only its run, with a null `event`. */
interface Step {
  record: JournalRecord
  trace: Trace | null
  event: TraceEvent | null
}

const TITLES = { run: '', undo: 'Undo: ', redo: 'Redo: ' }

async function stepsOf(repository: Repository): Promise<Step[]> {
  const steps: Step[] = []
  for (const record of await repository.journal.list()) {
    const trace = await readTrace(repository, record.id)
    steps.push(...(trace?.events ?? [null]).map((event) => ({ record, trace, event })))
  }
  const newest = ({ record, event }: Step) => event?.newest ?? record.id
  const number = ({ event }: Step) => (event && event.kind !== 'run' ? event.number : 0)
  return steps.sort((a, b) => newest(a) - newest(b) || number(a) - number(b))
}

const isSameFingerprint = (a: StateFingerprint, b: StateFingerprint) =>
  a.commit === b.commit && a.branch === b.branch && a.staged === b.staged

class ScriptWriter {
  /** Each step's lines. Later steps add to them: the files to set aside, and the ids to remember. */
  private readonly blocks: string[][] = []
  private readonly keeps = new Map<string, string[]>()
  private readonly ids = new Ids()
  private readonly git: Git
  private readonly warnings: string[] = []
  private number = 0

  constructor(
    private readonly repository: Repository,
    private readonly describe: Describe,
    private readonly withEdits: boolean,
  ) {
    this.git = repository.git
  }

  async write(steps: Step[]): Promise<ReplayScript> {
    for (const [at, step] of steps.entries()) await this.add(step, steps[at - 1])
    const body = [...this.blocks.flat(), ...(await this.closing(steps.at(-1)!))].join('\n')
    const helpers = Object.entries(HELPERS).filter(
      ([name]) => name === 'warn' || new RegExp(`(^|&& )${name} `, 'm').test(body),
    )
    const text = [
      ...this.opening(
        steps[0]!,
        helpers.map(([, source]) => source),
      ),
      body,
      '',
    ].join('\n')
    return { text, steps: steps.length, warnings: this.warnings }
  }

  private opening({ event }: Step, helpers: string[]): string[] {
    const gitFolder = realpathSync(this.repository.location.commonDir)
    const { commit, branch } = event?.before ?? {}
    const start = commit ? `at ${commit.slice(0, 12)}` : 'before its first commit'
    const where = `${branch ? visible(branch) : 'HEAD'} ${start}`
    return [
      '#!/bin/sh',
      comment(`Replays ${countOf(this.number, 'step')} from the timeline of Pathlight, and stops if one fails.`),
      comment(`Run it in a copy of the repository as it was before the first step${event ? `: ${where}` : ''}.`),
      'set -eu',
      '',
      ...helpers,
      '',
      'top=$(git rev-parse --show-toplevel)',
      'cd "$top"',
      // A copy of a linked worktree still shares the original's Git folder.
      `[ "$(cd "$(git rev-parse --git-common-dir)" && pwd -P)" != ${quotePosix(gitFolder)} ] ||`,
      `  { warn 'This is the original repository. Run the script in a copy.'; exit 1; }`,
      ...(event
        ? [
            `[ "$(git rev-parse -q --verify HEAD || :)" = ${quotePosix(commit ?? '')} ] ||\n  { warn ${quotePosix(`The timeline starts with ${where}, and this copy is elsewhere.`)}; exit 1; }`,
          ]
        : []),
      'export GIT_EDITOR=true',
      '# In a copy, every file looks touched until Git has checked it.',
      'git update-index -q --unmerged --refresh >/dev/null || :',
    ]
  }

  private async closing({ event }: Step): Promise<string[]> {
    const tree = event?.after.commit && (await resolveRevision(this.git, event.after.commit, 'tree').catch(() => null))
    if (!tree) return []
    const check = `[ "$(git rev-parse 'HEAD^{tree}')" = ${tree} ] ||\n  { warn 'The last commit holds other files than it did in the original.'; exit 1; }`
    return ['', '# Check the result.', check]
  }

  /** The warning is shown when the script is made, and printed again when it runs. */
  private warn(lines: string[], text: string): void {
    const warning = `Step ${this.number}: ${text}`
    this.warnings.push(warning)
    lines.push(`warn ${quotePosix(visible(warning))}`)
  }

  private async add(step: Step, previous: Step | undefined): Promise<void> {
    const { record, trace, event } = step
    const [start, keep, lines]: [string[], string[], string[]] = [[''], [], []]
    this.blocks.push(start, keep, lines)
    this.number++
    if (event && previous) this.addEdits(start, event)
    if (event && previous?.event && !isSameFingerprint(previous.event.after, event.before))
      this.warn(start, 'HEAD or the index was changed outside Pathlight before it, and that is not replayed.')
    const files = record.files > 0 ? `, ${countOf(record.files, 'file')}` : ''
    start.push(comment(`${this.number}. ${TITLES[event?.kind ?? 'run']}${record.title}${files}`))
    if (event) this.keeps.set(`${record.id}.${event.kept}`, keep)
    if (event && event.kind !== 'run') return this.addRestore(lines, record, event)
    const meanings = (trace ?? record).commands.map((command) => this.describe(command).help?.text)
    start.push(...[...new Set(meanings)].flatMap((text) => (text ? comment(text) : [])))
    await this.addRun(lines, step)
  }

  private addEdits(lines: string[], { edits }: TraceEvent): void {
    if (!edits) return this.warn(lines, 'so many files were changed that edits before it were not looked for.')
    if (edits.length === 0) return
    const lacking = edits
      .filter(({ kind }) => !this.withEdits || kind === 'too-large')
      .map(({ path }) => displayPath(path))
    lines.push(
      comment(
        `Edited meanwhile: ${listOf(
          edits.map(({ path }) => displayPath(path)),
          5,
        )}`,
      ),
    )
    if (this.withEdits) lines.push(...editLines(edits))
    if (lacking.length > 0)
      this.warn(
        lines,
        `the edits before it to ${listOf(lacking)} are left out${this.withEdits ? ' for their size' : ''}.`,
      )
    lines.push('')
  }

  private async addRun(lines: string[], { record, trace, event }: Step): Promise<void> {
    const { commands, folder } = trace ?? { commands: record.commands, folder: asBytes('') }
    const isUndoneWithoutTrace = !trace && ['undone', 'superseded'].includes(record.undo)
    const traits = commands.map((command) => this.describe(command).replay ?? {})
    if (isUndoneWithoutTrace || (record.outcome !== 'done' && record.undo === 'none')) {
      const why = isUndoneWithoutTrace ? 'It was undone' : 'It did not succeed'
      return void lines.push(comment(`${why}, so it is left out:`), comment(formatCommands(record.commands, 'posix')))
    }
    if (!trace && record.omittedLines > 0) {
      this.warn(lines, 'the timeline holds only the start of its command, so the replay ends here.')
      return void lines.push('exit 1')
    }
    if (commands.some((command) => 'recover' in command)) {
      this.warn(lines, 'it brings back a point of the timeline, which a copy lacks, so the replay ends here.')
      return void lines.push('exit 1')
    }
    const makes = event && traits.some(({ makesObjects }) => makesObjects)
    const made = makes ? await objectsMadeBy(this.git, event, await this.load(record, 2).catch(() => [])) : []
    const newest = made[0] && (await readCommitOrTag(this.git, made[0].oid))
    const dates = newest && datesIn(newest.header)
    if (dates) lines.push(`dated ${dates.map(quotePosix).join(' ')}`)
    const formatted = formatEach(commands, this.describe, folder, this.ids, this.repository.location.root)
    const edited = commands.filter(asksForMessage).length
    const message = edited > 0 && newest ? newest.message : null
    if (message !== null) lines.push(`editing ${quotePosix(message)}`)
    if (edited > 1) this.warn(lines, 'several messages were written in an editor, and each gets the last one.')
    const chained = joinAsTyped(commands, formatted)

    // Nothing is known of what a command without a preview reaches.
    const outsideAt = record.observed
      ? 0
      : commands.findIndex((command) => reachesOutside(command, this.describe(command), folder))
    if (outsideAt >= 0) {
      if (outsideAt > 0) lines.push(joinAsTyped(commands, formatted.slice(0, outsideAt)))
      const skipped: string[] = []
      this.warn(
        skipped,
        `it ${record.observed ? 'may reach' : 'reaches'} outside the copy, so it runs only with REPLAY_OUTSIDE=yes.`,
      )
      const pushed =
        traits.some(({ updatesUpstream }) => updatesUpstream) &&
        !/ (--delete|:)/.test(chained) &&
        event?.before.levelWith !== event?.after.levelWith &&
        event?.after.levelWith
      if (pushed) {
        skipped.push(
          '# What the push left behind in this repository.',
          `git update-ref ${quotePosix(`refs/remotes/${pushed}`)} HEAD`,
        )
        skipped.push(`git branch --quiet ${quotePosix(`--set-upstream-to=${pushed}`)}`)
      }
      lines.push(
        'if [ "${REPLAY_OUTSIDE-}" = yes ]; then',
        ...[
          `  ${joinAsTyped(commands.slice(outsideAt), formatted.slice(outsideAt))}`,
          'else',
          ...skipped.map((line) => `  ${line}`),
        ],
        'fi',
      )
    } else if (record.outcome === 'done') {
      for (const { remark } of traits) if (remark) lines.push(comment(remark))
      lines.push(...(commands.some((command) => 'always' in command) ? [chained] : formatted))
    } else {
      if (record.outcome !== 'halted')
        this.warn(lines, 'it failed or was stopped partway, and may end differently here.')
      lines.push(`${chained} || : # Git stops halfway here.`)
    }
    if (message !== null) lines.push('export GIT_EDITOR=true')
    // Register these last, after the step's own commands are quoted, so that those cannot use a variable that is not
    // set yet.
    for (const { oid, revision } of made) this.ids.define(oid, revision, lines)
  }

  private async addRestore(lines: string[], record: JournalRecord, { kept, target }: TraceEvent): Promise<void> {
    const name = `${record.id}.${target}`
    const [wanted, current] = await Promise.all([this.load(record, target!), this.load(record, kept)])
    const present = byId(current)
    const differing = wanted.filter((item) => isReplayed(item) && !sameValue(item, present.get(idOf(item))!))
    const items = differing.filter((item) => !isExternal(item) && !isOtherHead(item))
    const keep = this.keeps.get(name)
    if (!keep) {
      this.warn(lines, 'the timeline lacks the state that it goes back to, so the replay ends here.')
      return void lines.push('exit 1')
    }
    if (items.length < differing.length)
      this.warn(lines, 'what it did in another worktree or a submodule is not replayed.')
    keep.push(...keepLines(name, items))
    for (const line of restoreLines(name, items, current, this.ids)) lines.push(line)
  }

  private load(record: JournalRecord, number: number): Promise<Item[]> {
    return this.repository.snapshotsOf(record.id).load(number)
  }
}

/** The timeline as a POSIX shell script that does the same work on a copy of the first state. */
export async function replayScript(
  repository: Repository,
  verbs: readonly VerbDefinition[],
  { withEdits }: { withEdits: boolean },
): Promise<ReplayScript> {
  const steps = await stepsOf(repository)
  if (steps.length === 0) throw new ProblemError('The timeline is empty, so there is nothing to replay.')
  return new ScriptWriter(repository, describerOf(verbs), withEdits).write(steps)
}

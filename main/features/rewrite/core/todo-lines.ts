// Spells the steps of a rewrite as the lines of a todo list, for the installed Git.
import type { GitCommand } from '../../../../shared/command/command'
import { ownExec } from '../../../../shared/command/own-exec'
import { isSquashOrFixup, type Todo } from '../../../../shared/features/rewrite/todo'
import { revisionOf } from '../../../../shared/model/entry'
import { shortRef } from '../../../../shared/model/ref-names'
import { isBefore, type GitVersion } from '../../../../shared/util/git-version'
import type { Config } from '../../../formats/config/config'
import { rewordLine } from '../../../plan/message/reword-line'
import { formatTodo } from '../verbs/rebase/todo'
import { type Step } from './steps'

const run = (command: GitCommand): Step => ({ step: 'run', commands: [command] })

/** `update-ref` came with Git 2.38. Like that step, these move no branch until all commits are made. */
function withoutUpdateRef(steps: readonly Step[]): Step[] {
  const moves: Step[] = []
  const labelled = steps.map((step): Step => {
    if (step.step !== 'update-ref') return step
    const label = `branch-${moves.length + 1}`
    moves.push(
      run({ argv: ['git', 'branch', '--force', '--no-track', '--', shortRef(step.ref), `refs/rewritten/${label}`] }),
    )
    return { step: 'label', label }
  })
  return [...labelled, ...moves]
}

const amends = (step?: Step) => step?.step === 'message' || (step?.step === 'run' && step.effect === 'amends')

/** Git copies notes to the commits that its own steps have made, and knows nothing of those that an `exec` makes. */
function copyingNotes(steps: readonly Step[]): Step[] {
  let [sources, isUnknownToGit] = [[] as string[], false]
  return steps.flatMap((step, at) => {
    if (step.step === 'run' && step.effect === 'commits')
      [sources, isUnknownToGit] = [step.isNew ? [] : [step.like!], true]
    else if ('commit' in step && isSquashOrFixup(step)) sources.push(step.commit)
    else if ('commit' in step && step.step !== 'drop') [sources, isUnknownToGit] = [[step.commit], false]
    isUnknownToGit ||= amends(step) || ('message' in step && step.message !== undefined && step.step !== 'drop')
    const next = steps[at + 1]
    if (!isUnknownToGit || amends(next) || (next && isSquashOrFixup(next))) return [step]
    const inputLines = sources.map((oid) => `${revisionOf(oid)} HEAD`)
    ;[sources, isUnknownToGit] = [[], false]
    const copy = run({ argv: ['git', 'notes', 'copy', '--for-rewrite=rebase'], inputLines })
    return inputLines.length > 0 ? [step, copy] : [step]
  })
}

interface Spelling {
  config: Config
  version: GitVersion
  /** The revisions that the `fold` steps stand for. */
  parts: readonly string[]
}

export function todoLines(steps: readonly Step[], { config, version, parts }: Spelling): string[] {
  const copiesNotes = config.get('notes.rewriteref') ?? process.env.GIT_NOTES_REWRITE_REF
  const withNotes = copiesNotes ? copyingNotes(steps) : steps
  const todo = (isBefore(version, 2, 38) ? withoutUpdateRef(withNotes) : withNotes).map((step): Todo => {
    if (step.step === 'run') return { step: 'exec', command: ownExec(step.commands) }
    if (step.step === 'message') return { step: 'exec', command: rewordLine(config, step.message).replace('exec ', '') }
    return step.step === 'fold' ? { step: 'fixup', commit: parts[step.part]! } : step
  })
  return todo.length > 0 ? formatTodo(todo, config) : ['noop']
}

/** The commits that the steps take changes from. */
export const commitsIn = (steps: readonly Step[]): string[] =>
  steps.flatMap((step) => ('commit' in step ? step.commit : step.step === 'run' ? (step.like ?? []) : []))

// The window's steps of a bisection. A typed `git bisect` is planned as any other typed command is.
import * as z from 'zod'
import type { GitCommand } from '../../../../shared/command/command'
import type { Mark } from '../../../../shared/features/bisect/status'
import { actionOf } from '../../../../shared/model/action'
import { revisionOf } from '../../../../shared/model/entry'
import { visible } from '../../../../shared/util/bytes'
import { MAX_COMMANDS_IN_LINE } from '../../../../shared/util/limits'
import { countOf, listOf } from '../../../../shared/util/wording'
import { Refused } from '../../../plan/refusal'
import { spell } from '../../../plan/spell'
import type { Request, Verb, VerbWithPayload } from '../../../plan/verb'
import { classify } from '../../command/classify'
import { noPreviewOf } from '../../command/no-preview'
import { pathspecOf, type Bisection } from '../bisection'
import { bisectStart, startCommand } from './start'
import { commitNamed } from '../../refs/commit-named'
import { bisectionFor, planSteps } from './steps'

const WINDOW_ONLY = { typable: false, takesOperands: true, options: [], unsupported: [] } satisfies Partial<Verb>

/** More would not fit on a command line of Windows. */
const MAX_MARKS = 500
const PLAIN_WORDS = /^[\w./-]+( [\w./:=,@%+-]+)*$/

const bisect = (...words: string[]): GitCommand => ({ argv: ['git', 'bisect', ...words] })

/** The operands are a term or "skip", and then the commits. Naming them keeps a late click from marking the next one. */
const mark: Verb<'bisect mark'> = {
  ...WINDOW_ONLY,
  name: 'bisect mark',
  title(_, { operands: [term = '', ...commits] = [] }) {
    const named =
      commits.length === 1
        ? visible(commits[0]!.replace(/^([0-9a-f]{7})[0-9a-f]+$/, '$1'))
        : countOf(commits.length, 'commit')
    return term === 'skip' ? `Skip ${named}` : `Mark ${named} as ${visible(term)}`
  },
  explain: () => 'Tells the bisection what the test showed, and moves on to the next commit to test.',
  async predict(request) {
    const { state, action } = request
    const [term = '', ...commits] = action.operands ?? []
    const bisection = await bisectionFor(state)
    const known = [bisection.terms.good, bisection.terms.bad, 'skip']
    if (!known.includes(term))
      throw new Refused('rejected', `The marks of this bisection are ${visible(listOf(known))}.`)
    if (commits.length > MAX_MARKS) throw new Refused('rejected', `At most ${MAX_MARKS} commits can be marked at once.`)
    for (const commit of term === 'skip' ? [] : commits) await refuseContradiction(request, bisection, term, commit)
    return planSteps(request, [bisect(term, ...commits)])
  },
}

/** Git would record such a mark, and then be unable to go on. */
async function refuseContradiction({ state }: Request, { terms, bad, good }: Bisection, term: string, name: string) {
  const oid = await commitNamed(state, name)
  const contradicts =
    term === terms.good ? bad !== null && (await state.reader.commonAncestor(oid, bad)) === bad : good.includes(oid)
  if (!contradicts) return
  const other = term === terms.good ? terms.bad : terms.good
  const message = `${visible(name)} cannot be ${visible(term)}: by the marks so far, it is ${visible(other)}.`
  throw new Refused('rejected', message, 'If an earlier mark was wrong, take it back.')
}

/** One command for each run of marks with the same term. Of bad commits, Git takes only one at a time. */
function markCommands({ terms }: Bisection, marks: Mark[]): GitCommand[] {
  const commands: GitCommand[] = []
  for (const [at, { term, oid }] of marks.entries()) {
    if (term === terms.bad || term !== marks[at - 1]?.term) commands.push(bisect(term))
    commands.at(-1)!.argv.push(revisionOf(oid))
  }
  return commands
}

/** Undo knows only our own runs. This also takes back a mark from a terminal, or one of the many of a `bisect run`. */
const back: Verb<'bisect back'> = {
  ...WINDOW_ONLY,
  name: 'bisect back',
  title: () => 'Take back the last mark',
  explain: () => 'Git cannot remove a mark, so this starts again and repeats all the others.',
  async predict(request) {
    const { state, place } = request
    const bisection = await bisectionFor(state)
    const { terms, firstParent, head, log } = bisection
    if (log.marks.length === 0) throw new Refused('rejected', 'Nothing has been marked since the start.')
    const marks = markCommands(bisection, log.marks.slice(0, -1))
    if (log.marks.length > MAX_MARKS || marks.length >= MAX_COMMANDS_IN_LINE)
      throw new Refused('rejected', 'There are too many marks to repeat.', 'Use git bisect log and git bisect replay.')
    const options = {
      ...(firstParent && { 'first-parent': true }),
      ...(head !== null && { 'no-checkout': true }),
      ...((terms.bad !== 'bad' || terms.good !== 'good') && { 'term-new': terms.bad, 'term-old': terms.good }),
    }
    const action = actionOf('bisect start', options, ...log.start.map(({ oid }) => revisionOf(oid)))
    return planSteps(request, [startCommand({ place, action }, pathspecOf(bisection)), ...marks])
  },
}

const next: Verb<'bisect next'> = {
  ...WINDOW_ONLY,
  name: 'bisect next',
  help: { text: 'Checks out the commit that the bisection would have you test.' },
  title: () => 'Go to the commit to test',
  explain: () => 'Checks out the commit that the bisection would have you test. Nothing is marked.',
  async predict(request) {
    await bisectionFor(request.state)
    return planSteps(request, [bisect('next')])
  },
}

const runPayload = z.object({ /** A line for `sh`. */ script: z.string() })

const run: VerbWithPayload<'bisect run', typeof runPayload> = {
  ...WINDOW_ONLY,
  name: 'bisect run',
  payload: runPayload,
  help: { text: 'Runs a command on each commit to test, and marks the commit by its exit status.' },
  title: () => 'Bisect with a command',
  explain: () => 'Runs the command on each commit to test. Exit status 0 is good, 125 skips, and up to 127 is bad.',
  async predict(request) {
    const { state, action } = request
    const { terms, bad, good } = await bisectionFor(state)
    const script = action.script.trim()
    if (script === '') throw new Refused('incomplete', 'No command is given.')
    if (!bad || good.length === 0)
      throw new Refused('rejected', `Mark one commit as ${visible(terms.bad)} and one as ${visible(terms.good)} first.`)
    const commands = [bisect('run', ...(PLAIN_WORDS.test(script) ? script.split(' ') : ['sh', '-c', script]))]
    const noPreview = noPreviewOf(await classify(request, commands), 'A preview never runs your command.')
    return { commands, noPreview, hasOtherEffects: true }
  },
}

const reset: Verb<'bisect reset'> = {
  ...WINDOW_ONLY,
  name: 'bisect reset',
  help: { text: 'Ends the bisection, and goes back to where it began.', roles: ['revision'] },
  title: () => 'End the bisection',
  explain: ({ operands: [commit] = [] }) =>
    `Drops the marks, and checks out ${commit ? visible(commit) : 'the branch or commit that the bisection began on'}.`,
  async predict(request) {
    await bisectionFor(request.state)
    return planSteps(request, [spell(reset, request)])
  },
}

export const BISECT_VERBS = [bisectStart, mark, back, next, run, reset] as const

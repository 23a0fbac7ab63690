import type { GitCommand } from '../../../../shared/command/command'
import { note, warning } from '../../../../shared/pathspec/advice/advice'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import { stepsFor } from '../../../../shared/features/bisect/status'
import { role } from '../../../plan/explain/roles'
import { Refused } from '../../../plan/refusal'
import { spell } from '../../../plan/spell'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { readBisection } from '../bisection'
import { candidatesIn } from '../candidates'
import { commitNamed } from '../../refs/commit-named'
import { checkCanBisect, planSteps } from './steps'

/** Git keeps the `--` as the pathspec's first element, so exclusions alone would leave no file at all. */
function pathspecFor({ picked }: Request): string[] {
  const elements = picked.elements.map(({ text }) => text)
  return elements.length > 0 && picked.including.length === 0 ? ['.', ...elements] : elements
}

export function startCommand(request: Pick<Request, 'place' | 'action'>, pathspec: string[]): GitCommand {
  const { argv } = spell(bisectStart, request)
  return { argv: pathspec.length > 0 ? [...argv, '--', ...pathspec] : argv }
}

async function checkRange(request: Request<'bisect start'>, pathspec: string[]): Promise<void> {
  const { state, action, advice } = request
  const [badName = '', goodName = ''] = action.operands ?? []
  const [bad, good] = [await commitNamed(state, badName), await commitNamed(state, goodName)]
  const [shownBad, shownGood] = [visible(badName), visible(goodName)]
  if (bad === good) throw new Refused('rejected', `${shownBad} and ${shownGood} are the same commit.`)
  const base = await state.reader.commonAncestor(bad, good)
  if (base === bad)
    throw new Refused(
      'rejected',
      `${shownBad} is older than ${shownGood}: it is one of its ancestors.`,
      'Swap the two.',
    )
  if (request.depth === 'quick') return
  const firstParent = action.options['first-parent'] === true
  const { size } = await candidatesIn(state, { bad, good: [good], firstParent, pathspec })
  if (size === 0) {
    const message = `No commit from ${shownGood} to ${shownBad} touches ${visible(pathspec.join(' '))}.`
    throw new Refused('rejected', message, 'Widen the pathspec, or leave it out.')
  }
  const extent = `${countOf(size, 'commit')} to search, in about ${countOf(stepsFor(size), 'step')}.`
  advice.push(note('side-effect', null, extent))
}

async function predict(request: Request<'bisect start'>): Promise<Prediction> {
  const { state, advice } = request
  await checkCanBisect(state)
  const pathspec = pathspecFor(request)
  await checkRange(request, pathspec)
  if (await readBisection(state))
    advice.push(warning('side-effect', null, 'The marks of the bisection in progress are dropped.'))
  return planSteps(request, [startCommand(request, pathspec)])
}

/** The operands are the bad commit and the good one. */
export const bisectStart: Verb<'bisect start'> = {
  name: 'bisect start',
  typable: false,
  argumentsOnly: true,
  options: [
    { name: 'first-parent' },
    { name: 'no-checkout' },
    { name: 'term-new', value: 'term' },
    { name: 'term-old', value: 'term' },
  ],
  unsupported: ['term-bad', 'term-good'],
  parentText: 'Finds the commit that brought a change, by halving the commits between a good and a bad one.',
  help: {
    text: 'Begins a search for the first bad commit, and checks out the first one to test.',
    roles: [role('Bad commit', 'A commit that has the fault.'), role('Good commit', 'An older one that does not.')],
    separatesPaths: true,
    options: {
      'first-parent': 'Tests a merge as a whole, and not the commits that it brought in.',
      'no-checkout': 'Leaves the files alone. BISECT_HEAD names the commit to test.',
      'term-new': 'The word to use in place of "bad".',
      'term-old': 'The word to use in place of "good".',
    },
  },
  title: () => 'Start bisecting',
  explain: () => 'Begins a search for the first bad commit, halfway between the two.',
  predict,
}

import { expect } from 'vitest'
import { actionOf, actionSchema } from '../../shared/model/action'
import { planOf, run, test } from '../testing/fixtures'
import { observe } from '../testing/observe'

const TAG = actionOf('tag', {}, 'v1')
const REBASE = actionOf('rebase', {}, 'HEAD')

test.for([
  ['an unknown verb', { ...TAG, verb: 'label' }, "There is no verb 'label'"],
  ["another verb's option", { ...TAG, options: { amend: true } }, "'amend' is not an option of tag"],
  ['a value for an option that takes none', { ...TAG, options: { force: 'yes' } }, 'wrong kind'],
  ['a payload for a verb that has none', { ...TAG, todo: [] }, 'Bad payload for tag'],
  ["another verb's payload", { ...REBASE, content: 'text' }, 'Bad payload for rebase'],
  ['a malformed payload', { ...REBASE, todo: [{ step: 'exec', commit: 'abcd' }] }, 'Bad payload for rebase'],
] as const)('an action with %s is neither planned nor run', async ([, sent, reason], { repo }) => {
  repo.commit({ a: 'one\n' })
  // The IPC boundary checks only the fields that every action has, so these get as far as the planner.
  const action = actionSchema.parse(sent)
  const before = observe(repo)
  await expect(planOf(repo, action)).rejects.toThrow(reason)
  await expect(run(repo, action)).rejects.toThrow(reason)
  expect(observe(repo)).toEqual(before)
})

import { Refused } from '../../../plan/refusal'
import type { Prediction, Request, Verb } from '../../../plan/verb'

function predict({ action, simulation }: Request): Promise<Prediction> {
  const { name, email, global } = action.options
  const isUsable = (value: unknown): value is string =>
    typeof value === 'string' && /^[^\0-\x1f<>]+$/.test(value.trim())
  if (!isUsable(name) || !isUsable(email)) throw new Refused('incomplete', 'Give a name and an email address.')
  if (!global) simulation.sections.push('user')
  const set = (key: string, value: string) => ({
    argv: ['git', 'config', ...(global ? ['--global'] : []), key, value.trim()],
  })
  return Promise.resolve({ commands: [set('user.name', name), set('user.email', email)], hasOtherEffects: true })
}

export const identity: Verb<'identity'> = {
  name: 'identity',
  typable: false,
  options: [{ name: 'name', value: 'name' }, { name: 'email', value: 'address' }, { name: 'global' }],
  unsupported: [],
  title: () => 'Set identity',
  explain: ({ options }) =>
    `Sets the name and address that your commits carry, for ${options.global ? 'all your repositories' : 'this repository'}.`,
  predict,
}

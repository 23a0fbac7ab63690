import * as z from 'zod'
import { envelopeSchema, type Action, type Envelope } from '../../shared/model/action'
import type { VerbDefinition } from './verb'

const NO_PAYLOAD = z.object({})

function checkOptions(verb: VerbDefinition, { options }: Envelope): void {
  for (const [name, value] of Object.entries(options)) {
    const spec = verb.options.find((option) => option.name === name)
    const fits =
      spec && (value === false || spec.valueIsOptional || (typeof value === 'string') === Boolean(spec.value))
    if (!fits) throw new Error(`'${name}' is not an option of ${verb.name}, or its value is of the wrong kind.`)
  }
}

/** Throws unless the action's fields, apart from those that every action has, are exactly the verb's payload. */
export function checkPayload(verb: VerbDefinition, action: Envelope): asserts action is Action {
  const fields = Object.entries(action).filter(
    ([name, value]) => value !== undefined && !Object.hasOwn(envelopeSchema.shape, name),
  )
  if (fields.length === 0 && !verb.payload) return
  const { error } = (verb.payload ?? NO_PAYLOAD).strict().safeParse(Object.fromEntries(fields))
  if (error) throw new Error(`Bad payload for ${verb.name}: ${z.prettifyError(error)}`)
}

/** The action's verb. Throws if there is none, or if the action's options or payload are not that verb's. */
export function verbOf<Found extends VerbDefinition>(verbs: readonly Found[], action: Envelope): Found {
  const verb = verbs.find(({ name }) => name === action.verb)
  if (!verb) throw new Error(`There is no verb '${action.verb}'.`)
  checkOptions(verb, action)
  checkPayload(verb, action)
  return verb
}

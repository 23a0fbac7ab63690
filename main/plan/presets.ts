import type { Preset } from '../../shared/model/verbs'
import type { Verb } from './verb'

/** Only verbs without a payload can be in the menu, which has no way to fill one in. */
const isPlain = (verb: Verb): verb is Verb<Preset['verb']> => !verb.payload

/** The entries of the window's menu of verbs. */
export const presetsOf = (verbs: readonly Verb[]): Preset[] =>
  verbs.filter(isPlain).flatMap(({ name, options, operand, presets = [] }) =>
    presets.map((preset) => ({
      verb: name,
      options: {},
      everything: ['.'],
      takesPaths: true,
      form: options.filter(({ help }) => help),
      operand,
      ...preset,
    })),
  )

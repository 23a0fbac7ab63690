import type { OptionSpec } from '../command/options'
import type { Options, PlainVerbName } from './action'

export type { OptionSpec }

/** An entry in the window's verb menu: a verb with the options that it starts from. */
export interface Preset {
  label: string
  verb: PlainVerbName
  options: Options
  help: string
  /** The pathspec to use when nothing is picked. */
  everything: string[]
  form: OptionSpec[]
  operand?: { label: string; placeholder: string }
  /** False if the verb ignores the picked files. */
  takesPaths: boolean
  /** The commands that it runs, for a verb that has no Git command of its name. */
  commandHint?: string
}

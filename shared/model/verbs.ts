import type { Options } from './action'

export interface OptionSpec {
  /** Git's long name, or the letter if it has none. */
  name: string
  short?: string
  /** People type this one by its letter. */
  preferShort?: boolean
  /** What its value stands for, if it takes one. */
  value?: string
  /** It also stands alone, so a value has to be attached: `--track=inherit`. */
  valueIsOptional?: boolean
  /** People write its value after a space, and not after `=`. */
  valueApart?: boolean
  choices?: string[]
  /** Its `--no-` form means something other than leaving it out. */
  negatable?: boolean
  /** It holds unless its `--no-` form is given. */
  onByDefault?: boolean
  /** Of the options in one group, the last given wins. */
  group?: string
  /** What it does. An option without this is understood but not offered. */
  help?: string
}

/** An entry in the window's verb menu: a verb with the options that it starts from. */
export interface Preset {
  label: string
  verb: string
  options: Options
  help: string
  /** The elements that stand in when nothing is picked. */
  everything: string[]
  form: OptionSpec[]
  operand?: { label: string; placeholder: string }
  /** False if it ignores the picked files. */
  takesPaths: boolean
  /** What it runs, for a verb that has no Git command of its name. */
  commandHint?: string
}

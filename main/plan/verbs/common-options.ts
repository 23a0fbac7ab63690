import type { OptionSpec } from '../../../shared/verbs'

export const QUIET: OptionSpec = { name: 'quiet', short: 'q', preferShort: true }
export const VERBOSE: OptionSpec = { name: 'verbose', short: 'v', preferShort: true }

export const force = (help: string): OptionSpec => ({ name: 'force', short: 'f', preferShort: true, help })

export const CHECKOUT_OPTIONS: OptionSpec[] = [
  { name: 'ours', short: '2', group: 'side', help: 'In a conflict, take our side' },
  { name: 'theirs', short: '3', group: 'side', help: 'In a conflict, take their side' },
  { name: 'merge', short: 'm', help: 'Write the conflict markers afresh' },
  { name: 'conflict', value: 'style', choices: ['merge', 'diff3', 'zdiff3'], help: 'Write them in this style' },
  { name: 'ignore-skip-worktree-bits', help: 'Include files outside the sparse checkout' },
  { name: 'recurse-submodules', negatable: true, help: 'Also reset the files inside submodules' },
  { name: 'progress', negatable: true, help: 'Report progress while it runs' },
  QUIET,
]

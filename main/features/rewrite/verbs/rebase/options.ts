import type { OptionSpec } from '../../../../../shared/command/options'
import { QUIET, VERBOSE } from '../../../../plan/common-options'
import { withLetterS } from '../../../refs/verbs/merging-options'

export const REBASE_OPTIONS: OptionSpec[] = [
  { name: 'interactive', short: 'i', preferShort: true },
  { name: 'onto', value: 'revision', valueApart: true },
  { name: 'keep-base' },
  { name: 'root' },
  { name: 'autostash', negatable: true },
  { name: 'autosquash', negatable: true },
  { name: 'fork-point', negatable: true },
  { name: 'force-rebase', short: 'f' },
  { name: 'no-ff' },
  { name: 'rebase-merges', short: 'r', value: 'mode', valueIsOptional: true },
  { name: 'update-refs', negatable: true },
  { name: 'empty', value: 'handling' },
  { name: 'keep-empty', negatable: true },
  { name: 'reapply-cherry-picks', negatable: true },
  { name: 'committer-date-is-author-date' },
  { name: 'reset-author-date' },
  { name: 'apply' },
  { name: 'merge', short: 'm' },
  { name: 'no-verify' },
  ...withLetterS('strategy'),
  QUIET,
  VERBOSE,
]

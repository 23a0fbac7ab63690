import { readCommandSummaries } from '../../../git/help/commands'
import { readCommandSyntax } from '../../../git/help/options'

export const COMPLETION_READS = {
  commandSummaries: readCommandSummaries,
  commandSyntax: readCommandSyntax,
}

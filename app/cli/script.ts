import { replayScript } from '../../main/features/explain/replay/script'
import { ALL_VERBS } from '../../main/engine/verbs'
import { openRepository } from './open-repository'
import { complain, printJson } from './output'
import { EXIT, UsageError, parseOptions } from './usage'

export async function script(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, { 'no-edits': { type: 'boolean' } })
  if (positionals.length > 0) throw new UsageError('script takes no arguments. Redirect its output to save it.')
  const repository = await openRepository(values)
  const { text, steps, warnings } = await replayScript(repository, ALL_VERBS, { withEdits: !values['no-edits'] })
  if (values.json) printJson({ script: text, steps, warnings })
  else process.stdout.write(text)
  warnings.forEach(complain)
  return EXIT.done
}

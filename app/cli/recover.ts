import type { Action } from '../../shared/model/action'
import { warnIfInterrupted } from './interruptions'
import { openRepository } from './open-repository'
import { reportPreview, runAndReport } from './plan'
import { UsageError, parseOptions } from './usage'

export async function recover(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, { 'dry-run': { type: 'boolean' } })
  const [id, ...elements] = positionals
  const hint = '"pathlight timeline" lists the points.'
  if (id === undefined) throw new UsageError(`Give the id of a point. ${hint}`)
  if (!/^\d{1,15}$/.test(id)) throw new UsageError(`'${id}' is not the id of a point. ${hint}`)
  // In a script, an empty variable would otherwise turn some files into the whole repository.
  if (elements.length === 0 && args.at(-1) === '--')
    throw new UsageError("Give a pathspec after '--', or leave '--' out to bring back the whole point.")

  const repository = await openRepository(values, elements)
  await warnIfInterrupted(repository, { recovers: !values['dry-run'] })
  const action: Action = { verb: 'recover', options: {}, selection: { kind: 'pattern', elements }, point: Number(id) }
  const preview = await repository.engine.preview(action)
  return values['dry-run']
    ? reportPreview(repository, action, preview, values.json)
    : runAndReport(repository, action, preview, { json: values.json })
}

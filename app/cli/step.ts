import { formatCommands } from '../../shared/command/shell'
import { changedSince, type Direction } from '../../shared/model/journal'
import { listOf } from '../../shared/util/wording'
import { warnIfInterrupted } from './interruptions'
import { openRepository } from './open-repository'
import { changeAsJson, complain, print, printChanges, printJson } from './output'
import { EXIT, UsageError, parseOptions } from './usage'

export async function step(direction: Direction, args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, { force: { type: 'boolean' }, 'dry-run': { type: 'boolean' } })
  if (positionals.length > 0) throw new UsageError(`${direction} takes no arguments.`)
  const repository = await openRepository(values)
  await warnIfInterrupted(repository, { recovers: !values['dry-run'] })
  const result = values['dry-run']
    ? { kind: 'previewed', preview: await repository.previewStep(direction) }
    : await repository.step(direction, { overwrite: values.force ? 'all' : [] })

  const { entry, changes, moves, editedSince, risks, notes } = result.preview
  const shell = formatCommands(entry.commands, 'posix')
  const opposite = direction === 'undo' ? 'redo' : 'undo'
  const advice =
    editedSince.length > 0
      ? `Use --force to overwrite; ${opposite} then brings those changes back.`
      : `Use --force to go ahead; ${opposite} then takes that back.`
  const reasons = [
    ...(editedSince.length > 0 ? [`${changedSince(entry, direction)}: ${listOf(editedSince, 10)}.`] : []),
    ...risks,
  ]
  const refusal =
    result.kind !== 'stepped' && reasons.length > 0 && !values.force ? [...reasons, advice].join(' ') : null
  if (values.json)
    printJson({
      title: entry.title,
      outcome: entry.outcome,
      shell,
      changes: changes.map(changeAsJson),
      moves,
      editedSince,
      risks,
      notes,
      refusal,
    })
  else {
    const verb = result.kind === 'stepped' ? `${direction === 'undo' ? 'Undid' : 'Redid'}` : `Would ${direction}`
    print([`${verb}: ${shell || entry.title}`, ...moves, ''].join('\n'))
    printChanges(changes)
  }
  for (const risk of refusal ? [] : risks) print(`warning: ${risk}\n`, 'stderr')
  for (const note of notes) print(`note: ${note}\n`, 'stderr')
  if (refusal) complain(refusal)
  return refusal ? EXIT.failed : EXIT.done
}

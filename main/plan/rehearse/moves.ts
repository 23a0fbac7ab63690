import { visible } from '../../../shared/util/bytes'
import { shortOid } from '../../../shared/model/entry'
import { describeRef, shortRef } from '../../../shared/model/ref-names'
import { countOf } from '../../../shared/util/wording'
import type { RefMove, RefReport } from '../../git/scratch/ref-report'

const MAX_REFS_LISTED = 8

/**
 * Formats an id or a ref. Gives nothing for a commit that the rehearsal made, which gets another id in the real run.
 */
type Namer = (value: string, preposition: string) => string

function describeCounts({ gained = 0, lost = 0 }: Pick<RefMove, 'gained' | 'lost'>): string {
  const parts = [gained > 0 && `gains ${countOf(gained, 'commit')}`, lost > 0 && `loses ${countOf(lost, 'commit')}`]
  const text = parts.filter(Boolean).join(' and ')
  return text && `; it ${text}`
}

function describeMove(move: RefMove, name: Namer): string {
  const ref = describeRef(move.name)
  if (move.to === null) return `Deletes ${ref}${name(move.from!, ', now at')}`
  if (move.from === null) return `Creates ${ref}${name(move.to, ' at')}`
  return `Moves ${ref}${name(move.from, ' from')}${name(move.to, ' to')}${describeCounts(move)}`
}

function describeHead({ head }: RefReport, name: Namer): string[] {
  if (head.from === head.to) return []
  if (head.to.startsWith('refs/')) return [`Puts HEAD on ${describeRef(head.to)}`]
  if (head.from.startsWith('refs/')) return [`Detaches HEAD${name(head.to, ' at')}`]
  return [describeMove(head, name)]
}

function describeStashes({ stashes: { from, to }, made }: RefReport): string[] {
  // `git stash store` can put one commit on the list twice.
  const others = (list: typeof from, than: typeof from) => {
    const unmatched = than.map(({ oid }) => oid)
    return list.filter(({ oid }) => {
      const at = unmatched.indexOf(oid)
      if (at >= 0) unmatched.splice(at, 1)
      return at < 0
    })
  }
  const dropped = others(from, to).map(({ oid, message }) => `Drops the stash "${visible(message)}" (${shortOid(oid)})`)
  return [
    ...(dropped.length > MAX_REFS_LISTED ? [`Drops ${countOf(dropped.length, 'stash', 'stashes')}`] : dropped),
    ...others(to, from).map(({ oid }) =>
      made.includes(oid) ? 'Keeps your local edits in a new stash' : `Adds ${shortOid(oid)} to the stashes`,
    ),
  ]
}

function describeSection({ name, from, to }: RefReport['sections'][number]): string[] {
  const [, kind, subject = ''] = /^(\w+)\.(.*)$/s.exec(name) ?? []
  const [was, is] = [new Map(from), new Map(to)]
  if (kind === 'branch') {
    if (was.get('merge') === is.get('merge') && was.get('remote') === is.get('remote')) return []
    const remote = is.get('remote') === '.' ? '' : `${is.get('remote')}/`
    const upstream = is.has('merge') && visible(remote + shortRef(is.get('merge')!))
    return [upstream ? `Makes ${visible(subject)} follow ${upstream}` : `Forgets the upstream of ${visible(subject)}`]
  }
  const what =
    kind === 'remote' || kind === 'submodule' ? `the ${kind} ${visible(subject)}` : `the settings ${visible(name)}`
  return [`${to.length === 0 ? 'Removes' : from.length === 0 ? 'Sets up' : 'Changes'} ${what}`]
}

function describeOperation({ from, to }: RefReport['operation']): string[] {
  if (from === to) return to ? [`The ${to} is still in progress afterwards`] : []
  return [to ? `Leaves the ${to} in progress` : `Ends the ${from}`]
}

/** The old and the new name, if all that happens to refs is that one branch is renamed. */
export function renameIn({ refs }: RefReport): [from: string, to: string] | null {
  const [deletedRef, createdRef] = [refs.find(({ to }) => to === null), refs.find(({ from }) => from === null)]
  return refs.length === 2 &&
    deletedRef &&
    createdRef &&
    deletedRef.from === createdRef.to &&
    createdRef.name.startsWith('refs/heads/')
    ? [deletedRef.name, createdRef.name]
    : null
}

/** In words, what the commands do besides changing files. */
export function describeMoves(report: RefReport, concernsOperation: boolean): string[] {
  const rename = renameIn(report)
  if (rename) return [`Renames ${describeRef(rename[0])} to ${visible(shortRef(rename[1]))}`]
  const made = new Set(report.made)
  const name: Namer = (value, preposition) =>
    made.has(value) ? '' : `${preposition} ${value.startsWith('refs/') ? visible(shortRef(value)) : shortOid(value)}`
  const unlisted = report.refs.length - MAX_REFS_LISTED
  const deleted = new Set(report.refs.filter(({ to }) => to === null).map((move) => `branch.${shortRef(move.name)}`))
  return [
    ...report.refs.slice(0, MAX_REFS_LISTED).map((move) => describeMove(move, name)),
    ...(unlisted > 0 ? [`Changes ${countOf(unlisted, 'more ref')}`] : []),
    ...describeHead(report, name),
    ...describeStashes(report),
    ...report.sections.filter((section) => !deleted.has(section.name)).flatMap(describeSection),
    ...(concernsOperation || report.operation.from !== report.operation.to ? describeOperation(report.operation) : []),
  ]
}

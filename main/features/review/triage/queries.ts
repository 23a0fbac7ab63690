import type { Round } from '../../../../shared/features/review/rounds'
import { shortOid } from '../../../../shared/model/entry'
import { shortRef } from '../../../../shared/model/ref-names'
import { literalElement } from '../../../../shared/pathspec/literal'
import { visible } from '../../../../shared/util/bytes'
import { ProblemError } from '../../../../shared/util/problem'
import type { Checkout } from '../../../git/patches/temporary-worktree'
import type { QueryContext } from '../../../plan/query-context'
import { pathSource } from '../../../state/sources'
import type { RepositoryState } from '../../../state/state'
import { pathTest } from '../../diff/pick'
import { composeMailbox } from '../compose'
import { pathsOf, storedInbox } from '../inbox'
import { baseFor, trialsOn } from '../trials'
import { codeOwnersOf } from './owners-file'

/** These can change whether a patch applies. */
const SETTINGS_FOR_APPLYING = /^(apply\.|merge\.|diff\.rename)/
const NOBODY = { name: 'Unknown', email: 'unknown@invalid' }

/** Commits always apply where they were made, so they are tried on the branch that they are for, as it is now. */
async function targetOf(state: RepositoryState, round: Round, chosen: string | null) {
  const against = chosen === null ? round.commits?.against : undefined
  const oid = against && (await state.reader.resolve(against, 'commit'))
  return oid
    ? { oid, label: oid === against ? shortOid(oid) : visible(shortRef(against)) }
    : baseFor(state, round, chosen)
}

export function triageQueries({ state, place }: QueryContext) {
  async function withInbox() {
    const current = await state()
    return { current, inbox: await storedInbox(current.reader) }
  }

  return {
    /** Each of `trials` is tried apart from the others: the patches, and for commits also their whole diff. */
    async trialsOfSeries(id: string, chosenBase: string | null) {
      const { current, inbox } = await withInbox()
      const round = inbox.round(id)
      const [base, config, version] = await Promise.all([
        targetOf(current, round, chosenBase),
        current.config(),
        current.constants.version(),
      ])
      const whole = round.commits && round.cover!.files.length > 0 ? [[round.cover!]] : []
      const trials = await Promise.all([...whole, round.patches].map((patches) => trialsOn(current, base.oid, patches)))
      const settings = config.settings
        .filter(({ key }) => SETTINGS_FOR_APPLYING.test(key))
        .map(({ key, value }) => [key, value])
      return { base, trials, conditions: JSON.stringify([version, settings]) }
    },

    /** What to check out for running a command: the author's own commit if it is here, or else the patches on a base. */
    async checkoutOfSeries(
      id: string,
      chosenBase: string | null,
    ): Promise<{ checkout: Checkout; on: string; parts: string[] }> {
      const { current, inbox } = await withInbox()
      const round = inbox.round(id)
      const parts = round.patches.map(({ key }) => key)
      const head = round.commits && (await current.reader.resolve(round.commits.head, 'commit'))
      if (head) return { checkout: { commit: head, mailbox: null }, on: `its commit ${shortOid(head)}`, parts }
      const base = await baseFor(current, round, round.commits ? null : chosenBase)
      if (!base.oid) throw new ProblemError('There is no commit yet to apply the patches to.')
      const patches = await trialsOn(current, base.oid, round.commits ? [round.cover!] : round.patches)
      if (patches.length === 0) throw new ProblemError(`"${visible(round.title)}" has no patch that can be applied.`)
      const mailbox = composeMailbox(
        patches.map((patch) => (patch.author.email ? patch : { ...patch, author: NOBODY })),
      )
      return { checkout: { commit: base.oid, mailbox }, on: `its patches on ${shortOid(base.oid)}`, parts }
    },

    /** A pathspec for those files of a part which this one takes, and which the owner owns. */
    async ownedElements(key: string, elements: string[], owner: string): Promise<string[]> {
      const { current, inbox } = await withInbox()
      const { owners } = await codeOwnersOf(current)
      if (!owners) return elements
      const isTaken =
        elements.length > 0 && (await pathTest(pathSource(current.reader, inbox.table), elements, place.roots))
      const paths = inbox.find(key).mail.files.flatMap(pathsOf)
      const owned = paths.filter((path) => owners.of(path).includes(owner) && (!isTaken || isTaken(path)))
      return owned.length > 0 ? owned.map((path) => literalElement(path)) : [':!*']
    },
  }
}

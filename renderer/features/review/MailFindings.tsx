// What is worth knowing of a patch because of how it was mailed.
import { Download } from 'lucide-react'
import { actionOf } from '../../../shared/model/action'
import { shortOid } from '../../../shared/model/entry'
import { displayPath, visible } from '../../../shared/util/bytes'
import { describeOmissions } from '../../../shared/features/review/cautions'
import type { Mail } from '../../../shared/features/review/mail'
import type { Applicability, PatchRow } from '../../../shared/features/review/views'
import { countOf, listOf } from '../../../shared/util/wording'
import { ActionDialog } from '../../actions/controls/ActionDialog'
import { openDialog } from '../../data/dialog'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'

type Pull = NonNullable<Mail['pull']>

/** The address is a stranger's, so the command is shown before anything is contacted. */
function askToFetch({ url, ref }: Pull): void {
  const name = `pulled/${ref.replace(/^(refs\/)?(heads\/|tags\/)?/, '').replace(/^HEAD$/, 'default')}`
  const action = actionOf('fetch', { tags: false }, url, `+${ref}:refs/remotes/${name}`)
  openDialog(
    <ActionDialog title="Fetch the branch" confirm="Fetch" action={action}>
      <p>
        This contacts the address in the mail. You can then review and merge <strong>{name}</strong> like any other
        branch.
      </p>
    </ActionDialog>,
  )
}

export function PullFinding({ pull }: { pull: Pull }) {
  const fetch = (
    <Button small icon={Download} onClick={() => askToFetch(pull)}>
      Fetch…
    </Button>
  )
  return (
    <Callout level="note" actions={fetch}>
      <span className="selectable">
        Asks you to pull <strong>{visible(pull.ref)}</strong> from {visible(pull.url)}
        {pull.tip && `, up to ${shortOid(pull.tip)}`}.
      </span>
    </Callout>
  )
}

export function MailFindings({ patch, result }: { patch: PatchRow; result: Applicability | undefined }) {
  const { borrowedFrom, objections, doubted, omissions } = patch
  return (
    <>
      {result?.fitsWithContext && (
        <Callout level="note">
          It fits if only {countOf(result.fitsWithContext, 'line')} around each change must match. Apply offers that.
        </Callout>
      )}
      {result?.rejects?.map(({ path, hunk }, at) => (
        <figure key={at} className="reject">
          <figcaption>Does not fit: {displayPath(path)}</figcaption>
          <pre className="mail-text selectable">{visible(hunk.replaceAll('\r', '').trimEnd(), '\n\t')}</pre>
        </figure>
      ))}
      {borrowedFrom && <Callout level="note">It was not sent again, so this is the patch of v{borrowedFrom}.</Callout>}
      {objections.length > 0 && <Callout level="warning">A reply objects: {visible(listOf(objections))}.</Callout>}
      {doubted.length > 0 && (
        <Callout level="warning">
          Someone else sent this, so it is added only if you say so: {visible(listOf(doubted))}.
        </Callout>
      )}
      {omissions && <Callout level="warning">{describeOmissions(omissions)}</Callout>}
    </>
  )
}

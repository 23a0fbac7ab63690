import type { RoundCommits } from '../../../shared/features/review/rounds'
import type { SeriesRow } from '../../../shared/features/review/views'
import { shortOid } from '../../../shared/model/entry'
import { shortRef } from '../../../shared/model/ref-names'
import { visible } from '../../../shared/util/bytes'
import { countOf } from '../../../shared/util/wording'
import { Callout } from '../../ui/Callout'
import { useListing } from '../refs/queries'

/** What the whole diff of a round of commits is made of. */
export function CommitsOverview({
  series,
  commits: { head, base, ref, against },
}: {
  series: SeriesRow
  commits: RoundCommits
}) {
  const isDeleted = useListing(
    ({ digest, branches, remoteBranches }) =>
      series.source === 'branch' &&
      ref !== null &&
      digest !== '' &&
      ![...branches, ...remoteBranches].some(({ fullName }) => fullName === ref),
  )
  const baseName = against.startsWith('refs/') ? visible(shortRef(against)) : shortOid(against)
  return (
    <>
      {isDeleted && (
        <Callout level="note">The branch has been deleted. Its rounds stay until you remove it from the inbox.</Callout>
      )}
      <p className="selectable">
        {countOf(series.total, 'commit')} up to <code>{shortOid(head)}</code>, as one diff{' '}
        {base ? (
          <>
            from <code>{shortOid(base)}</code>, the merge base with {baseName}.
          </>
        ) : (
          `of all files, since no commit is shared with ${baseName}.`
        )}
      </p>
    </>
  )
}

import { OBJECT_ID } from '../../../../shared/features/history/commits'
import { visible } from '../../../../shared/util/bytes'
import { LinkedText } from '../../../ui/LinkedText'
import { showCommit } from '../open'

const MAX_TEXT_LENGTH = 100_000
const AROUND_IDS = new RegExp(`(${OBJECT_ID.source})`)

export const prose = (text: string): string =>
  visible(text.slice(0, MAX_TEXT_LENGTH), '\n\t') + (text.length > MAX_TEXT_LENGTH ? '…' : '')

/** A part of a commit's message, with its addresses and the ids in `mentions` as links. */
export function Message({ text, mentions }: { text: string; mentions: string[] }) {
  const withIds = (plain: string) =>
    plain.split(AROUND_IDS).map((piece, at) =>
      mentions.includes(piece) ? (
        <button key={at} type="button" className="commit-link in-text mono" onClick={() => showCommit(piece)}>
          {piece}
        </button>
      ) : (
        piece
      ),
    )
  return <LinkedText text={prose(text)} between={withIds} />
}
